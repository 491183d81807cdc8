import type { Span } from "../../base/span";

export interface Token extends Span {
  /** A "marker" is the comment that labels the next template or string as GraphQL; other comments yield no token. */
  kind: "name" | "punctuation" | "string" | "number" | "template" | "marker" | "other";
  /** The source text of a name or of punctuation; empty otherwise. */
  text: string;
  /** A string has it only where it is labelled. */
  template?: TemplateDetail;
}

export interface TemplateDetail {
  closed: boolean;
  /** Each span includes its `${` and `}`. */
  interpolations: (Span & { tokens: Token[] })[];
  /** Present when the template holds GraphQL. */
  label?: Label;
}

export interface Label {
  form: "tag" | "call" | "comment";
  /** The index of the expression's first token, such as that of `Apollo` in `Apollo.gql`. */
  first: number;
}

export function textAt(tokens: readonly Token[], index: number): string {
  return tokens[index]?.text ?? "";
}

/** For each opening bracket, the index of the one that closes it, or the number of tokens if none does. */
export function matchBrackets(tokens: readonly Token[]): Int32Array {
  const closers = new Int32Array(tokens.length).fill(tokens.length);
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (isOpener(token.text)) open.push(index);
    else if (isCloser(token.text)) closers[open.pop() ?? index] = index;
  });
  return closers;
}

export function isOpener(text: string): boolean {
  return text === "(" || text === "{" || text === "[";
}

export function isCloser(text: string): boolean {
  return text === ")" || text === "}" || text === "]";
}
