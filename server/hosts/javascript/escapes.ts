import type { Part } from "../types";

const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[\s\S]))/g;
/** Relay's compiler reads the source text, so there a backslash belongs to GraphQL unless the template needs it. */
const RAW_ESCAPE = /\\()()()([`$])/g;
const SINGLE: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  "\n": "",
  "\r": "",
  "\r\n": "",
};

/** The value of a stretch of a string or template literal. */
export function cook(raw: string): string {
  return raw.includes("\\") ? raw.replace(ESCAPE, (...match: string[]) => escapeValue(match)) : raw;
}

/** Splits a stretch of a template into plain text and escapes. */
export function literalParts(text: string, start: number, end: number, isRaw: boolean): Part[] {
  const parts: Part[] = [];
  const source = text.slice(start, end);
  let at = start;
  for (const match of source.includes("\\") ? source.matchAll(isRaw ? RAW_ESCAPE : ESCAPE) : []) {
    const from = start + match.index;
    if (from > at) parts.push({ kind: "text", start: at, end: from });
    at = from + match[0].length;
    parts.push({ kind: "escape", start: from, end: at, value: escapeValue(match) });
  }
  if (at < end) parts.push({ kind: "text", start: at, end });
  return parts;
}

function escapeValue([whole = "", braced, four, two, single = ""]: readonly (string | undefined)[]): string {
  const digits = braced || four || two;
  if (!digits) return SINGLE[single] ?? single;
  const code = Number.parseInt(digits, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
}
