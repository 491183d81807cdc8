// The GraphQL tokenizer. It never fails: half-typed text has tokens too, and only the parser judges them.

import type { Span } from "../base/span";

export interface GqlToken extends Span {
  /** "punctuation" is also any character that GraphQL has no use for. */
  kind: "name" | "number" | "string" | "blockString" | "comment" | "punctuation";
  text: string;
}

export const OPENERS: ReadonlySet<string> = new Set(["{", "(", "["]);
export const CLOSERS: ReadonlySet<string> = new Set(["}", ")", "]"]);

/** Both end with their line at the latest. */
export const STRING_OR_COMMENT = /"(?:\\.|[^"\\\r\n])*"?|#[^\r\n]*/;
const NUMBER = /-?\d\w*(?:\.\d\w*)?(?:(?<=[eE])[+-]\d\w*)?/;
const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;
const TOKEN = new RegExp(
  [/[_A-Za-z]\w*/, /"""/, STRING_OR_COMMENT, NUMBER, /\.{3}/, SURROGATE_PAIR, /[^\s,]/]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The first token at or after an offset, which must not lie inside a string or a comment. */
export function nextToken(text: string, from: number): GqlToken | undefined {
  TOKEN.lastIndex = from;
  const found = TOKEN.exec(text)?.[0];
  if (found === undefined) return undefined;
  const start = TOKEN.lastIndex - found.length;
  if (found !== '"""') return { kind: kindOf(found), text: found, start, end: start + found.length };
  const end = blockStringEnd(text, start + 3) ?? text.length;
  return { kind: "blockString", text: text.slice(start, end), start, end };
}

/** All of a text's tokens, comments included. */
export function tokensIn(text: string): GqlToken[] {
  const tokens: GqlToken[] = [];
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) tokens.push(token);
  return tokens;
}

/** The tokens in a span, without comments. Their offsets count in the whole text. */
export function codeTokensIn(text: string, { start, end }: Span): GqlToken[] {
  return tokensIn(text.slice(start, end))
    .filter(({ kind }) => kind !== "comment")
    .map((token) => ({ ...token, start: start + token.start, end: start + token.end }));
}

/** The texts of `codeTokensIn`, which are much quicker to get without their places. */
export function tokenTextsIn(text: string, span: Span): string[] {
  const part = text.slice(span.start, span.end);
  if (part.includes('"""')) return codeTokensIn(text, span).map((token) => token.text);
  const words = part.match(TOKEN) ?? [];
  return part.includes("#") ? words.filter((word) => !word.startsWith("#")) : words;
}

/** Whether a token is a string that lacks its closing quotes. */
export function isUnclosed({ kind, text }: GqlToken): boolean {
  if (kind === "blockString") return blockStringEnd(text, 3) === undefined;
  return kind === "string" && !/^"(?:\\.|[^"\\])*"$/.test(text);
}

/** The offset after the closing quotes. Searching is much quicker than a pattern, and block strings are most of a schema. */
export function blockStringEnd(text: string, from: number): number | undefined {
  for (let at = text.indexOf('"""', from); at >= 0; at = text.indexOf('"""', at + 3)) {
    if (text.charAt(at - 1) !== "\\") return at + 3;
  }
  return undefined;
}

export function kindOf(token: string): GqlToken["kind"] {
  const first = token.charAt(0);
  if ((first >= "a" && first <= "z") || (first >= "A" && first <= "Z") || first === "_") return "name";
  if (first === '"') return "string";
  if (first === "#") return "comment";
  return (first >= "0" && first <= "9") || (first === "-" && token.length > 1) ? "number" : "punctuation";
}
