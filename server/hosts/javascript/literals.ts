// Turns string and template tokens into `Template`s. Which of them hold GraphQL is decided in documents.ts.
import type { Expression, Part, Template } from "../types";
import { literalParts } from "./escapes";
import { ExpressionReader } from "./expressions";
import { isCloser, type Token, textAt } from "./tokens";

/** A string or template, and where it stands among its neighbours. */
export interface Literal {
  token: Token;
  index: number;
  reader: ExpressionReader;
}

const LONGEST_OPERAND = 64;
const ENDS_OPERAND = new Set([",", ";", "?", ":", "=", "const", "let", "var", "export", "return"]);

export function templateOf(text: string, literal: Literal, isRaw: boolean): Template {
  const { token, index, reader } = literal;
  const label = token.template?.label;
  const { start, end, quoting, parts, closed, last } =
    token.kind === "string" ? joinedStrings(text, literal) : backticks(text, literal, isRaw);
  // Spelt out, since spreading objects here took a fifth of an edit to a large file.
  const template: Template = {
    start,
    end,
    quoting,
    parts,
    closed,
    isString: !label || label.form === "comment",
    name: nameBefore(reader, label?.first ?? index),
    listed: label?.form === "call" ? listedAfter(reader, last) : [],
  };
  if (label?.form !== "tag" && textAt(reader.tokens, last + 1) === "+") template.isContinued = true;
  return template;
}

/** `last` is the index of its last token. */
type Body = Pick<Template, "start" | "end" | "quoting" | "parts" | "closed"> & { last: number };

function backticks(text: string, { token, index }: Literal, isRaw: boolean): Body {
  const { closed = false, interpolations = [] } = token.template ?? {};
  const span = { start: token.start + 1, end: closed ? token.end - 1 : token.end };
  let at = span.start;
  const parts = interpolations.flatMap(({ start, end, tokens }): Part[] => {
    const before = literalParts(text, at, start, isRaw);
    at = end;
    return [...before, { kind: "interpolation", start, end, expression: new ExpressionReader(text, tokens).read(0) }];
  });
  const quoting = isRaw ? "raw-backtick" : "backtick";
  return {
    start: span.start,
    end: span.end,
    quoting,
    parts: parts.concat(literalParts(text, at, span.end, isRaw)),
    closed,
    last: index,
  };
}

/** `"a" + b + "c"` is one template. What lies between its strings is an interpolation, so no edit overwrites it. */
function joinedStrings(text: string, { token, index, reader }: Literal): Body {
  const parts = literalParts(text, token.start + 1, token.end - 1, false);
  let quoting = text.charAt(token.start) === '"' ? "double-quote" : "single-quote";
  let [last, end] = [index, token.end - 1];
  for (let next = nextString(reader, last); next !== undefined; next = nextString(reader, last)) {
    const piece = reader.tokens[next] as Token;
    const expression: Expression =
      next === last + 2
        ? { kind: "text", value: "" }
        : new ExpressionReader(text, reader.tokens.slice(last + 2, next - 1)).read(0);
    parts.push({ kind: "interpolation", start: end, end: piece.start + 1, expression });
    [last, end] = [next, piece.end - 1];
    for (const part of literalParts(text, piece.start + 1, end, false)) parts.push(part);
    if (text.charAt(piece.start) !== text.charAt(token.start)) quoting = "either-quote";
  }
  return { start: token.start + 1, end, quoting, parts, closed: true, last };
}

/** The next string of the same sum. */
function nextString(reader: ExpressionReader, index: number): number | undefined {
  const { tokens } = reader;
  if (textAt(tokens, index + 1) !== "+") return undefined;
  for (let at = index + 2, steps = 0; at < tokens.length && steps < LONGEST_OPERAND; at = reader.after(at), steps++) {
    if (ENDS_OPERAND.has(textAt(tokens, at)) || isCloser(textAt(tokens, at))) break;
    const isWhole = textAt(tokens, at - 1) === "+" && textAt(tokens, at + 1) !== ".";
    if (tokens[at]?.kind === "string" && isWhole) return at;
  }
  return undefined;
}

function nameBefore(reader: ExpressionReader, first: number): string | undefined {
  const { tokens } = reader;
  if (textAt(tokens, first - 1) === ":") {
    return [",", "{"].includes(textAt(tokens, first - 3)) ? reader.keyAt(first - 2) : undefined;
  }
  if (textAt(tokens, first - 1) !== "=") return undefined;
  // The name may be followed by a type.
  for (let at = first - 2; at > first - 64 && at > 0 && textAt(tokens, at) !== "="; at--) {
    const declared = ["const", "let", "var"].includes(textAt(tokens, at - 1));
    if (declared && textAt(tokens, at + 1) === ":") return reader.keyAt(at);
  }
  return reader.keyAt(first - 2);
}

function listedAfter(reader: ExpressionReader, index: number): Expression[] {
  if (textAt(reader.tokens, index + 1) !== "," || textAt(reader.tokens, index + 2) !== "[") return [];
  return reader.items(index + 2).map((start) => reader.read(start));
}
