import type { Span } from "../../base/span";
import type { StringLiteral, StringPart, Token } from "./tokens";

const LINE = /(\r\n?|\n)([ \t]*)/.source;
/** In a raw string, backslashes are special only before a quote. */
const RAW = new RegExp(String.raw`${LINE}|\\+"?`, "g");
const BYTE = String.raw`\\x[\da-fA-F]{1,2}|\\[0-7]{1,3}`;
const ORDINARY = new RegExp(
  String.raw`${LINE}|(?:${BYTE})+|\\(?:u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|(?:\r\n?|\n)[ \t]*|[\s\S])`,
  "g",
);
const SINGLE: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** The value of a closed string token that has no interpolation: for a string macro, what the macro is given. */
export function stringValue(text: string, token: Token | undefined): string | undefined {
  const literal = token?.kind === "string" ? token.string : undefined;
  if (!literal?.closed || literal.interpolations.length > 0) return undefined;
  return stringParts(text, literal)
    .map((part) => partValue(text, part))
    .join("");
}

/** Empty for an interpolation. */
export function partValue(text: string, part: StringPart): string {
  return "value" in part ? part.value : part.kind === "text" ? text.slice(part.start, part.end) : "";
}

/** Splits the text between the quotes, without gaps, into parts whose values make up what Julia reads. */
export function stringParts(text: string, literal: StringLiteral): StringPart[] {
  const stretches = stretchesOf(literal);
  const margin = literal.isTriple ? marginOf(text, stretches) : "";
  const parts: StringPart[] = [];
  let at = literal.start;
  const reach = (end: number): void => {
    if (end > at) parts.push({ kind: "text", start: at, end });
    at = end;
  };
  const add = (kind: "escape" | "layout", start: number, length: number, value: string): void => {
    reach(start);
    at += length;
    parts.push({ kind, start, end: at, value });
  };
  for (const [index, stretch] of stretches.entries()) {
    for (const match of text.slice(stretch.start, stretch.end).matchAll(literal.prefix ? RAW : ORDINARY)) {
      const [whole, lineBreak, indent = ""] = match;
      const start = stretch.start + match.index;
      if (lineBreak) {
        const isFirst = literal.isTriple && start === literal.start;
        if (isFirst || lineBreak !== "\n") add("layout", start, lineBreak.length, isFirst ? "" : "\n");
        if (margin && indent.startsWith(margin)) add("layout", start + lineBreak.length, margin.length, "");
      } else if (!literal.prefix) add("escape", start, whole.length, escapeValue(whole));
      else if (whole.endsWith('"') || start + whole.length === literal.end) {
        for (let pair = 0; pair + 1 < whole.length; pair += 2) add("escape", start + pair, 2, whole.charAt(pair + 1));
      }
    }
    reach(stretch.end);
    const interpolation = literal.interpolations[index];
    if (interpolation) {
      parts.push({ kind: "interpolation", ...interpolation });
      at = interpolation.end;
    }
  }
  return parts;
}

function stretchesOf({ start, end, interpolations }: StringLiteral): Span[] {
  return [start, ...interpolations.map((each) => each.end)].map((from, index) => ({
    start: from,
    end: interpolations[index]?.start ?? end,
  }));
}

/** The indentation that all lines share, save the first and blank ones. The line of the closing quotes counts. */
function marginOf(text: string, stretches: Span[]): string {
  let margin: string | undefined;
  for (const { start, end } of stretches) {
    for (const [, indent = ""] of text.slice(start, end).matchAll(/[\r\n]([ \t]*)(?![ \t\r\n])/g)) {
      margin ??= indent;
      let shared = 0;
      while (shared < margin.length && margin[shared] === indent[shared]) shared++;
      margin = margin.slice(0, shared);
    }
  }
  return margin ?? "";
}

function escapeValue(written: string): string {
  if (/^\\(?:x[\da-fA-F]|[0-7])/.test(written)) {
    const codes = written.split("\\").slice(1);
    const bytes = codes.map((code) => Number.parseInt(code.replace("x", ""), code.startsWith("x") ? 16 : 8));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes));
  }
  const char = written.charAt(1);
  if (char === "\n" || char === "\r") return "";
  if (written.length === 2) return SINGLE[char] ?? char;
  const code = Number.parseInt(written.slice(2), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : written;
}
