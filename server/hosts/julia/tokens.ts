import type { Span } from "../../base/span";
import type { Part } from "../types";

/** Comments and white space make no tokens. */
export interface Token extends Span {
  /** A keyword is a name; a macro's text includes its `@`; the symbol `:a` is the punctuation `:` and a name. */
  kind: "name" | "macro" | "number" | "punctuation" | "character" | "string" | "command";
  /** Empty for strings, commands and characters. */
  text: string;
  startsLine: boolean;
  /** For strings and commands. The token's span then includes prefix, quotes and suffix. */
  string?: StringLiteral;
}

/** Its span is the text between the quotes. */
export interface StringLiteral extends Span {
  /** The string macro's name, as `gql` or `r`, which makes the string raw. A qualifier is in the tokens before. */
  prefix: string;
  isTriple: boolean;
  closed: boolean;
  interpolations: Interpolation[];
}

/** Its span includes the `$` and any parentheses; its tokens do not. */
export interface Interpolation extends Span {
  tokens: Token[];
}

export type StringPart =
  | Exclude<Part, { kind: "interpolation" }>
  /** White space that Julia drops or changes: indentation, the first line break, a carriage return. */
  | (Span & { kind: "layout"; value: string })
  | (Interpolation & { kind: "interpolation" });

export function textAt(tokens: readonly Token[], index: number): string {
  return tokens[index]?.text ?? "";
}
