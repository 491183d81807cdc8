import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLType,
  getNamedType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";
import { spreadersOf } from "../../../analysis/spreaders";
import { spanOf } from "../../../syntax/parser";
import { keyOf } from "../../../syntax/selections";
import type { LintContext, LintFinding, LintRule } from "./rule";

export const unreadField: LintRule = { code: "unread-field", isRecommended: false, check };

/** What clients read by themselves: to identify an object, and to page through a list. */
const FOR_THE_CLIENT = new Set(
  `id _id pageInfo hasNextPage hasPreviousPage hasMore startCursor endCursor nextCursor previousCursor cursor nextToken
   nextPageToken edges node nodes totalCount`.split(/\s+/),
);

function check(definition: ExecutableDefinitionNode, context: LintContext): LintFinding[] {
  const { client, workspace, document } = context;
  const words = workspace.codeWords.whenRead();
  if (!words?.hasCode) return [];
  // A test reads the result of its own document by comparing it with an object.
  const marks = ["", "interpolated ", ...(words.isTest(document.file.path) ? ["given "] : [])];
  // Some clients turn `first_name` into `firstName`.
  const isRead = (key: string): boolean =>
    [key, key.replace(/(?<=[^_])_([a-z])/g, (_, letter) => letter.toUpperCase())].some((word) =>
      marks.some((mark) => words.count(mark + word) > 0),
    );
  let isChange: boolean | undefined;
  const findings: LintFinding[] = [];
  const isEffect = (type: GraphQLType | undefined): boolean =>
    type === client.schema.getMutationType() || type === client.schema.getSubscriptionType();
  const placeholders = new Set<SelectionNode>();

  const walk = (set: SelectionSetNode, parent: GraphQLType | undefined, isInEntity: boolean): void => {
    for (const node of set.selections) {
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const type = node.typeCondition ? client.schema.getType(node.typeCondition.name.value) : parent;
        walk(node.selectionSet, type, isInEntity || isEntity(type, context));
      }
      if (node.kind !== Kind.FIELD || node.name.value === "pageInfo" || node.name.value.startsWith("__")) continue;
      const field = client.fieldOf(parent, node.name.value);
      const type = getNamedType(field?.type);
      const key = keyOf(node);
      // A field that the schema lacks has its error.
      let isSpared = !field || isRead(key.value) || isForTheClient(node) || placeholders.has(node) || isEffect(parent);
      // A selection cannot be empty, so even an answer that nobody wants has one field.
      const [sole, second] = node.selectionSet?.selections ?? [];
      if (sole && !second && isEffect(parent)) placeholders.add(sole);
      if (!isSpared && (isInEntity || isEntity(type, context) || holds(node.selectionSet, isId))) {
        isChange ??= servesOnlyChanges(definition, context);
        isSpared = isChange;
      }
      if (!isSpared) {
        const message = `"${key.value}" is selected, but no code or markup in the project reads that name. Remove it, unless it is read by a computed key or passed on whole.`;
        findings.push({ ...spanOf(key), message });
      } else if (node.selectionSet) walk(node.selectionSet, type, isInEntity || isEntity(type, context));
    }
  };
  const root = client.typeOf(definition);
  walk(definition.selectionSet, root, definition.kind === Kind.FRAGMENT_DEFINITION && isEntity(root, context));
  return findings;
}

/** A directive such as `@export` or `@connection` has the client use the field. */
function isForTheClient({ name, alias, directives = [] }: FieldNode): boolean {
  const readsIt = directives.some((directive) => !["skip", "include"].includes(directive.name.value));
  return readsIt || FOR_THE_CLIENT.has(name.value) || FOR_THE_CLIENT.has(alias?.value ?? "");
}

function isEntity(type: GraphQLType | null | undefined, { client }: LintContext): boolean {
  return client.fieldOf(type, "id") !== undefined || client.fieldOf(type, "_id") !== undefined;
}

function isId({ name }: FieldNode): boolean {
  return name.value === "id" || name.value === "_id";
}

/** A spread may hold anything. */
function holds(set: SelectionSetNode | undefined, test: (field: FieldNode) => boolean): boolean {
  return (set?.selections ?? []).some(
    (node) =>
      node.kind === Kind.FRAGMENT_SPREAD || (node.kind === Kind.FIELD && test(node)) || holds(node.selectionSet, test),
  );
}

/** Whether it is the result of mutations or subscriptions alone, which is often fetched to update a cache. */
function servesOnlyChanges(definition: ExecutableDefinitionNode, { document }: LintContext): boolean {
  if (definition.kind === Kind.OPERATION_DEFINITION) return definition.operation !== "query";
  const kinds = spreadersOf(document, definition.name.value).map(({ heading }) => heading.keyword);
  return !kinds.includes("query") && kinds.some((kind) => kind !== "fragment");
}
