import type { WrittenEndpoint } from "./endpoint";
import { CONNECTION_KEYS } from "./options";
import { conform, type Report } from "./shape";
import type { ConfigKind, Detected } from "./types";
import {
  entriesOf,
  formatKeys,
  isGiven,
  isTable,
  type KeyPath,
  listOf,
  MORE_KEYS,
  type Table,
  tableOf,
} from "./values";

/** A project as some configuration writes it, before variables, overrides and the disk have their say. */
export interface Draft {
  kind: ConfigKind;
  guess?: { isPartial: boolean; named: Pointer[] };
  name: string;
  root: string;
  origin: string;
  configFile?: string;
  schema: Pointer[];
  /** With `!` before those that exclude. */
  documents: string[];
  endpoints: Record<string, Pointer>;
  /** Conforms to `GQLENS_SHAPE`. */
  settings: Table;
  /** Tags that another tool is told of. They add to those in `settings`. */
  tags: string[];
  clients: string[];
  candidates: string[];
  report: Report;
  detected?: Detected;
}

/** `url` is an address, a path or a pattern: which one may depend on a variable. */
export interface Pointer extends WrittenEndpoint {
  connection: Table;
  keys: KeyPath;
  /** See `SchemaSource`. */
  isAddition?: boolean;
  /** See `Endpoint`. */
  isFile?: boolean;
  usesGet?: boolean;
}

export function draftOf(known: Pick<Draft, "root" | "origin" | "report"> & Partial<Draft>): Draft {
  const empty = { schema: [], documents: [], endpoints: {}, settings: {}, tags: [], clients: [], candidates: [] };
  return { name: "default", kind: "none", ...empty, ...known };
}

export function pointerTo(url: string, keys: KeyPath = []): Pointer {
  return { url, headers: {}, connection: {}, keys };
}

/** Reads a string, `{ ADDRESS: { headers } }`, `{ url, headers }` or a list of those. */
export function readPointers(value: unknown, keys: KeyPath, report: Report): Pointer[] {
  if (!isGiven(value) || value === "") return [];
  if (typeof value === "string") return [pointerTo(value, keys)];
  if (Array.isArray(value)) return value.flatMap((item, index) => readPointers(item, [...keys, index], report));
  if (!isTable(value)) {
    report(keys, `${formatKeys(keys)} must be a path, an address, or a list of them.`);
    return [];
  }
  if ("url" in value)
    return stringAt(value.url, [...keys, "url"], report).map((url) => detailed(url, value, keys, report));
  // A slip of indentation leaves `headers` beside the address instead of under it.
  const { headers, ...addresses } = value;
  return Object.entries(addresses)
    .filter(([url]) => url !== MORE_KEYS)
    .map(([url, details]) => detailed(url, { headers, ...tableOf(details) }, keys, report));
}

/** Reads a pattern, `{ PATTERN: options }` or a list of those. */
export function readPatterns(value: unknown, keys: KeyPath, report: Report): string[] {
  const items = listOf(value).flatMap((item) => (isTable(item) ? entriesOf(item).map(([key]) => key) : [item]));
  const patterns = items.filter((item) => typeof item === "string");
  if (patterns.length < items.length) report(keys, `${formatKeys(keys)} must be a pattern or a list of patterns.`);
  return patterns.map((pattern) => pattern.trim()).filter(Boolean);
}

export function negate(patterns: string[]): string[] {
  return patterns.map((pattern) => `!${pattern.startsWith("(") ? "./" : ""}${pattern.replace(/^!(?!\()/, "")}`);
}

function stringAt(value: unknown, keys: KeyPath, report: Report): string[] {
  if (typeof value === "string") return [value];
  if (isGiven(value)) report(keys, `${formatKeys(keys)} must be a string.`);
  return [];
}

/** `keys` leaves the address out, since messages spell it and it may hold a credential. */
function detailed(url: string, details: Table, keys: KeyPath, report: Report): Pointer {
  const own = Object.fromEntries(Object.keys(CONNECTION_KEYS).map((key) => [key, details[key]]));
  const connection = tableOf(conform(own, { type: "object", properties: CONNECTION_KEYS }, keys, report));
  const tables = listOf(details.headers);
  const entries = tables.flatMap(entriesOf);
  const headers = entries
    .filter(([, value]) => typeof value !== "object")
    .map(([name, value]) => [name, String(value)]);
  if (!tables.every(isTable) || headers.length < entries.length) {
    report([...keys, url, "headers"], `The headers in ${formatKeys(keys)} must map names to strings.`);
  }
  const usesGet = typeof details.method === "string" && details.method.toUpperCase() === "GET";
  return { url, headers: Object.fromEntries(headers), connection, keys, isFile: details.handleAsSDL === true, usesGet };
}
