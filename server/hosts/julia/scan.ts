import { outline } from "../../syntax/outline";
import { NO_SCRIPTS, type Part, type Scan, type Scope, type Template } from "../types";
import { readExpression } from "./expressions";
import { groupedExtent, joinedTo } from "./joins";
import { labelOf } from "./labels";
import { readScope } from "./scope";
import { partValue, stringParts } from "./strings";
import { tokenize } from "./tokenizer";
import { type StringLiteral, type StringPart, type Token, textAt } from "./tokens";

export function scanJulia(text: string, configured: readonly string[]): Scan {
  const tags = ["gql", ...configured];
  const mayHoldDocuments = tags.some((tag) => text.includes(`${tag}"`) || text.includes(`${tag}_str`));
  let scope: Scope | undefined;
  return {
    ...NO_SCRIPTS,
    templates: mayHoldDocuments ? templatesIn(text, tokenize(text), tags) : [],
    scope: (): Scope => (scope ??= readScope(text, tokenize(text), tags)),
  };
}

function templatesIn(text: string, tokens: readonly Token[], tags: readonly string[]): Template[] {
  return tokens.flatMap(({ string }, index): Template[] => {
    if (!string) return [];
    const nested = string.interpolations.flatMap((each) => templatesIn(text, each.tokens, tags));
    const label = labelOf(tokens, index, tags);
    if (!label) return nested;
    const { first, last } = groupedExtent(tokens, label);
    const isJoined = [first - 1, last + 1].some((at) => textAt(tokens, at) === "*");
    const template: Template = {
      start: string.start,
      end: string.end,
      quoting: `julia${string.prefix ? "-raw" : ""}${string.isTriple ? "-triple" : ""}`,
      parts: partsOf(text, string, tags),
      closed: string.closed,
      ...(isJoined && { isContinued: true }),
      ...(label.isSyntaxOnly && !sharesFragments(text, string, isJoined) && { isSyntaxOnly: true }),
      isString: true,
      name: nameBefore(tokens, first),
      listed: joinedTo(text, tokens, first, last),
    };
    return [template, ...nested];
  });
}

/** GraphQLClient takes such a string only with the flag `false`, so there the flag is no wish to go unchecked. */
function sharesFragments(text: string, literal: StringLiteral, isJoined: boolean): boolean {
  const value = stringParts(text, literal).map((part) => partValue(text, part));
  const { headings, spreads } = outline(value.join(""));
  const operations = headings.filter(({ keyword }) => keyword !== "fragment");
  if (operations.length === 0) return headings.length > 0;
  const holds = (name: string): boolean => headings.some((each) => each.keyword === "fragment" && each.name === name);
  return !spreads.every(holds) && (isJoined || operations.every(({ name }) => name !== ""));
}

/** Indentation and line breaks stay as they are written unless that changes the meaning: edits lay text out by them. */
function partsOf(text: string, literal: StringLiteral, tags: readonly string[]): Part[] {
  const exact = stringParts(text, literal);
  const isExact = layoutMatters(text, exact);
  const parts: Part[] = [];
  for (const part of exact) {
    const { start, end } = part;
    const last = parts.at(-1);
    if (part.kind === "interpolation")
      parts.push({ kind: "interpolation", start, end, expression: readExpression(text, part.tokens, tags) });
    else if (part.kind === "escape" || (part.kind === "layout" && isExact))
      parts.push({ kind: "escape", start, end, value: part.value });
    else if (last?.kind === "text") last.end = end;
    else parts.push({ kind: "text", start, end });
  }
  return parts;
}

/** A block string drops shared indentation anyway, so Julia's shows only if one has a line that does not share it. */
function layoutMatters(text: string, parts: StringPart[]): boolean {
  const margin = parts.find((part) => part.kind === "layout" && /[ \t]/.test(text.charAt(part.start)));
  if (!margin) return false;
  // NUL marks where a line may start without the margin, and U+0001 stands for the margin.
  const marked = parts.map((part) => {
    if (part.kind === "interpolation") return "\0";
    if (part.kind === "escape") return part.value.replace(/[\r\n]/g, "\0");
    return part.kind === "layout" && part.value === "" ? "\x01" : partValue(text, part);
  });
  const blocks = marked.join("").match(/"""(?:\\"""|[\s\S])*?"""/g) ?? [];
  return blocks.some((block) => block.includes("\0") || /\n[ \t]/.test(block));
}

function nameBefore(tokens: readonly Token[], first: number): string | undefined {
  const name = tokens[first - (textAt(tokens, first - 3) === "::" ? 4 : 2)];
  return textAt(tokens, first - 1) === "=" && name?.kind === "name" ? name.text : undefined;
}
