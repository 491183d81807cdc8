import type { GraphQLArgument, GraphQLInputField } from "graphql";
import { isNonNullType } from "graphql";
import type { SyntaxContext } from "../../analysis/syntax-context";

type Input = GraphQLArgument | GraphQLInputField;

export function isRequired({ type, defaultValue }: Input): boolean {
  return isNonNullType(type) && defaultValue === undefined;
}

/** `a: $1, b: $2` for those that must be given. */
export function requiredInputs(inputs: readonly Input[]): string {
  return inputs
    .filter(isRequired)
    .map(({ name }, index) => `${name}: $${index + 1}`)
    .join(", ");
}

export function isCallWritten({ next }: SyntaxContext): boolean {
  return next?.text === "(";
}

/** Empty where none is required, or where a call is already written. */
export function callSnippet(inputs: readonly Input[], context: SyntaxContext): string {
  const required = isCallWritten(context) ? "" : requiredInputs(inputs);
  return required && `(${required})`;
}

/** On lines of its own if the word has a line to itself. Empty where it would land before the rest of the selection. */
export function selectionSnippet({ document: { text }, token, next }: SyntaxContext): string {
  if (next && /^[({@]/.test(next.text)) return "";
  const before = text.slice(text.lastIndexOf("\n", token.start - 1) + 1, token.start);
  const endsLine = /^[ \t]*(?:[\r\n]|$)/.test(text.slice(token.end));
  return endsLine && !before.includes("{") ? " {\n\t$0\n}" : " { $0 }";
}
