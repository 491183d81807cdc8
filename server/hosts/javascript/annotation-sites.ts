// Finds where a tagged document can be given a type, and the type that it has already. It decides nothing about types.

import { lineStart } from "../../base/lines";
import type { Span } from "../../base/span";
import type { HostFile } from "../host";
import type { ScriptRegion } from "../types";
import { ExpressionReader } from "./expressions";
import { tagsAmong } from "./labels";
import { tokenize } from "./tokenizer";
import { type Token, textAt } from "./tokens";

/** The text that goes around a type, and where. */
export interface Wrapping {
  at: number;
  before: string;
  after: string;
  /** Where a parenthesis that `after` opens is closed. */
  closeAt?: number;
}

export interface AnnotationSite {
  region: ScriptRegion;
  /** The first name of the tag: `gql`, or `Apollo` in `Apollo.gql`. */
  tag: string;
  isCall: boolean;
  /** The type that is written for it: an annotation, a cast, a JSDoc type or the tag's type arguments. */
  type?: Span;
  /** Absent where the document is only a part of a larger expression, as in gql`…`.definitions. */
  wrapping?: Wrapping;
}

const DECLARES = new Set(["const", "let", "var"]);
const ENDS_VALUE = new Set([",", ";", ")", "}", "]", ":", "@"]);
const LONGEST_TYPE = 400;
const cache = new WeakMap<HostFile, Map<number, AnnotationSite>>();

export function tokensIn(file: HostFile, region: ScriptRegion): Token[] {
  return tokenize(file.text, region, tagsAmong(file.scan.imports(), file.tags), false);
}

/** The tokens of every script, and those inside its templates. */
export function tokenLists(file: HostFile): Token[][] {
  const lists = file.scan.scripts().map((region) => tokensIn(file, region));
  // The list grows while it is walked.
  for (const list of lists)
    for (const { template } of list) lists.push(...(template?.interpolations ?? []).map(({ tokens }) => tokens));
  return lists;
}

/** By the start of each template. Marked strings have none, and neither has a template inside another. */
export function annotationSites(file: HostFile): Map<number, AnnotationSite> {
  let sites = cache.get(file);
  if (sites) return sites;
  sites = new Map();
  for (const region of file.scan.scripts()) {
    const reader = new ExpressionReader(file.text, tokensIn(file, region));
    for (const [index, { template, start }] of reader.tokens.entries()) {
      const label = template?.label;
      if (!label || label.form === "comment") continue;
      const open = reader.tokens[index - 1]?.kind === "marker" ? index - 2 : index - 1;
      const isCall = label.form === "call";
      const last = isCall ? reader.closerOf(open) : index;
      const place = { text: file.text, tokens: reader.tokens, first: label.first, last };
      const type = typeArguments(place, isCall ? open - 1 : open) ?? writtenType(place) ?? jsDocType(place, region);
      const wrapping = isWhole(place) ? (region.isTypeScript ? annotation : jsDoc)(place) : undefined;
      sites.set(start + 1, { region, tag: textAt(reader.tokens, label.first), isCall, type, wrapping });
    }
  }
  cache.set(file, sites);
  return sites;
}

/** A document's expression, from the token at `first` to that at `last`. */
interface Place {
  text: string;
  tokens: readonly Token[];
  first: number;
  last: number;
}

function spanOf(tokens: readonly Token[], first: number, last: number): Span {
  return { start: tokens[first]?.start ?? 0, end: tokens[last]?.end ?? 0 };
}

function isWhole({ tokens, last }: Place): boolean {
  const next = tokens[last + 1];
  return last < tokens.length && (!next || next.kind === "name" || ENDS_VALUE.has(next.text));
}

function typeArguments({ tokens, first }: Place, close: number): Span | undefined {
  if (textAt(tokens, close) !== ">") return undefined;
  let open = first;
  while (open < close && textAt(tokens, open) !== "<") open++;
  return spanOf(tokens, open, close);
}

function writtenType({ tokens, first, last }: Place): Span | undefined {
  if (["as", "satisfies"].includes(textAt(tokens, last + 1))) {
    let end = last + 2;
    for (let depth = 0, at = end + 1; at < last + LONGEST_TYPE && (depth > 0 || textAt(tokens, at) === "<"); at++) {
      depth += Number(textAt(tokens, at) === "<") - Number(textAt(tokens, at) === ">");
      end = Math.min(at, tokens.length - 1);
    }
    return spanOf(tokens, last + 2, end);
  }
  if (textAt(tokens, first - 1) !== "=") return undefined;
  // Back over a type to its colon. Two names in a row, outside brackets, are never inside one.
  for (let at = first - 2, depth = 0; at > 0 && at > first - LONGEST_TYPE; at--) {
    const word = textAt(tokens, at);
    if (word && ">})]".includes(word) && depth === 0 && tokens[at + 1]?.kind === "name") return undefined;
    if (word && ">})]".includes(word)) depth++;
    else if (word && "<{([".includes(word) && --depth < 0) return undefined;
    if (depth > 0) continue;
    if (word === ":") return spanOf(tokens, at + 1, first - 2);
    const isPair = tokens[at]?.kind !== "punctuation" && tokens[at + 1]?.kind === "name" && word !== "typeof";
    if (isPair || [";", ",", "="].includes(word)) return undefined;
  }
  return undefined;
}

/** The tokens before which a JSDoc comment would speak of the document, the outermost last. */
function commentPlaces({ tokens, first }: Place): number[] {
  const before = textAt(tokens, first - 1);
  if (before === "(") return [first - 1];
  if (before !== "=" && before !== ":") return [];
  let name = first - 2;
  while (textAt(tokens, name - 1) === ".") name -= 2;
  const places = [name];
  for (let at = name - 1; ["export", "static", ...DECLARES].includes(textAt(tokens, at)); at--) places.push(at);
  return places;
}

function gapBefore({ tokens }: Place, index: number, from = 0): Span {
  return { start: tokens[index - 1]?.end ?? from, end: tokens[index]?.start ?? from };
}

function jsDocType(place: Place, region: ScriptRegion): Span | undefined {
  for (const index of region.isTypeScript ? [] : commentPlaces(place)) {
    const { start, end } = gapBefore(place, index, region.start);
    const found = /(@type\s*\{)((?:(?!\*\/)[\s\S])*)\}(?:(?!\*\/)[^}])*\*\/\s*$/.exec(place.text.slice(start, end));
    if (!found) continue;
    const from = start + found.index + (found[1]?.length ?? 0);
    return { start: from, end: from + (found[2]?.length ?? 0) };
  }
  return undefined;
}

function isDeclared({ tokens, first }: Place): boolean {
  return textAt(tokens, first - 1) === "=" && DECLARES.has(textAt(tokens, first - 3));
}

function annotation(place: Place): Wrapping {
  const { tokens, first, last } = place;
  return isDeclared(place)
    ? { at: spanOf(tokens, first - 2, first - 2).end, before: ": ", after: "" }
    : { at: spanOf(tokens, first, last).end, before: " as ", after: "" };
}

function jsDoc(place: Place): Wrapping {
  const { text, tokens, first, last } = place;
  const [before, after] = ["/** @type {", "} */"];
  // The compiler ignores a type before a property, so all but a declaration takes a cast.
  if (!isDeclared(place)) {
    const { start, end } = spanOf(tokens, first, last);
    return { at: start, before, after: `${after} (`, closeAt: end };
  }
  const outermost = commentPlaces(place).at(-1) ?? first;
  const gap = gapBefore(place, outermost);
  // Only the last JSDoc comment counts, so a second one would hide the description.
  const isDescribed = /\/\*\*(?!\s*@import)(?:(?!\*\/)[\s\S])*\*\/\s*$/.test(text.slice(gap.start, gap.end));
  const indent = text.slice(lineStart(text, gap.end), gap.end);
  if (!isDescribed && indent.trim() === "") return { at: gap.end, before, after: `${after}\n${indent}` };
  return { at: spanOf(tokens, first - 2, first - 2).start, before, after: `${after} ` };
}
