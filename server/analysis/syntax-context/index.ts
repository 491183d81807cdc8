// Says what a token is (a field, an argument, a value and so on) and which schema types apply there, for completion,
// hover and signature help. It must never require that the document parses, and it reports no errors.

import type { Span } from "../../base/span";
import { type Heading, isExecutable } from "../../syntax/outline";
import type { GqlDocument } from "../../workspace/model";
import { PROBE } from "./grammar";
import { readTokens, type SyntaxToken } from "./tokens";
import { type TypesAt, typesAt } from "./types";

export { isInHeader, nameOf, type SyntaxToken, siblingsOf } from "./tokens";
export { directiveLocation, type TypesAt, typesAt } from "./types";
export { type DeclaredVariable, declaredVariables } from "./variables";

/** A token in its surroundings. Offsets count in the document's text. */
export interface SyntaxContext {
  document: GqlDocument;
  /** Absent before the first definition. */
  heading?: Heading;
  /** All of that definition. */
  tokens: SyntaxToken[];
  token: SyntaxToken;
  previous?: SyntaxToken;
  next?: SyntaxToken;
  types: TypesAt;
}

/** The token that is written at an offset; where two touch it, a name wins over punctuation. */
export function contextOfToken(document: GqlDocument, offset: number): SyntaxContext | undefined {
  const heading = headingsOf(document).findLast(({ start }) => start <= offset);
  if (!heading || !isExecutable(heading)) return undefined;
  const tokens = tokensOf(document, heading);
  const touching = tokens.filter(({ start, end }) => start <= offset && offset <= end);
  const token = touching.find(({ role }) => role !== "punctuation") ?? touching.at(-1);
  return token && contextOf(document, heading, tokens, token);
}

/**
 * What a name typed at an offset would be, in place of any word that is there. The token spans that word and its
 * `$` or `@`, and may be empty. Undefined in strings, comments and numbers, and wherever no name can stand.
 */
export function contextOfTyping(document: GqlDocument, offset: number): SyntaxContext | undefined {
  const { text } = document;
  const word = wordAt(text, offset);
  if (/\d/.test(text.charAt(word.start))) return undefined;
  const headings = headingsOf(document);
  const heading = headings.findLast(({ start }) => start <= word.start);
  let start = heading?.start ?? 0;
  if (heading?.keyword && !isExecutable(heading) && start < word.start) {
    if (!isClosed(text.slice(start, word.start))) return undefined;
    start = word.start;
  }
  const end = heading?.end ?? headings[0]?.start ?? text.length;
  const tokens = readTokens(text.slice(start, word.start) + PROBE + text.slice(word.end, end), start);
  const probeEnd = word.start + PROBE.length;
  const token = tokens.find((each) => each.end === probeEnd && each.text.replace(/^[$@]/, "") === PROBE);
  if (!token) return undefined;
  for (const each of tokens.slice(tokens.indexOf(token))) {
    if (each !== token) each.start += word.end - probeEnd;
    each.end += word.end - probeEnd;
  }
  token.text = text.slice(token.start, token.end);
  return contextOf(document, heading, tokens, token);
}

export function tokensOf(document: GqlDocument, { start, end }: Span): SyntaxToken[] {
  return readTokens(document.text.slice(start, end), start);
}

/** A document's definitions, found without parsing it. */
export function headingsOf(document: GqlDocument): Heading[] {
  return document.outline.headings;
}

function contextOf(
  document: GqlDocument,
  heading: Heading | undefined,
  tokens: SyntaxToken[],
  token: SyntaxToken,
): SyntaxContext {
  const index = tokens.indexOf(token);
  const types = typesAt(token, tokens, document);
  return { document, heading, tokens, token, previous: tokens[index - 1], next: tokens[index + 1], types };
}

function wordAt(text: string, offset: number): Span {
  // Just before a `$` or `@`, the word is the one that it begins.
  const isBeforeSigil = /[$@]/.test(text.charAt(offset)) && !/\w/.test(text.charAt(offset - 1));
  let start = isBeforeSigil ? offset + 1 : offset;
  let end = start;
  while (/\w/.test(text.charAt(start - 1))) start--;
  while (/\w/.test(text.charAt(end))) end++;
  return { start, end };
}

/** Whether a type definition has ended, on an earlier line. */
function isClosed(definition: string): boolean {
  return /\}[ \t]*\r?\n\s*$/.test(definition) && definition.split('"""').length % 2 === 1;
}
