import { type GraphQLNamedType, getNamedType, isAbstractType, isNamedType } from "graphql";
import { fenced, inertMarkdown } from "../../analysis/markdown";
import { rootsOf } from "../../analysis/root-fields";
import { elementAt } from "../../analysis/schema-element";
import { describe, signatureOf } from "../../analysis/signatures";
import type { TypeKeyword } from "../../analysis/type-keyword";
import type { ClientSchema } from "../../schema/client-schema";
import type { LazySchema } from "../../schema/lazy-schema";
import { type ExplorerEntry, entryOf, membersOf } from "./entry";

const GROUPS: [TypeKeyword | "directive", string][] = [
  ["type", "Objects"],
  ["interface", "Interfaces"],
  ["union", "Unions"],
  ["enum", "Enums"],
  ["input", "Inputs"],
  ["scalar", "Scalars"],
  ["directive", "Directives"],
];

/** The rows under a row; with no `id`, the top rows. A field opens into its arguments and its type's members. */
export function childrenOf(client: ClientSchema, id?: string): ExplorerEntry[] {
  const schema = client.base;
  if (id === undefined) {
    const roots = rootsOf(schema).map(
      ({ root, operation }): ExplorerEntry => ({
        ...entryOf(root, root.name),
        kind: "root",
        detail: root.name.toLowerCase() === operation ? "" : operation,
      }),
    );
    const groups = GROUPS.flatMap(([keyword, label]): ExplorerEntry[] => {
      const detail = String(groupOf(schema, keyword).length);
      const group: ExplorerEntry = {
        id: `#${keyword}`,
        label,
        kind: "group",
        detail,
        hasChildren: true,
        isDeprecated: false,
      };
      return detail === "0" ? [] : [group];
    });
    return [...roots, ...groups];
  }
  const [keyword] = GROUPS.find(([each]) => id === `#${each}`) ?? [];
  if (keyword) return groupOf(schema, keyword);
  const element = elementAt(client, id);
  if (!element) return [];
  if (isNamedType(element)) return insideOf(schema, element);
  const args = "args" in element ? element.args.map((each) => entryOf(each, `${id}(${each.name}:)`)) : [];
  return "type" in element ? [...args, ...insideOf(schema, getNamedType(element.type))] : args;
}

/** Markdown that is safe to show. Empty where the schema has no such element. */
export function entryDocumentation(client: ClientSchema, id: string): string {
  const element = elementAt(client, id);
  return element ? `${fenced(signatureOf(element, id))}\n\n${inertMarkdown(describe(element))}`.trimEnd() : "";
}

function insideOf(schema: LazySchema, type: GraphQLNamedType): ExplorerEntry[] {
  const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  return [
    ...membersOf(type).map(([member, id]) => entryOf(member, id)),
    ...possible.map((each): ExplorerEntry => ({ ...entryOf(each, each.name), kind: "branch" })),
  ];
}

/** From the outline, so that a large schema stays unparsed. */
function groupOf(schema: LazySchema, kind: TypeKeyword | "directive"): ExplorerEntry[] {
  if (kind === "directive") return schema.getDirectives().map((each) => entryOf(each, `@${each.name}`));
  const known = new Set(schema.typeNames());
  const names = schema.texts.flatMap(({ definitions }) =>
    definitions.flatMap(({ heading: { keyword, name } }) => (keyword === kind && known.has(name) ? [name] : [])),
  );
  return [...new Set(names)]
    .sort(new Intl.Collator("en").compare)
    .map((id) => ({ id, label: id, kind, detail: "", hasChildren: kind !== "scalar", isDeprecated: false }));
}
