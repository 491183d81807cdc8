import { rootsOf } from "../../analysis/root-fields";
import type { SchemaElement } from "../../analysis/schema-element";
import type { ClientSchema } from "../../schema/client-schema";
import type { LazySchema } from "../../schema/lazy-schema";
import { describedEntry, type ExplorerEntry, membersOf } from "./entry";

interface Indexed {
  element: SchemaElement;
  id: string;
  /** Both in lower case. */
  name: string;
  coordinate: string;
  isMinor: boolean;
}

const MOST_SHOWN = 100;
const indexes = new WeakMap<LazySchema, Indexed[]>();

/** Types, fields, enum values and directives whose coordinate holds every word of the query, best first. */
export function searchSchema({ base }: ClientSchema, query: string): { entries: ExplorerEntry[]; total: number } {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const last = words.at(-1) ?? "";
  const rank = ({ name, coordinate, isMinor }: Indexed): number => {
    const closeness = [name === last || coordinate === last, name.startsWith(last), name.includes(last), true];
    return closeness.indexOf(true) * 2 + Number(isMinor);
  };
  const matches = indexOf(base)
    .filter(({ coordinate }) => words.every((word) => coordinate.includes(word)))
    .map((each) => ({ each, rank: rank(each) }))
    .sort((one, other) => one.rank - other.rank || one.each.id.length - other.each.id.length);
  const entries = matches
    .slice(0, MOST_SHOWN)
    .map(({ each: { element, id } }) => ({ ...describedEntry(element, id), label: id }));
  return { entries, total: matches.length };
}

function indexOf(schema: LazySchema): Indexed[] {
  const known = indexes.get(schema);
  if (known) return known;
  const roots = new Set(rootsOf(schema).map(({ root }) => root.name));
  const indexed = (element: SchemaElement, id: string, isMinor: boolean): Indexed => ({
    element,
    id,
    name: element.name.toLowerCase(),
    coordinate: id.toLowerCase(),
    isMinor,
  });
  const index = schema
    .typeNames()
    .flatMap((name) => schema.getType(name) ?? [])
    .flatMap((type) => [
      indexed(type, type.name, false),
      ...membersOf(type).map(([member, id]) => indexed(member, id, !roots.has(type.name))),
    ])
    .concat(schema.getDirectives().map((each) => indexed(each, `@${each.name}`, true)));
  indexes.set(schema, index);
  return index;
}
