import { type Token, textAt } from "./tokens";

/** What marks a string as GraphQL. `first` and `last` are the tokens of the whole expression. */
export interface Label {
  first: number;
  last: number;
  isSyntaxOnly: boolean;
}

/** Recognises `gql"…"`, `@gql_str "…"` and `@gql_str("…")`, also qualified, at the string's token. */
export function labelOf(tokens: readonly Token[], index: number, tags: readonly string[]): Label | undefined {
  const token = tokens[index];
  if (token?.kind !== "string" || !token.string) return undefined;
  const { prefix } = token.string;
  if (prefix) {
    return tags.includes(prefix) ? { first: qualified(tokens, index), last: index, isSyntaxOnly: false } : undefined;
  }
  const isCall = textAt(tokens, index - 1) === "(";
  const macro = index - (isCall ? 2 : 1);
  const tag = /^@(?:.*\.)?(.+)_str$/.exec(textAt(tokens, macro))?.[1];
  if (!tag || !tags.includes(tag) || (token.startsLine && !isCall)) return undefined;
  const flagAt = index + (isCall ? 2 : 1);
  const follows = isCall ? textAt(tokens, index + 1) === "," : !tokens[flagAt]?.startsLine;
  const flag = follows ? textAt(tokens, flagAt) : "";
  let last = flag === "true" || flag === "false" ? flagAt : index;
  if (isCall && textAt(tokens, last + 1) === ",") last++;
  if (isCall && textAt(tokens, last + 1) === ")") last++;
  return { first: qualified(tokens, macro), last, isSyntaxOnly: flag === "false" };
}

function qualified(tokens: readonly Token[], index: number): number {
  let first = index;
  while (textAt(tokens, first - 1) === "." && tokens[first - 2]?.kind === "name") first -= 2;
  return first;
}
