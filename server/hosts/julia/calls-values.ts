import type { Span } from "../../base/span";
import type { Part } from "../types";
import { startsStatement } from "./statements";
import { partValue, stringParts } from "./strings";
import { type Token, textAt } from "./tokens";

/** Its span is the text between the quotes, or after a symbol's colon. */
export interface Literal extends Span {
  kind: "string" | "symbol";
  value: string;
  parts: Exclude<Part, { kind: "interpolation" }>[];
}

export interface Call extends Span {
  kind: "call";
  /** `["GQL", "query"]` for `GQL.query(…)`. */
  callee: string[];
  values: JuliaValue[];
  keywords: Map<string, JuliaValue>;
  keywordNames: Literal[];
  /** Whether `; rest...` may supply more keywords. */
  hasSplat: boolean;
  /** False while a bracket or quote in it is missing. */
  isClosed: boolean;
}

export interface Vector extends Span {
  kind: "vector";
  /** "Any" for `Any[…]`; empty where Julia infers it. */
  elementType: string;
  values: JuliaValue[];
}

export interface Dictionary extends Span {
  kind: "dictionary";
  /** Such as "Dict", "OrderedDict" or "NamedTuple". */
  type: string;
  entries: Entry[];
}

/** A value that names nothing in the operation, though its type may be wrong for its place. */
export interface OtherValue extends Span {
  kind: "other";
  type: "number" | "Bool" | "nothing" | "missing" | "Tuple" | "Pair" | "Matrix";
  /** As written, for those that are one word. */
  text: string;
  /** A tuple's items, or a pair's two sides. */
  values: JuliaValue[];
}

/** As much of a Julia value as is written out. */
export type JuliaValue = Literal | Call | Vector | Dictionary | OtherValue | { kind: "unknown" };

export function isLiteral(value: JuliaValue | undefined): value is Literal {
  return value?.kind === "string" || value?.kind === "symbol";
}

interface Entry {
  key: JuliaValue;
  value: JuliaValue;
}

/** The tokens between two separators; `to` is exclusive. */
interface Item {
  from: number;
  to: number;
  isAfterSemicolon: boolean;
}

const UNKNOWN: JuliaValue = { kind: "unknown" };
const OPENERS = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));
const DICTIONARY = /^(?:Ordered|Little|Sorted)?Dict$/;
const WORDS = new Map<string, OtherValue["type"]>([
  ["true", "Bool"],
  ["false", "Bool"],
  ["nothing", "nothing"],
  ["missing", "missing"],
]);
const DEEPEST = 40;

/** Reads calls and the collections in their arguments, also while brackets and quotes are missing. */
export class ValueReader {
  /** For each opening bracket, the index of the token that ends it, which for an unclosed one is not its own closer. */
  private readonly ends = new Map<number, number>();
  private readonly unclosed = new Set<number>();
  private isBroken = false;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
  ) {
    const open: number[] = [];
    for (const [index, { text }] of tokens.entries()) {
      if (text === "(" || text === "[" || text === "{") open.push(index);
      const opener = OPENERS.get(text);
      if (!opener || !open.slice(-DEEPEST).some((at) => textAt(tokens, at) === opener)) continue;
      for (let at = open.pop(); at !== undefined; at = open.pop()) {
        this.ends.set(at, index);
        if (textAt(tokens, at) === opener) break;
        this.unclosed.add(at);
      }
    }
    let lineEnd = 0;
    for (const at of open) {
      lineEnd = Math.max(lineEnd, at + 1);
      while (lineEnd < tokens.length && !startsStatement(tokens, lineEnd)) lineEnd++;
      this.ends.set(at, lineEnd);
      this.unclosed.add(at);
    }
  }

  /** The index after the token, or after all of the bracket that it opens. */
  after(index: number): number {
    const end = this.ends.get(index) ?? index;
    return this.unclosed.has(index) ? end : end + 1;
  }

  /** The call whose possibly dotted name starts at the index. */
  callAt(index: number): Call | undefined {
    this.isBroken = false;
    const { callee, next } = this.nameAt(index);
    return this.opens("(", next) ? this.call(callee, index, next, 0) : undefined;
  }

  private call(callee: string[], first: number, bracket: number, depth: number): Call {
    const { tokens } = this;
    const values: JuliaValue[] = [];
    const keywords = new Map<string, JuliaValue>();
    const keywordNames: Literal[] = [];
    let hasSplat = false;
    for (const { from, to, isAfterSemicolon } of this.itemsIn(bracket)) {
      const name = tokens[from];
      const isKeyword = textAt(tokens, from + 1) === "=" || (isAfterSemicolon && to === from + 1);
      if (isKeyword && name?.kind === "name") keywordNames.push(symbol(name));
      if (textAt(tokens, from + 1) === "=") keywords.set(textAt(tokens, from), this.value(from + 2, to, depth + 1));
      else if (!isAfterSemicolon) values.push(this.value(from, to, depth + 1));
      else if (to === from + 1) keywords.set(textAt(tokens, from), UNKNOWN);
      else hasSplat = true;
    }
    const span = this.spanOf(first, this.after(bracket));
    const isClosed = !this.isBroken;
    return { kind: "call", ...span, callee, values, keywords, keywordNames, hasSplat, isClosed };
  }

  private value(from: number, to: number, depth: number): JuliaValue {
    const { tokens } = this;
    const token = tokens[from];
    if (!token || from >= to || depth > DEEPEST) return UNKNOWN;
    const span = this.spanOf(from, to);
    const other = (type: OtherValue["type"], values: JuliaValue[] = [], text = ""): JuliaValue => ({
      kind: "other",
      ...span,
      type,
      text,
      values,
    });
    const keyEnd = from + (token.kind === "string" ? 1 : token.text === ":" ? 2 : 0);
    if (keyEnd > from && keyEnd < to && textAt(tokens, keyEnd) === "=>")
      return other("Pair", [this.value(from, keyEnd, depth + 1), this.value(keyEnd + 1, to, depth + 1)]);
    if (token.kind === "string") return this.string(from, to);
    const isNumber = to - from === (token.text === "-" ? 2 : 1) && tokens[to - 1]?.kind === "number";
    const word = isNumber ? "number" : to === from + 1 ? WORDS.get(token.text) : undefined;
    if (word) return other(word, [], this.text.slice(span.start, span.end));
    if (token.text === ":" && to === from + 1) return symbol({ text: "", start: token.end, end: token.end });
    const second = tokens[from + 1];
    // Julia reads `:true` as `true`.
    if (token.text === ":" && to === from + 2 && WORDS.get(second?.text ?? "") === "Bool")
      return other("Bool", [], second?.text);
    if (token.text === ":") return second?.kind === "name" && to === from + 2 ? symbol(second) : UNKNOWN;
    const { callee, next } = this.nameAt(from);
    if (!this.ends.has(next) || this.after(next) < to) return UNKNOWN;
    const items = this.itemsIn(next);
    if (textAt(tokens, next) === "[") {
      // `Any[…]` is a vector, and `names[…]` is an element of one.
      if (callee.length > 0 && !/^(?:Any|\w*String|\w*Dict|Alias|Union|Pair|Vector)$/.test(callee.at(-1) ?? ""))
        return UNKNOWN;
      const values = items.map((item) => this.value(item.from, item.to, depth + 1));
      if (!this.isBroken && items.some((item) => this.isRow(item))) return other("Matrix");
      return { kind: "vector", ...span, elementType: callee.at(-1) ?? "", values };
    }
    if (callee.length === 0) {
      if (items.some((item) => textAt(tokens, item.from + 1) === "=")) return this.namedTuple(span, items, depth);
      const isTuple = items.length !== 1 || textAt(tokens, to - 2) === ",";
      if (!isTuple || token.text !== "(" || items.some((item) => item.isAfterSemicolon)) return UNKNOWN;
      return other(
        "Tuple",
        items.map((item) => this.value(item.from, item.to, depth + 1)),
      );
    }
    if (!DICTIONARY.test(callee.at(-1) ?? "")) return this.call(callee, from, next, depth);
    const [only] = items;
    const isList = only && items.length === 1 && textAt(tokens, only.from) === "[" && this.after(only.from) >= only.to;
    const pairs = isList ? this.itemsIn(only.from) : items;
    return {
      kind: "dictionary",
      ...span,
      type: callee.at(-1) ?? "",
      entries: pairs.map((item) => this.pair(item, depth + 1)),
    };
  }

  /** Without an arrow, a literal is a key that is still being typed. */
  private pair({ from, to }: Item, depth: number): Entry {
    let arrow = from;
    while (arrow < to && textAt(this.tokens, arrow) !== "=>") arrow = this.after(arrow);
    return { key: this.value(from, Math.min(arrow, to), depth), value: this.value(arrow + 1, to, depth) };
  }

  private namedTuple(span: Span, items: Item[], depth: number): JuliaValue {
    const isNamed = ({ from }: Item): boolean => textAt(this.tokens, from + 1) === "=";
    const entries = items.map((item): Entry => {
      const name = this.tokens[item.from];
      if (name?.kind !== "name" || !(isNamed(item) || item.to === item.from + 1))
        return { key: UNKNOWN, value: UNKNOWN };
      return { key: symbol(name), value: this.value(item.from + 2, item.to, depth + 1) };
    });
    return { kind: "dictionary", ...span, type: "NamedTuple", entries };
  }

  /** As in `["id" "title"]`, where the comma is missing. */
  private isRow({ from, to }: Item): boolean {
    return to > from + 1 && this.tokens.slice(from, to).every(({ kind }) => kind === "string");
  }

  private spanOf(from: number, to: number): Span {
    return { start: this.tokens[from]?.start ?? 0, end: this.tokens[to - 1]?.end ?? 0 };
  }

  private string(from: number, to: number): JuliaValue {
    const { text } = this;
    const token = this.tokens[from];
    const literal = token?.string;
    if (!token || !literal || (literal.prefix !== "" && literal.prefix !== "raw")) return UNKNOWN;
    const { start, end } = literal;
    // A string whose quote is missing runs on to the next one's opening quote.
    const runsOn = !literal.isTriple && /\n/.test(text.slice(start, end)) && (to > from + 1 || token.end > end + 1);
    if (!literal.closed || runsOn) {
      this.isBroken = true;
      const value = /^[\w ]*/.exec(text.slice(start, end))?.[0] ?? "";
      const span = { start, end: start + value.length };
      return { kind: "string", ...span, value, parts: [{ kind: "text", ...span }] };
    }
    if (to > from + 1 || literal.interpolations.length > 0) return UNKNOWN;
    const exact = stringParts(text, literal);
    const parts = exact.map((part): Literal["parts"][number] =>
      part.kind === "text" ? part : { kind: "escape", start: part.start, end: part.end, value: partValue(text, part) },
    );
    return { kind: "string", start, end, parts, value: exact.map((part) => partValue(text, part)).join("") };
  }

  private itemsIn(bracket: number): Item[] {
    const { tokens } = this;
    const end = this.ends.get(bracket) ?? bracket;
    const isVector = textAt(tokens, bracket) === "[";
    const items: Item[] = [];
    let current: Item | undefined;
    let isAfterSemicolon = false;
    if (this.unclosed.has(bracket)) this.isBroken = true;
    for (let index = bracket + 1; index < end; index = this.after(index)) {
      const text = textAt(tokens, index);
      isAfterSemicolon ||= text === ";";
      if (text === "," || text === ";") current = undefined;
      else if (current && !(isVector && text !== "for" && startsStatement(tokens, index)))
        current.to = this.after(index);
      else {
        current = { from: index, to: this.after(index), isAfterSemicolon };
        items.push(current);
      }
    }
    return items;
  }

  /** A dotted name and any type parameters. It is empty where there is none. */
  private nameAt(index: number): { callee: string[]; next: number } {
    const callee: string[] = [];
    let next = index;
    while (this.tokens[next]?.kind === "name") {
      callee.push(textAt(this.tokens, next++));
      if (textAt(this.tokens, next) !== "." || this.tokens[next + 1]?.kind !== "name") break;
      next++;
    }
    return { callee, next: this.opens("{", next) ? this.after(next) : next };
  }

  private opens(bracket: string, index: number): boolean {
    return textAt(this.tokens, index) === bracket && this.tokens[index]?.start === this.tokens[index - 1]?.end;
  }
}

function symbol({ text, start, end }: Span & { text: string }): Literal {
  return { kind: "symbol", start, end, value: text, parts: [{ kind: "text", start, end }] };
}
