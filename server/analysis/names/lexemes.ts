import type { Span } from "../../base/span";

export interface Lexeme extends Span {
  text: string;
}

const LEXEME = /"""(?:\\"""|[\s\S])*?(?:"""|$)|"(?:\\.|[^"\\\r\n])*"?|#[^\r\n]*|-?\d[\w.+-]*|@?\w+|[^\s,]/gu;

/** The words, strings and punctuation of any GraphQL text, without its comments. */
export function lexemesOf(text: string, { start, end }: Span): Lexeme[] {
  return [...text.slice(start, end).matchAll(LEXEME)]
    .filter(([match]) => !match.startsWith("#"))
    .map(({ 0: match, index }) => ({ text: match, start: start + index, end: start + index + match.length }));
}

export const OPENERS = new Set(["{", "(", "["]);
export const CLOSERS = new Set(["}", ")", "]"]);
