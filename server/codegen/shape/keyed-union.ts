import type { Branch, FieldShape, KeyCase, KeyedUnionShape } from "./types";

interface Selected {
  key: string;
  certain: boolean;
}

/**
 * Gathers the alternatives that a valid response could not tell apart by its keys. Each cluster becomes one branch,
 * so that exactly one branch fits any valid response.
 */
export function clusterByKeys<T extends { fields: readonly Selected[] }>(alternatives: readonly T[]): T[][] {
  const clusters: { members: T[]; all: Set<string>; certain: string[] }[] = [];
  for (const alternative of alternatives) {
    const members = [alternative];
    const all = new Set(alternative.fields.map((field) => field.key));
    let certain = alternative.fields.filter((field) => field.certain).map((field) => field.key);
    for (;;) {
      const index = clusters.findIndex(
        (other) => certain.every((key) => other.all.has(key)) && other.certain.every((key) => all.has(key)),
      );
      const other = index < 0 ? undefined : clusters.splice(index, 1)[0];
      if (!other) break;
      members.unshift(...other.members);
      for (const key of other.all) all.add(key);
      certain = certain.filter((key) => other.certain.includes(key));
    }
    clusters.push({ members, all, certain });
  }
  return clusters.map((cluster) => cluster.members);
}

/**
 * Exact fits come first, then fits that lack only nullable keys. The last cases always end in a refusal: they are
 * there so that it names the missing keys.
 */
export function keyCases(branches: readonly Branch[]): Pick<KeyedUnionShape, "keys" | "cases"> {
  const counts = new Map<string, number>();
  for (const { key } of branches.flatMap((branch) => branch.object.fields)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const keys = [...counts].filter(([, count]) => count < branches.length).map(([key]) => key);
  const bySize = branches.toSorted((a, b) => a.object.fields.length - b.object.fields.length);
  const rounds: FieldShape["presence"][][] = [["required", "nullWhenAbsent"], ["required"], []];
  const cases: KeyCase[] = [];
  for (const needed of rounds) {
    for (const branch of bySize) {
      const own = branch.object.fields.filter((field) => counts.get(field.key) !== branches.length);
      const has = own.filter((field) => needed.includes(field.presence)).map((field) => field.key);
      const may = own.filter((field) => !needed.includes(field.presence)).map((field) => field.key);
      const repeats = cases.some((earlier) => earlier.branch === branch && earlier.has.length === has.length);
      if (!repeats && isReachable(has, may, cases)) cases.push({ has, may, branch });
    }
  }
  return { keys, cases };
}

/** Beyond this many free keys a case is kept unexamined; one that is never reached does no harm. */
const MAX_FREE_KEYS = 4;

function isReachable(has: string[], may: string[], earlier: readonly KeyCase[]): boolean {
  if (may.length > MAX_FREE_KEYS) return true;
  const keySets = may.reduce((sets, key) => sets.flatMap((set) => [set, [...set, key]]), [has]);
  return keySets.some((present) => !earlier.some((other) => fits(other, present)));
}

function fits({ has, may }: KeyCase, present: readonly string[]): boolean {
  return has.every((key) => present.includes(key)) && present.every((key) => has.includes(key) || may.includes(key));
}
