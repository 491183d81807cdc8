import type { Span } from "../../base/span";
import type { Module } from "../../hosts/types";

const WORD = /[A-Za-z_]\w*/g;
const GRAPHQL_FILE = /[\w.-]+\.(?:graphql|gql)\b/g;
const FRAGMENT_MENTION = /(\.\.\.|\bfragment\s)\s*(\w+)/g;
/** An import alone is no use of a name, unless it gives the name another. */
const PLAIN_IMPORT = /^[ \t]*import\s(?:(?!\bas\b)[\w\s{},$])*\bfrom\b/gm;

/**
 * The keys under which a word is counted. Generators spell a fragment's names in many ways, such as
 * `decodeUserCardFragment` and `User_CardFragmentDoc`; all those share a second key.
 */
export function keysOf(word: string): string[] {
  const at = word.indexOf("Fragment");
  if (at <= 0) return [word];
  const stem = word.slice(0, at).replace(/^(?:decode|read|use|is)(?=[A-Z])/, "");
  return [word, `generated ${stem.replaceAll("_", "").toLowerCase()}`];
}

export function* keysInCode(text: string): Generator<string> {
  for (const word of text.replace(PLAIN_IMPORT, "").match(WORD) ?? []) yield* keysOf(word);
  if (text.includes(".graphql") || text.includes(".gql")) yield* text.match(GRAPHQL_FILE) ?? [];
}

/** The words of its code. Its GraphQL gives only `...Name` and `fragment Name`. */
export function* keysInModule({ text, scan }: Module): Generator<string> {
  // The interpolations of a string that only looks like GraphQL may well be ordinary code.
  const guesses = (scan.lookalikes ?? []).flatMap(({ parts }) => parts.filter(({ kind }) => kind === "text"));
  const spans: Span[] = [...scan.templates, ...guesses].sort((one, other) => one.start - other.start);
  let done = 0;
  for (const { start, end } of spans) {
    if (end <= done) continue;
    yield* keysInCode(text.slice(done, start));
    for (const [, mark, name] of text.slice(start, end).matchAll(FRAGMENT_MENTION))
      yield mark === "..." ? `...${name}` : `fragment ${name}`;
    done = end;
  }
  yield* keysInCode(text.slice(done));
}
