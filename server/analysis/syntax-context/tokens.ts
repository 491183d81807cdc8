import CharacterStream from "graphql-language-service/esm/parser/CharacterStream";
import onlineParser from "graphql-language-service/esm/parser/onlineParser";
import type { State } from "graphql-language-service/esm/parser/types";
import type { Span } from "../../base/span";
import { grammar, LEX_RULES, type Role } from "./grammar";

export interface SyntaxToken extends Span {
  text: string;
  role: Role;
  /** The parser's innermost rule as it took the token. Only this folder reads it. */
  state: State;
}

let lastMatch: Pick<SyntaxToken, "role" | "state"> | undefined;

const parser = onlineParser({
  lexRules: LEX_RULES,
  parseRules: grammar((role, state) => {
    lastMatch = { role, state: { ...state } };
  }),
});

/** The tokens of one definition, however unfinished. Comments, and tokens that fit nowhere, are left out. */
export function readTokens(text: string, base: number): SyntaxToken[] {
  const stream = new CharacterStream(text);
  const state = parser.startState();
  const tokens: SyntaxToken[] = [];
  while (!stream.eol()) {
    const start = stream.getCurrentPosition();
    const match = take(stream, state);
    const end = stream.getCurrentPosition();
    if (match) tokens.push({ start: base + start, end: base + end, text: text.slice(start, end), ...match });
  }
  return tokens;
}

function take(stream: CharacterStream, state: State): typeof lastMatch {
  lastMatch = undefined;
  parser.token(stream, state);
  return lastMatch;
}

/** The rules that a token lies in, outermost first. */
export function rulesAround({ state }: SyntaxToken): State[] {
  const rules: State[] = [];
  for (let rule: State | null | undefined = state; rule?.kind; rule = rule.prevState) rules.push(rule);
  return rules.reverse();
}

/** The other arguments of the same call, fields of the same input object, directives of the same node, and so on. */
export function siblingsOf(token: SyntaxToken, tokens: readonly SyntaxToken[]): SyntaxToken[] {
  // A rule's state is copied at every step, but its link to the rule above stays the same object.
  const owner = ({ state }: SyntaxToken): unknown => state.prevState?.prevState;
  return tokens.filter((each) => each !== token && each.role === token.role && owner(each) === owner(token));
}

/** Whether a token is an operation's keyword or name, or lies in its list of variables. */
export function isInHeader(token: SyntaxToken): boolean {
  const kinds = rulesAround(token).map(({ kind }) => kind ?? "");
  return kinds.includes("VariableDefinitions") || ["Query", "Mutation", "Subscription"].includes(kinds.at(-1) ?? "");
}

/** Without its `$` or `@`. */
export function nameOf({ text }: SyntaxToken): string {
  return text.replace(/^[$@]/, "");
}
