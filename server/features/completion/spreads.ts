import { doTypesOverlap, isCompositeType } from "graphql";
import { type CatalogEntry, fragmentsInReach } from "../../analysis/fragment-catalog";
import { spreadersOf } from "../../analysis/spreaders";
import type { SyntaxContext } from "../../analysis/syntax-context";
import { editsToSpread } from "../inclusion";
import type { Item } from "./item";
import { inlineFragments } from "./type-names";

/** Past this many fragments, the list is narrowed by what is typed, and asked for again with each letter. */
const MOST_FRAGMENTS = 300;

/** What may follow `...`. `lead` is the dots and spaces that the items replace; `typed` is the word up to the cursor. */
export function spreads(context: SyntaxContext, lead: string, typed: string): { items: Item[]; isIncomplete: boolean } {
  const dots = lead && "...";
  const shown = lead.startsWith("...") ? lead : dots;
  const beforeOn = dots && "... ";
  const { next, token, document } = context;
  const fitting = next?.text === "{" ? [] : fittingFragments(context);
  const isIncomplete = fitting.length > MOST_FRAGMENTS;
  // In JSX files Emmet offers to turn `...Car` into a <div>, as an exact match. Only another exact match can beat it.
  const meetsEmmet = dots !== "" && typed !== "" && /\.[jt]sx$/.test(document.file.path);
  const preferred = meetsEmmet ? bestMatches(fitting, typed)[0]?.name : undefined;
  // Until the selection is closed, there is no place after it for an interpolation.
  const isClosed = document.text.includes("}", token.end);
  const fragments = (isIncomplete ? bestMatches(fitting, typed) : fitting).map(
    ({ name, typeName }): Item => ({
      label: name,
      kind: "fragment",
      text: dots + name,
      filterText: shown + (name === preferred ? typed : name),
      isPreferred: name === preferred,
      detail: typeName && `fragment on ${typeName}`,
      edits: isClosed ? () => editsToSpread(document, name) : undefined,
    }),
  );
  const hasType = /^[ \t]+\w+\s*\{/.test(document.text.slice(token.end));
  const on: Item = {
    label: "on",
    kind: "keyword",
    text: `${beforeOn}on${hasType ? "" : " "}`,
    filterText: `${shown}on`,
    continues: hasType ? undefined : "always",
  };
  const inline = hasType || !context.types.parentType ? [] : inlineFragments(context, beforeOn, shown);
  return { items: [...fragments, on, ...inline], isIncomplete: isIncomplete || meetsEmmet };
}

function fittingFragments({ document, heading, types: { parentType } }: SyntaxContext): CatalogEntry[] {
  const { schema } = document.file.clientSchema;
  const reach = fragmentsInReach(document);
  if (heading?.keyword === "fragment") {
    // Any of these would close a cycle.
    reach.delete(heading.name);
    for (const each of spreadersOf(document, heading.name))
      if (each.heading.keyword === "fragment") reach.delete(each.heading.name);
  }
  if (!parentType) return [...reach.values()];
  const verdicts = new Map<string, boolean>();
  return [...reach.values()].filter(({ typeName }) => {
    let fits = verdicts.get(typeName);
    if (fits === undefined) {
      const type = schema.getType(typeName);
      fits = isCompositeType(type) && doTypesOverlap(schema, type, parentType);
      verdicts.set(typeName, fits);
    }
    return fits;
  });
}

/** Names that begin with the typed letters, then names that hold them in order. */
function bestMatches(entries: CatalogEntry[], typed: string): CatalogEntry[] {
  const start = new RegExp(`^${typed}`, "i");
  const scattered = new RegExp(`^${typed.replace(/\w/g, "[^$&]*$&")}`, "i");
  const matches = entries.filter(({ name }) => scattered.test(name));
  const exact = matches.filter(({ name }) => name === typed);
  const ranked = new Set([...exact, ...matches.filter(({ name }) => start.test(name)), ...matches]);
  return [...ranked].slice(0, MOST_FRAGMENTS);
}
