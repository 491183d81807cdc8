export type KeyPath = readonly (string | number)[];
export type Table = Record<string, unknown>;

/** Dotted key paths that matter in a script, where `*` is any key. Nothing else is a reason to run it. */
export type Needs = readonly string[];

/** Stands for a value that only running a script could tell. */
export const COMPUTED = Symbol("unknown");
/** The key, with the value `COMPUTED`, of an object that may have more keys than could be read. */
export const MORE_KEYS = "...";

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function tableOf(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** The entries whose values are known and present. */
export function entriesOf(value: unknown): [string, unknown][] {
  return Object.entries(tableOf(value)).filter(([, item]) => isGiven(item));
}

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && value !== COMPUTED;
}

/** Most settings take one item or a list of them. */
export function listOf(value: unknown): unknown[] {
  return [value].flat(2).filter(isGiven);
}

export function stringsOf(value: unknown): string[] {
  return listOf(value).filter((item) => typeof item === "string");
}

export function valueAt(value: unknown, path: KeyPath): unknown {
  return path.reduce(
    (parent, key) => (typeof parent === "object" ? (parent as Table | null)?.[key] : undefined),
    value,
  );
}

export function formatKeys(path: KeyPath): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
}
