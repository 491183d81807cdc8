/**
 * When a selection is in the response: a sorted list of terms that must all hold. A term is a name such as `$x`, or
 * its negation `!$x`. The empty list always holds.
 */
export type Condition = readonly string[];

/** The condition with one more term, or undefined where it could then never hold. */
export function withTerm(condition: Condition, term: string): Condition | undefined {
  if (condition.includes(negate(term))) return undefined;
  return condition.includes(term) ? condition : [...condition, term].sort();
}

export function implies(condition: Condition, other: Condition): boolean {
  return other.every((term) => condition.includes(term));
}

/** After this many case splits the search gives up. That is safe: it only makes a field optional. */
const MAX_SPLITS = 256;

/** Whether one of `options` is sure to hold whenever `given` does, as with `@include(if: $x)` beside `@skip(if: $x)`. */
export function impliesAny(given: Condition, options: readonly Condition[]): boolean {
  let splits = 0;
  const covers = (open: readonly Condition[]): boolean => {
    if (open.some((option) => option.length === 0)) return true;
    const term = open[0]?.[0];
    if (term === undefined || ++splits > MAX_SPLITS) return false;
    return covers(assume(open, negate(term))) && covers(assume(open, term));
  };
  return covers(given.reduce(assume, options));
}

function assume(options: readonly Condition[], term: string): readonly Condition[] {
  const opposite = negate(term);
  return options.filter((option) => !option.includes(opposite)).map((option) => option.filter((own) => own !== term));
}

function negate(term: string): string {
  return term.startsWith("!") ? term.slice(1) : `!${term}`;
}
