import { type Expression, startOf, UNKNOWN } from "../types";
import { cook } from "./escapes";
import { isCloser, isOpener, matchBrackets, type Token, textAt } from "./tokens";

const DEEPEST = 32;
const LONGEST_TAG = 64;
const SHORT_LIST = 100;

interface Read {
  expression: Expression;
  next: number;
}

/** Reads constant expressions out of a list of tokens. Whatever else it meets is `UNKNOWN`. */
export class ExpressionReader {
  private closers?: Int32Array;

  constructor(
    private readonly text: string,
    readonly tokens: readonly Token[],
  ) {}

  /** The expression that starts at `index`, provided that nothing after it changes its value. */
  read(index: number, depth = 0): Expression {
    if (depth > DEEPEST) return UNKNOWN;
    let { expression, next } = this.operand(index, depth);
    const operands = [expression];
    while (expression !== UNKNOWN && textAt(this.tokens, next) === "+") {
      ({ expression, next } = this.operand(next + 1, depth));
      operands.push(expression);
    }
    if (expression === UNKNOWN || !this.endsAt(next)) return UNKNOWN;
    return operands.length === 1
      ? expression
      : { kind: "join", operands, isTemplate: false, start: startOf(operands[0]) };
  }

  /** Where each comma-separated item starts, in the brackets that open at `index`. */
  items(index: number): number[] {
    const close = this.closerOf(index);
    const starts = [index + 1];
    for (let at = index + 1; at < close; at = this.after(at)) {
      if (textAt(this.tokens, at) === ",") starts.push(at + 1);
    }
    return starts.filter((start) => start < close);
  }

  closerOf(index: number): number {
    // Imports and most lists hold no other bracket, and matching all those of a file costs far more than this look.
    if (!this.closers && isOpener(textAt(this.tokens, index))) {
      for (let at = index + 1; at < index + SHORT_LIST; at++) {
        const text = textAt(this.tokens, at);
        if (isCloser(text)) return at;
        if (isOpener(text)) break;
      }
    }
    this.closers ??= matchBrackets(this.tokens);
    return this.closers[index] ?? this.tokens.length;
  }

  /** The index after a token, or after the whole group that it opens. */
  after(index: number): number {
    return (isOpener(textAt(this.tokens, index)) ? this.closerOf(index) : index) + 1;
  }

  stringAt(index: number): string | undefined {
    const token = this.tokens[index];
    return token?.kind === "string" ? cook(this.text.slice(token.start + 1, token.end - 1)) : undefined;
  }

  /** A property name, bare or quoted. */
  keyAt(index: number): string | undefined {
    return this.tokens[index]?.kind === "name" ? textAt(this.tokens, index) : this.stringAt(index);
  }

  private endsAt(index: number): boolean {
    const token = this.tokens[index];
    if (!token || token.kind === "name") return token?.text !== "in" && token?.text !== "instanceof";
    return token.text === ";" || token.text === "," || token.text === "@" || isCloser(token.text);
  }

  private operand(index: number, depth: number): Read {
    let { expression, next } = this.document(index) ?? this.primary(index, depth);
    for (let steps = 0; expression !== UNKNOWN; steps++) {
      const text = textAt(this.tokens, next);
      const key = text === "[" ? this.stringAt(next + 1) : this.keyAt(next + 1);
      if (text === "!") next++;
      else if (key !== undefined && (text === "." || text === "?." || text === "[")) {
        expression = steps > DEEPEST ? UNKNOWN : { kind: "member", object: expression, key };
        next = text === "[" ? this.after(next) : next + 2;
      } else break;
    }
    return { expression, next };
  }

  private document(index: number): Read | undefined {
    for (let at = index; at < index + LONGEST_TAG; at++) {
      const token = this.tokens[at];
      if (!token || token.text === ";" || token.text === "=") return undefined;
      if (!token.template) continue;
      const { label } = token.template;
      // A marked string is read as text, since more strings may be added to it.
      if (label?.first !== index || (token.kind === "string" && label.form === "comment")) return undefined;
      const parenthesis = this.tokens[at - 1]?.kind === "marker" ? at - 2 : at - 1;
      const next = label.form === "call" ? this.after(parenthesis) : at + 1;
      return { expression: { kind: "document", start: token.start + 1 }, next };
    }
    return undefined;
  }

  private primary(index: number, depth: number): Read {
    const token = this.tokens[index];
    const next = this.after(index);
    const found = (expression: Expression): Read => ({ expression, next });
    if (!token) return found(UNKNOWN);
    if (token.kind === "marker") return this.primary(next, depth);
    if (token.kind === "string")
      return found({ kind: "text", value: this.stringAt(index) ?? "", start: token.start + 1 });
    if (token.kind === "number") return found(this.number(token, ""));
    if (token.template) return found(this.template(token, depth));
    if (token.text === "(" && this.items(index).length === 1) return found(this.read(index + 1, depth + 1));
    if (token.text === "{") return found(this.object(index, depth));
    const following = this.tokens[next];
    if (token.text === "-" && following?.kind === "number") {
      return { expression: this.number(following, "-"), next: next + 1 };
    }
    return token.kind === "name" ? this.name(token, index, depth) : found(UNKNOWN);
  }

  private name(token: Token, index: number, depth: number): Read {
    const { tokens } = this;
    const next = index + 1;
    if (["true", "false", "null"].includes(token.text))
      return { expression: { kind: "number", value: token.text }, next };
    const specifier = token.text === "require" && textAt(tokens, next) === "(" ? this.stringAt(next + 1) : undefined;
    if (specifier !== undefined) return { expression: { kind: "module", specifier }, next: this.after(next) };
    if (token.text === "Object" && textAt(tokens, next + 1) === "freeze" && depth < DEEPEST) {
      return this.primary(next + 2, depth + 1);
    }
    // A keyword such as `new` or `await` would otherwise pass for a name at the end of a statement.
    if (/^(?:new|await|typeof|function|async|class|void|yield)$/.test(token.text)) return { expression: UNKNOWN, next };
    return { expression: { kind: "name", name: token.text, at: token.start }, next };
  }

  private number(token: Token, sign: string): Expression {
    const value = Number(sign + this.text.slice(token.start, token.end).replaceAll("_", ""));
    return Number.isFinite(value) ? { kind: "number", value: String(value) } : UNKNOWN;
  }

  private template(token: Token, depth: number): Expression {
    if (!token.template?.closed) return UNKNOWN;
    const operands: Expression[] = [];
    let at = token.start + 1;
    for (const { start, end, tokens } of token.template.interpolations) {
      operands.push({ kind: "text", value: cook(this.text.slice(at, start)) });
      operands.push(new ExpressionReader(this.text, tokens).read(0, depth + 1));
      at = end;
    }
    operands.push({ kind: "text", value: cook(this.text.slice(at, token.end - 1)) });
    return { kind: "join", operands, isTemplate: true, start: token.start + 1 };
  }

  private object(index: number, depth: number): Expression {
    const entries = this.items(index).map((start): { key?: string; value: Expression } => {
      const first = textAt(this.tokens, start);
      if (first === "...") return { value: this.read(start + 1, depth + 1) };
      if (first === "[") return { value: UNKNOWN };
      const hasValue = textAt(this.tokens, start + 1) === ":";
      return { key: this.keyAt(start) ?? "", value: this.read(hasValue ? start + 2 : start, depth + 1) };
    });
    return { kind: "object", entries };
  }
}
