import type { Import } from "../types";
import { hasLookalike } from "./looks";
import { SENDING_WORDS } from "./senders";
import { type Label, type Token, textAt } from "./tokens";

const BUILT_IN_TAGS = ["gql", "graphql"];
/** Packages whose default export is the tag, whatever it is imported as. */
const TAG_PACKAGES = ["graphql-tag", "graphql-tag.macro"];
const LONGEST_TYPE_ARGUMENTS = 2000;
const LONGEST_CALLEE = 16;
const DOTS = new Set([".", "?."]);
/** Not in a path such as "@app/graphql", which many files import their types from. */
const MENTION = /(?:gql|graphql)(?!["']|\/\w)|#graphql/i;
/** A built-in tag that is used or renamed. Most mentions are prose, or part of another name such as `GraphqlIcon`. */
const TAG_USE = new RegExp(
  [
    /(?:gql|graphql)\s*(?:[`(<]|\/[*/])/,
    /(?:gql|graphql)(?:\s*\.\s*(?:experimental|defaults|paginate)|WithAuth)/,
    /(?:gql|graphql)(?:\s+as\s|\s*:|-tag)|\)\s*\.\s*(?:gql|graphql)/,
  ]
    .map(({ source }) => source)
    .join("|"),
);
const MARK_OR_SENDER = new RegExp(String.raw`(?:gql|graphql)\s*\*/|#graphql|${SENDING_WORDS}`, "i");
const BESIDE_QUOTE = /(?:gql|graphql)\s*(?:\(|\*\/)\s*["']|["']\s*#graphql/i;

/** The names that mark GraphQL in this file: the built-in and configured ones, and what they are imported as. */
export function tagsAmong(imports: readonly Import[], configured: readonly string[]): Set<string> {
  const tags = new Set([...BUILT_IN_TAGS, ...configured]);
  for (const { specifier, form, names } of imports) {
    for (const { imported, local } of form === "export" ? [] : names) {
      if (tags.has(imported) || (imported === "default" && TAG_PACKAGES.includes(specifier))) tags.add(local);
    }
  }
  return tags;
}

/** A substring test that spares most files the tokenizer. */
export function mayHoldDocuments(text: string, configured: readonly string[]): boolean {
  if (configured.some((tag) => text.includes(tag))) return true;
  const isLabelled = MENTION.test(text) && (TAG_USE.test(text) || MARK_OR_SENDER.test(text));
  return (isLabelled && (text.includes("`") || BESIDE_QUOTE.test(text))) || hasLookalike(text);
}

/** Whether the template or string that follows `tokens`, with its text at `start`, holds GraphQL. */
export function labelOf(tokens: Token[], tags: Set<string>, text: string, start: number): Label | undefined {
  const marked = tokens.at(-1)?.kind === "marker";
  const last = tokens.length - (marked ? 2 : 1);
  const isCall = textAt(tokens, last) === "(";
  const first = tagStart(tokens, isCall ? last - 1 : last, tags);
  if (first !== undefined) return { form: isCall ? "call" : "tag", first };
  const isHashed = /^\s*#graphql(?![\w-])/i.test(text.slice(start, start + 80));
  return marked || isHashed ? { form: "comment", first: last + 1 } : undefined;
}

/** The dotted name that the parenthesis at `open` calls. It starts with a dot where its object is no name. */
export function calleeBefore(tokens: Token[], open: number): string | undefined {
  let index = textAt(tokens, open - 1) === ">" ? beforeTypeArguments(tokens, open - 1) : open - 1;
  if (tokens[index]?.kind !== "name") return undefined;
  let callee = textAt(tokens, index);
  for (let steps = 0; steps < LONGEST_CALLEE && DOTS.has(textAt(tokens, index - 1)); steps++) {
    index -= textAt(tokens, index - 2) === "!" ? 3 : 2;
    if (tokens[index]?.kind !== "name") return `.${callee}`;
    callee = `${textAt(tokens, index)}.${callee}`;
  }
  return callee;
}

function tagStart(tokens: Token[], last: number, tags: Set<string>): number | undefined {
  let index = textAt(tokens, last) === ">" ? beforeTypeArguments(tokens, last) : last;
  if (textAt(tokens, index) === "experimental" && textAt(tokens, index - 1) === ".") index -= 2;
  if (!tags.has(textAt(tokens, index))) return undefined;
  while (textAt(tokens, index - 1) === "." && tokens[index - 2]?.kind === "name") index -= 2;
  return index;
}

function beforeTypeArguments(tokens: Token[], last: number): number {
  let depth = 0;
  for (let index = last; index >= 0 && index > last - LONGEST_TYPE_ARGUMENTS; index--) {
    const text = textAt(tokens, index);
    if (text === ">") depth++;
    else if (text === "<" && --depth === 0) return index - 1;
  }
  return -1;
}
