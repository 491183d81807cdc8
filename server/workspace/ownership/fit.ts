import type { OperationTypeNode } from "graphql";
import type { LazySchema } from "../../schema/lazy-schema";
import type { Footprint } from "./footprint";

/** How well a file's definitions suit one schema. */
export interface Fit {
  /** The share of definitions that fit, from 0 to 1. */
  share: number;
  misfits: Footprint[];
}

/** A definition fits when its root fields and type conditions exist in the schema. */
export function fits(footprint: Footprint, schema: LazySchema): boolean {
  const roots = rootFieldsOf(footprint, schema);
  return (
    footprint.rootFields.every((name) => name in roots) &&
    footprint.typeConditions.every((name) => schema.keywordOf(name) !== "")
  );
}

export function fitOf(footprints: readonly Footprint[], schema: LazySchema): Fit {
  const misfits = footprints.filter((footprint) => !fits(footprint, schema));
  return { share: 1 - misfits.length / footprints.length, misfits };
}

/** Whether a definition that does not fit still looks meant for this schema: a typo, or one part out of date. */
export function isAkin(footprint: Footprint, schema: LazySchema): boolean {
  const roots = Object.keys(rootFieldsOf(footprint, schema));
  const isNear = (name: string, known: string[]): boolean => known.some((each) => differByOneEdit(name, each));
  return (
    footprint.rootFields.some((name) => isNear(name, roots)) ||
    footprint.variableTypes.some((name) => schema.keywordOf(name) === "input") ||
    (footprint.keyword === "fragment" && isNear(footprint.typeConditions[0] ?? "", schema.typeNames()))
  );
}

function rootFieldsOf({ keyword, rootFields }: Footprint, schema: LazySchema): Record<string, unknown> {
  const root = rootFields.length > 0 ? schema.getRootType(keyword as OperationTypeNode) : undefined;
  return root?.getFields() ?? Object.create(null);
}

/** At most one letter added, dropped, changed or swapped with the next. graphql's own suggestions are far looser. */
function differByOneEdit(first: string, second: string): boolean {
  const [one, other] = [first.toLowerCase(), second.toLowerCase()];
  if (one === other) return true;
  if (Math.abs(one.length - other.length) > 1 || one.length + other.length < 7) return false;
  let at = 0;
  while (one[at] === other[at]) at++;
  const restsMatch = (skip: number, otherSkip: number): boolean => one.slice(at + skip) === other.slice(at + otherSkip);
  const isSwap = one[at] === other[at + 1] && one[at + 1] === other[at] && restsMatch(2, 2);
  return restsMatch(1, 1) || restsMatch(1, 0) || restsMatch(0, 1) || isSwap;
}
