import { firstIndex } from "../../base/binary-search";
import type { Span } from "../../base/span";
import { type Expression, type Scope, UNKNOWN } from "../types";
import { EXPOSING_WORDS } from "./context";
import { ExpressionReader } from "./expressions";
import { importAt, namesInBraces } from "./imports";
import { isOpener, type Token, textAt } from "./tokens";

const EXPOSING = new RegExp(`\\b(?:${EXPOSING_WORDS})\\b`, "g");
const LONGEST_TYPE = 64;
const LONGEST_BODY = 64;
const AFTER_BODY = new Set([")", "}", "]", ";", ",", "const", "export"]);
const NOT_PARAMETERS = new Set(["if", "while", "switch", "with"]);

/** Collects a file's constants, imports and exports, and the parameters and variables that may shadow them. */
export function readScope(text: string, tokens: readonly Token[], places: readonly { start: number }[]): Scope {
  const scope: Scope = { bindings: new Map(), exports: new Map(), reexports: [] };
  const escapes = Array.from(text.matchAll(EXPOSING), (match) => match.index);
  const anchors = [...places.map(({ start }) => start), ...escapes].sort((one, other) => one - other);
  new ScopeReader(text, tokens, { start: 0, end: text.length }, scope, anchors).read();
  return scope;
}

function memberOf(specifier: string, imported: string): Expression {
  const object: Expression = { kind: "module", specifier };
  return imported === "*" ? object : { kind: "member", object, key: imported };
}

class ScopeReader {
  private readonly reader: ExpressionReader;
  private readonly blocks: Span[] = [];

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly whole: Span,
    private readonly scope: Scope,
    /** Where documents are, and words that make a nested name visible outside. Brackets that hold none are passed over. */
    private readonly anchors: readonly number[],
  ) {
    this.reader = new ExpressionReader(text, tokens);
  }

  read(): void {
    for (let index = 0; index < this.tokens.length; index++) {
      const token = this.tokens[index] as Token;
      if (token.text === "(") this.readParameters(index);
      if (isOpener(token.text)) {
        const close = this.reader.closerOf(index);
        const span = this.spanOf(index, close);
        if (close < this.tokens.length && !this.matters(span)) index = close;
        else if (token.text === "{") this.blocks.push(span);
      } else if (token.text === "}") this.blocks.pop();
      else if (token.kind === "name" && this.at(index - 1) !== ".") this.readStatement(index);
      for (const interpolation of token.template?.interpolations ?? []) {
        if (this.matters(interpolation))
          new ScopeReader(this.text, interpolation.tokens, interpolation, this.scope, this.anchors).read();
      }
    }
  }

  private matters({ start, end }: Span): boolean {
    return (this.anchors[firstIndex(this.anchors, (anchor) => anchor >= start)] ?? end) < end;
  }

  private readStatement(index: number): void {
    const word = this.at(index);
    const next = this.at(index + 1);
    if (next === "=>") this.bind(word, UNKNOWN, this.spanOf(index, this.bodyEnd(index + 2)));
    else if (next === ".") this.readAssignment(index);
    else if (word === "const" || word === "let" || word === "var") this.readDeclaration(index);
    else if (word === "enum" && this.at(index + 2) === "{") this.readEnum(index);
    else if (word === "static" && this.at(index + 2) === "=") this.readStaticMember(index);
    else if (word === "import") this.readImport(index);
    else if (word === "export") this.readExport(index);
  }

  private readDeclaration(index: number): void {
    const isConstant = this.at(index) === "const";
    const equals = this.equalsSign(this.reader.after(index + 1));
    const value = isConstant && equals !== undefined ? this.reader.read(equals + 1) : UNKNOWN;
    if (this.at(index + 1) === "[") this.shadow(index + 1, this.block());
    else if (this.at(index + 1) !== "{") this.bind(this.at(index + 1), value);
    else {
      for (const start of this.reader.items(index + 1)) {
        const target = this.at(start + 1) === ":" ? start + 2 : start;
        const key = this.reader.keyAt(start);
        if (key === undefined || this.tokens[target]?.kind !== "name") this.shadow(index + 1, this.block());
        else this.bind(this.at(target), { kind: "member", object: value, key });
      }
    }
  }

  private equalsSign(index: number): number | undefined {
    if (this.at(index) !== ":") return this.at(index) === "=" ? index : undefined;
    for (let at = index, steps = 0; steps < LONGEST_TYPE; at = this.reader.after(at), steps++) {
      if (this.at(at) === "=") return at;
      if (this.at(at) === ";" || this.at(at) === "const") break;
    }
    return undefined;
  }

  private readEnum(index: number): void {
    const entries = this.reader.items(index + 2).map((start) => ({
      key: this.reader.keyAt(start) ?? "",
      value: this.at(start + 1) === "=" ? this.reader.read(start + 2) : UNKNOWN,
    }));
    this.bind(this.at(index + 1), { kind: "object", entries });
  }

  private readStaticMember(index: number): void {
    const header = this.text.slice(Math.max(0, this.block().start - 200), this.block().start);
    const owner = /\bclass\s+([\w$]+)[^{}]*$/.exec(header)?.[1];
    if (owner) this.bind(`${owner}.${this.at(index + 1)}`, this.reader.read(index + 3), this.whole);
  }

  private readAssignment(index: number): void {
    let last = index;
    while (this.at(last + 1) === ".") last += 2;
    if (this.at(last + 1) !== "=") return;
    const path = this.tokens.slice(index, last + 1).reduce((joined, token) => joined + token.text, "");
    const value = this.reader.read(last + 2);
    const exported = /^(?:module\.)?exports\.([\w$]+)$/.exec(path)?.[1];
    if (exported) this.scope.exports.set(exported, value);
    else if (path !== "module.exports") this.bind(path, this.blocks.length > 0 ? UNKNOWN : value, this.whole);
    else {
      this.scope.exports.set("default", value);
      for (const entry of value.kind === "object" ? value.entries : []) {
        if (entry.key) this.scope.exports.set(entry.key, entry.value);
      }
    }
  }

  private readImport(index: number): void {
    const found = importAt(this.reader, index);
    for (const { imported, local } of found?.names ?? []) this.bind(local, memberOf(found?.specifier ?? "", imported));
  }

  private readExport(index: number): void {
    const { exports, reexports } = this.scope;
    const next = this.at(index + 1);
    const local = (name: string): Expression => ({ kind: "name", name, at: this.tokens[index]?.start ?? 0 });
    const passedOn = importAt(this.reader, index);
    if (passedOn) {
      for (const { imported, local: name } of passedOn.names) {
        if (name === "*") reexports.push(passedOn.specifier);
        else exports.set(name, memberOf(passedOn.specifier, imported));
      }
    } else if (next === "{") {
      for (const { imported, local: name } of namesInBraces(this.reader, index + 1)) exports.set(name, local(imported));
    } else if (next === "default") {
      const declares = this.at(index + 2) === "function" || this.at(index + 2) === "class";
      exports.set("default", declares ? local(this.at(index + 3)) : this.reader.read(index + 2));
    } else if (["const", "let", "var", "enum", "function", "class"].includes(next)) {
      const name = this.at(this.at(index + 2) === "enum" ? index + 3 : index + 2);
      exports.set(name, local(name));
    }
  }

  private readParameters(open: number): void {
    if (NOT_PARAMETERS.has(this.at(open - 1))) return;
    let body = this.reader.after(open);
    // Past a return type, if there is one.
    for (let steps = this.at(body) === ":" ? 0 : LONGEST_TYPE; steps < LONGEST_TYPE; steps++) {
      if (this.at(body) === "=>" || this.at(body) === ";" || (this.at(body) === "{" && steps > 1)) break;
      body = this.reader.after(body);
    }
    if (this.at(body) === "{") this.shadow(open, this.spanOf(open, this.reader.closerOf(body)));
    else if (this.at(body) === "=>") this.shadow(open, this.spanOf(open, this.bodyEnd(body + 1)));
  }

  private bodyEnd(index: number): number {
    if (this.at(index) === "{") return this.reader.closerOf(index);
    for (let at = index, steps = 0; steps < LONGEST_BODY; steps++, at = this.reader.after(at)) {
      if (AFTER_BODY.has(this.at(at))) return at - 1;
    }
    return this.tokens.length;
  }

  /** Marks each name that a pattern or parameter list may declare as unknown, so that it hides an outer constant. */
  private shadow(open: number, span: Span): void {
    if (!this.matters(span) && span !== this.whole) return;
    const close = Math.min(this.reader.closerOf(open), open + 1000);
    for (let at = open + 1; at < close; at++) {
      const isDefault = this.at(at - 1) === "=" || this.at(at - 1) === ".";
      if (this.tokens[at]?.kind === "name" && !isDefault) this.bind(this.at(at), UNKNOWN, span);
    }
  }

  private bind(name: string, value: Expression, span: Span = this.block()): void {
    const binding = { start: span.start, end: span.end, value };
    const known = this.scope.bindings.get(name);
    if (known) known.push(binding);
    else this.scope.bindings.set(name, [binding]);
  }

  private block(): Span {
    return this.blocks.at(-1) ?? this.whole;
  }

  private spanOf(first: number, last: number): Span {
    return { start: this.tokens[first]?.start ?? 0, end: this.tokens[last]?.end ?? this.whole.end };
  }

  private at(index: number): string {
    return textAt(this.tokens, index);
  }
}
