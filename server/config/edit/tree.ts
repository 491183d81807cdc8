/** Where the values of a configuration file are written, in one form for all its formats. */
import type { Span } from "../../base/span";

export type Value = string | number | boolean | readonly Value[] | { readonly [key: string]: Value };

export type Written = WrittenMap | WrittenList | (Span & { kind: "scalar" | "computed" });

export interface WrittenMap extends Span {
  kind: "map";
  entries: Entry[];
  /** YAML's indented form, without brackets. */
  isBlock?: boolean;
  /** Whether code may give it keys that are not among `entries`. */
  isOpen?: boolean;
}

export interface WrittenList extends Span {
  kind: "list";
  items: Written[];
  isBlock?: boolean;
}

export interface Entry extends Span {
  key: string;
  value: Written;
}

export interface Replacement extends Span {
  text: string;
}

/** How a format spells new text. */
export interface Spelling {
  key(name: string): string;
  string(text: string): string;
  /** What stands between a key and its value. */
  separator: string;
}

/** One file, as its format sees it. */
export interface Format {
  spelling: Spelling;
  /** The value in which to look for a key path, and the keys that are left from there. */
  enter(keys: readonly string[]): { node: Written; rest: readonly string[] } | undefined;
  /** Writes a key for which `enter` has no place. Undefined where that cannot be done. */
  create?(keys: readonly string[], value: Value): Replacement[] | undefined;
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

/** The value on one line. */
export function inline(value: Value, spelling: Spelling): string {
  if (typeof value !== "object") return typeof value === "string" ? spelling.string(value) : String(value);
  if (isList(value)) return `[${value.map((item) => inline(item, spelling)).join(", ")}]`;
  const pairs = Object.entries(value).map(([key, item]) => inlinePair(key, item, spelling));
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

export function inlinePair(key: string, value: Value, spelling: Spelling): string {
  return spelling.key(key) + spelling.separator + inline(value, spelling);
}

/** In single quotes where the file prefers them and the text needs no escape. */
export function quoterFor(file: string): (text: string) => string {
  const prefersSingle = /[:=[,-]\s*(["'])/.exec(file)?.[1] === "'";
  return (text) => (prefersSingle && !/['\\\p{Cc}]/u.test(text) ? `'${text}'` : JSON.stringify(text));
}

export function nested(keys: readonly string[], value: Value): Value {
  return keys.reduceRight((inner: Value, key) => ({ [key]: inner }), value);
}
