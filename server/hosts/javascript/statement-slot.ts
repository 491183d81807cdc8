import { indentAt, isOnBlankLine } from "../../base/lines";
import type { Span } from "../../base/span";
import type { Slot } from "../host";
import { isOpener, matchBrackets, type Token, textAt } from "./tokens";

const CONTINUES = new Set("else catch finally while as satisfies in instanceof from extends implements".split(" "));
const UNFINISHED = new Set(
  "else do export default const let var new await typeof extends implements as satisfies in instanceof from async".split(
    " ",
  ),
);
const BEFORE_BLOCK = new Set(["=>", "else", "try", "catch", "finally", "do"]);
const BEFORE_CONDITION = new Set(["if", "while", "for"]);

export interface StatementSlot extends Slot {
  isTopLevel: boolean;
  /** Whether the next statement would otherwise continue the new one, as `[1].map(f)` would. */
  needsSemicolon: boolean;
  /** After the imports and directives that open the script; `isFirst` where it has none. */
  importAt: { at: number; indent: string; isFirst: boolean };
}

/** The first place at or after an offset where a statement may stand, in the innermost block that holds statements. */
export function statementSlot(
  text: string,
  tokens: Token[],
  region: Span,
  offset: number,
  unit: string,
): StatementSlot {
  const script = new Script(text, tokens);
  const startOf = (index: number): number => tokens[index]?.start ?? region.end;
  const open = tokens.findLastIndex(
    (token, index) => token.end <= offset && script.opensBlock(index) && offset <= startOf(script.closerOf(index)),
  );
  const top = script.boundaries(0, tokens.length);
  const isPreamble = (index: number): boolean =>
    tokens[index]?.kind === "string" || (textAt(tokens, index) === "import" && !/[(.]/.test(textAt(tokens, index + 1)));
  const body = top.find((index) => !isPreamble(index)) ?? tokens.length;
  const [first, last] = open < 0 ? [0, tokens.length] : [open + 1, script.closerOf(open)];
  const within = open < 0 ? region : { start: startOf(open) + 1, end: startOf(last) };
  const boundaries = open < 0 ? top.filter((index) => index >= body) : script.boundaries(first, last);
  const next = boundaries.find((index) => startOf(index) >= offset) ?? last;

  /** Past the comments that end the line of the token before. */
  const after = (index: number): number => {
    const from = tokens[index - 1]?.end ?? region.start;
    const gap = text.slice(from, startOf(index));
    // Comments that open a file, such as a licence, stay at its top.
    if (index === 0) return from + (/^[\s\S]*(?:\*\/|\/\/.*)(?=\r?\n[ \t]*\r?\n|\s*$)/.exec(gap)?.[0].length ?? 0);
    return from + (/^(?:[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/))*/.exec(gap)?.[0].length ?? 0);
  };
  const earliest = after(next);
  const passed = text.slice(earliest, offset).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");
  const isFree = earliest <= offset && offset <= startOf(next) && isOnBlankLine(text, offset) && passed.trim() === "";
  const topIndent = tokens[0] && text.slice(0, startOf(0)).includes("\n") ? indentAt(text, startOf(0)) : "";
  const isSpread = first < last && text.slice(within.start, startOf(first)).includes("\n");
  const nested = isSpread ? indentAt(text, startOf(first)) : indentAt(text, within.start) + unit;
  return {
    at: isFree ? offset : earliest,
    indent: open < 0 ? topIndent : nested,
    within,
    isTopLevel: open < 0,
    needsSemicolon: next < last && tokens[next]?.kind !== "name",
    importAt: { at: after(body), indent: topIndent, isFirst: body === 0 },
  };
}

class Script {
  private readonly closers: Int32Array;

  constructor(
    private readonly text: string,
    private readonly tokens: Token[],
  ) {
    this.closers = matchBrackets(tokens);
  }

  closerOf(open: number): number {
    return this.closers[open] ?? this.tokens.length;
  }

  /** In doubt it says no, which only moves the new statement further out. */
  opensBlock(index: number): boolean {
    // JSX leaves no tokens, so its braces seem to follow whatever came before the element.
    if (this.at(index) !== "{" || /\S/.test(this.gapBefore(index))) return false;
    if (BEFORE_BLOCK.has(this.at(index - 1))) return !this.isInType(index);
    let close = index - 1;
    const isTypePart = (at: number): boolean => this.tokens[at]?.kind === "name" || /^[<>[\].|,]$/.test(this.at(at));
    while (isTypePart(close)) close--;
    if (close < index - 1 && (this.at(close--) !== ":" || /^[<|,]$/.test(this.at(index - 1)))) return false;
    if (this.at(close) !== ")") return false;
    const head = this.openerOf(close);
    return this.at(head - 1) !== "switch" && this.at(head - 2) !== "extends";
  }

  /** The indexes of the tokens that start a statement between two indexes, and then the last of those. */
  boundaries(first: number, last: number): number[] {
    const found = [];
    let isDecorated = false;
    for (let index = first; index < last; index = isOpener(this.at(index)) ? this.closerOf(index) + 1 : index + 1) {
      if (index === first || (!isDecorated && this.startsStatement(index))) found.push(index);
      if (this.at(index) === "@" || this.at(index) === "class") isDecorated = this.at(index) === "@";
    }
    return [...found, last];
  }

  private startsStatement(index: number): boolean {
    const [before, word] = [this.at(index - 1), this.at(index)];
    if (CONTINUES.has(word)) return false;
    if (before === ";") return true;
    if ((this.tokens[index]?.kind !== "name" && word !== "@") || !this.gapBefore(index).includes("\n")) return false;
    if (before === ")") return !BEFORE_CONDITION.has(this.at(this.openerOf(index - 1) - 1));
    if (this.tokens[index - 1]?.kind === "punctuation") return before === "}" || before === "]";
    return !UNFINISHED.has(before);
  }

  /** Whether `=> {` is part of a function's type, as far as its line and its first member tell. */
  private isInType(open: number): boolean {
    if (this.at(open - 1) !== "=>") return false;
    const head = this.tokens[this.at(open - 2) === ")" ? this.openerOf(open - 2) : open]?.start ?? 0;
    const line = this.text.slice(this.text.lastIndexOf("\n", head) + 1, head);
    const isMember = ["readonly", "["].includes(this.at(open + 1)) || [":", "?"].includes(this.at(open + 2));
    return isMember || /^\s*(?:export\s+)?(?:declare|type|interface)\s+\w/.test(line);
  }

  private openerOf(close: number): number {
    return this.closers.lastIndexOf(close, close - 1);
  }

  private gapBefore(index: number): string {
    return this.text.slice(this.tokens[index - 1]?.end, this.tokens[index]?.start);
  }

  private at(index: number): string {
    return textAt(this.tokens, index);
  }
}
