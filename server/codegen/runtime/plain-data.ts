/* Helpers that gqlens-operations.ts and gqlens-apollo.ts each hold a copy of. */

type Path = readonly (string | number)[];

/** Whether it is a list or an object as JSON has them, and so not a `Date` or another class's instance. */
function isPlain(value: unknown): value is Record<string | number, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  // Not a comparison with Object.prototype, since a test runner's sandbox has another one than its fetch.
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const step of path) value = isPlain(value) ? value[step] : undefined;
  return value;
}

function mapEntries(parent: object, change: (value: unknown, key: string | number) => unknown): unknown {
  if (Array.isArray(parent)) return parent.map(change);
  return Object.fromEntries(Object.entries(parent).map(([key, value]) => [key, change(value, key)]));
}

/** A copy in which all that is not plain has been through `change`. */
function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  return isPlain(value) ? mapEntries(value, (child) => mapLeaves(child, change)) : change(value);
}

export type { Path };
export { isPlain, mapEntries, mapLeaves, valueAt };
