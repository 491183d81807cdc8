import type { Module } from "../../hosts/types";

const WORD = /[A-Za-z_]\w*/g;
const GRAPHQL_FILE = /[\w.-]+\.(?:graphql|gql)\b/g;
const FRAGMENT_MENTION = /(\.\.\.|\bfragment\s)\s*(\w+)/g;
/** An import alone is no use of a name, unless it gives the name another. */
const PLAIN_IMPORT = /^[ \t]*import\s(?:(?!\bas\b)[\w\s{},$])*\bfrom\b/gm;
/** The key of an object literal. */
const WRITTEN_KEY = /(^|[{,])[ \t]*["']?([A-Za-z_]\w*)["']?:/gm;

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

/** A test's sample data has every field that is selected, so there a key that is only written counts as `given key`. */
export function keysInCode(text: string, isTest = false): string[] {
  const extra: string[] = [];
  let code = text.replace(PLAIN_IMPORT, "");
  if (isTest)
    code = code.replace(WRITTEN_KEY, (_, before, word) => {
      extra.push(`given ${word}`);
      return before;
    });
  const words: string[] = code.match(WORD) ?? [];
  if (code.includes("Fragment")) for (const word of words) extra.push(...keysOf(word).slice(1));
  const files = text.includes(".graphql") || text.includes(".gql") ? text.match(GRAPHQL_FILE) : null;
  return words.concat(extra, files ?? []);
}

/**
 * The words of its code. Its GraphQL gives only `...Name` and `fragment Name`, and `interpolated word` for code inside
 * it, which may read a field but is no use of a fragment.
 */
export function keysInModule({ text, scan }: Module, isTest: boolean): string[] {
  // The interpolations of a string that only looks like GraphQL may well be ordinary code.
  const guesses = (scan.lookalikes ?? []).flatMap(({ parts }) => parts.filter(({ kind }) => kind === "text"));
  const spans = [...scan.templates, ...guesses].sort((one, other) => one.start - other.start);
  const code: string[] = [];
  const extra: string[] = [];
  let done = 0;
  for (const { start, end } of spans) {
    if (end <= done) continue;
    code.push(text.slice(done, start));
    for (const [, mark, name] of text.slice(start, end).matchAll(FRAGMENT_MENTION))
      extra.push(mark === "..." ? `...${name}` : `fragment ${name}`);
    done = end;
  }
  code.push(text.slice(done));
  for (const { kind, start, end } of scan.templates.flatMap(({ parts }) => parts))
    if (kind === "interpolation")
      for (const word of text.slice(start, end).match(WORD) ?? []) extra.push(`interpolated ${word}`);
  return keysInCode(code.join("\n"), isTest).concat(extra);
}
