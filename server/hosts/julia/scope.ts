import type { Span } from "../../base/span";
import { type Binding, type Expression, type Scope, UNKNOWN } from "../types";
import { readExpression } from "./expressions";
import { type Statement, startsStatement, statementsOf } from "./statements";
import { type Token, textAt } from "./tokens";

const ASSIGNS = /^\.?[-+*/\\^%&|]?=$/;

/**
 * A global has a value if it is assigned once. Within any other statement, a name that the code mentions may be a
 * parameter or a local, so it has a value only if that mention is its one assignment.
 */
export function readScope(text: string, tokens: readonly Token[], tags: readonly string[]): Scope {
  const statements = statementsOf(tokens);
  const spanOf = ({ from, to }: Statement): Span => ({
    start: tokens[from]?.start ?? 0,
    end: tokens[to - 1]?.end ?? 0,
  });
  const moduleEnds = new Map(statements.map((statement) => [statement.module, spanOf(statement).end]));
  const bindings = new Map<string, Binding[]>();
  const known = new Map<string, Binding>();
  const bind = (name: string, span: Span, value: Expression): void => {
    const key = `${span.start} ${span.end} ${name}`;
    const earlier = known.get(key);
    if (earlier) earlier.value = UNKNOWN;
    else {
      const binding = { ...span, value };
      known.set(key, binding);
      if (!bindings.get(name)?.push(binding)) bindings.set(name, [binding]);
    }
  };
  for (const statement of statements) {
    const { from, to, module } = statement;
    const global = { start: module?.start ?? 0, end: module ? (moduleEnds.get(module) ?? 0) : text.length };
    const own = textAt(tokens, from) === "const" ? from + 1 : from;
    const value = assignedAt(text, tokens, own, tags);
    if (value) bind(textAt(tokens, own), global, value);
    if (value && value !== UNKNOWN && !(value.kind === "join" && value.operands.includes(UNKNOWN))) continue;
    const mayAssignGlobal = ["if", "begin", "try"].includes(textAt(tokens, from));
    for (let index = value ? own + 1 : from; index < to; index++) {
      const token = tokens[index];
      if (token?.kind !== "name") continue;
      bind(token.text, spanOf(statement), assignedAt(text, tokens, index, tags) ?? UNKNOWN);
      const isAssigned = ASSIGNS.test(textAt(tokens, index + 1)) && (index === from || mayAssignGlobal);
      if (isAssigned || textAt(tokens, index - 1) === "global") bind(token.text, global, UNKNOWN);
    }
  }
  return { bindings, exports: new Map(), reexports: [] };
}

/** The value, if the statement `name = value` starts at the index. */
function assignedAt(
  text: string,
  tokens: readonly Token[],
  at: number,
  tags: readonly string[],
): Expression | undefined {
  const first = ["const", "local"].includes(textAt(tokens, at - 1)) ? at - 1 : at;
  const equals = at + (textAt(tokens, at + 1) === "::" ? 3 : 1);
  if (tokens[at]?.kind !== "name" || textAt(tokens, equals) !== "=" || !startsStatement(tokens, first))
    return undefined;
  let end = equals + 1;
  while (end < tokens.length && textAt(tokens, end) !== ";" && !startsStatement(tokens, end)) end++;
  return readExpression(text, tokens.slice(equals + 1, end), tags);
}
