import type { Span } from "../../base/span";
import { labelOf } from "./labels";
import { type Token, textAt } from "./tokens";

export const MACRO = "@gql_str";

/** One `gql"…"` or `@gql_str "…"`. Its span is the whole expression. */
export interface MacroUse extends Span {
  /** `["GQL", "@gql_str"]` for `GQL.gql"…"`. */
  callee: string[];
  /** Where its template starts. */
  textStart: number;
  /** False where the flag `false` follows. */
  validates: boolean;
  /** What Julia also hands to the macro, and which is neither its string nor `true` or `false`. */
  extra?: Span;
}

/** What may follow a macro without parentheses, and is not taken for its argument. */
const ENDS_ARGUMENTS = new Set(") ] } ; : end else elseif catch finally for".split(" "));

/** The use whose string is the token at the index. */
export function macroAt(text: string, tokens: readonly Token[], index: number): MacroUse | undefined {
  const label = labelOf(tokens, index, ["gql"]);
  const token = tokens[index];
  if (!label || !token?.string) return undefined;
  const { prefix, start, end, isTriple, closed } = token.string;
  const head = tokens.slice(label.first, index).map((each) => each.text);
  const owners = head.join("").replace("@", "").split(".").slice(0, -1);
  const use: MacroUse = {
    start: tokens[label.first]?.start ?? start,
    end: tokens[label.last]?.end ?? end,
    callee: [...owners, MACRO],
    textStart: start,
    validates: !label.isSyntaxOnly,
  };
  if (!closed) return use;
  if (prefix) {
    const next = tokens[index + 1];
    const suffix = {
      start: end + (isTriple ? 3 : 1),
      end: next?.kind === "number" && next.start === token.end ? next.end : token.end,
    };
    // Julia 1.12 hands these two on as booleans, and any other suffix as a string or number.
    const flag = text.slice(suffix.start, suffix.end);
    if (flag === "true" || flag === "false") return { ...use, validates: flag === "true" };
    return suffix.end > suffix.start ? { ...use, extra: suffix } : use;
  }
  const isCall = textAt(tokens, index - 1) === "(";
  if (isCall && textAt(tokens, label.last) === ")") return use;
  const last = lastArgument(tokens, label.last);
  // Under `@eval`, the value of `$flag` is put in before the macro runs.
  if (last === label.last || textAt(tokens, label.last + 1) === "$") return use;
  const first = textAt(tokens, index + 1) === "," && isCall ? index + 2 : index + 1;
  return { ...use, extra: { start: tokens[first]?.start ?? end, end: tokens[last]?.end ?? end } };
}

function lastArgument(tokens: readonly Token[], from: number): number {
  let last = from;
  for (let depth = 0, next = tokens[last + 1]; next && !next.startsLine; next = tokens[++last + 1]) {
    if (depth === 0 && ENDS_ARGUMENTS.has(next.text)) break;
    if (/^[([{]$/.test(next.text)) depth++;
    else if (/^[)\]}]$/.test(next.text)) depth--;
  }
  return last;
}
