// Decides which strings of a module are GraphQL: those with a tag or mark, those that reach a tag or a well-known
// client through a constant, and those that only look like it.
import { originOf } from "../evaluate";
import { type Expression, NO_SCRIPTS, type Scope, type Template } from "../types";
import { BEFORE_EXPRESSION } from "./context";
import { ExpressionReader } from "./expressions";
import { calleeBefore } from "./labels";
import { type Literal, templateOf } from "./literals";
import { mayBeDocument, opensGraphql, standsAlone } from "./looks";
import { readScope } from "./scope";
import { type Token, textAt } from "./tokens";

/** An anonymous one is left in its template, after whose variable its decoder is named. */
const NAMED_OPERATION = /^\s*(?:query|mutation|subscription)\s+\w/;
const TEST_CASE = /^[ \t]*(?:(?:describe|test|it)(?:\.\w+)*\(\s*["'`]|(?:describe|test|it)\.each\b)/m;
const EXECUTES = /\bgraphql(?:Sync)?\(\s*(?:[\w$]+,|\{\s*schema,\s*source:)\s*$/;
/** `const gql = String.raw` only asks editors for colours: the result is text, which may be a piece of a document. */
const PLAIN_TAG = /\b(gql|graphql)\s*=\s*String\.raw\b(?!`)/;

export interface Habits {
  tags: ReadonlySet<string>;
  isRaw: boolean;
  senderOf(callee: string): Template["sender"];
}

export interface Documents {
  templates: Template[];
  lookalikes: Template[];
  /** The scope around them, where it was needed. */
  opening?: Scope;
}

/** A value that is given to a tag, or to the client of a well-known API. */
interface Use {
  start: number;
  value: Expression;
  sender?: Template["sender"];
}

export function findDocuments(text: string, tokens: Token[], habits: Habits): Documents {
  const literals = new Map<number, Literal>();
  const uses: Use[] = [];
  collect(text, tokens, habits, literals, uses);
  const marked = new Map<number, Template>();
  const guessed = new Map<number, Template>();
  const plainTag = text.includes("String.raw") ? PLAIN_TAG.exec(text)?.[1] : undefined;
  let joinedUntil = 0;
  for (const [start, literal] of literals) {
    const isMarked = literal.token.template?.label !== undefined;
    if (!isMarked && (start < joinedUntil || !opensGraphql(text, start - 1) || !isPlainValue(text, literal))) continue;
    const template = templateOf(text, literal, isMarked && habits.isRaw);
    if (literal.token.kind === "string") joinedUntil = template.end;
    if (isMarked)
      marked.set(
        start,
        textAt(literal.reader.tokens, literal.index - 1) === plainTag ? { ...template, isString: true } : template,
      );
    else if (standsAlone(text.slice(start, template.end), template.name))
      guessed.set(start, { ...template, isGuessed: true });
  }

  // The tokens are too many to keep, so what is sure to be needed of the scope is read now.
  const found = [...marked.values(), ...guessed.values()];
  const needsScope = found.some(refersToHost) || uses.some(({ value }) => value.kind !== "document");
  const opening = needsScope ? readScope(text, tokens, [...found, ...uses]) : undefined;
  const scope = (): Scope => opening ?? { bindings: new Map(), exports: new Map(), reexports: [] };
  const module = { path: "", text, scan: { ...NO_SCRIPTS, templates: [], scope } };

  for (const template of guessed.size > 0 ? marked.values() : []) {
    for (const part of template.parts) {
      const origin = part.kind === "interpolation" ? originOf(part.expression, module) : undefined;
      // It is checked as a part of that template, unless it is all that the template holds.
      if (origin === undefined || !guessed.delete(origin)) continue;
      const isAll = text.slice(template.start, template.end).trim().length === part.end - part.start;
      if (isAll && NAMED_OPERATION.test(text.slice(origin, origin + 200)))
        uses.push({ start: part.start, value: { kind: "document", start: origin } });
    }
  }
  for (const { value, sender } of uses) {
    const origin =
      originOf(value, module) ?? (sender && originOf({ kind: "member", object: value, key: "query" }, module));
    const literal = origin === undefined ? undefined : literals.get(origin);
    if (origin === undefined || !literal) continue;
    const template = marked.get(origin) ?? templateOf(text, literal, false);
    if (!marked.has(origin) && !mayBeDocument(text.slice(origin, template.end))) continue;
    guessed.delete(origin);
    marked.set(origin, sender ? { ...template, sender } : template);
  }
  const templates = [...marked.values()].sort((one, other) => one.start - other.start);
  // A constant that joined them late may lie in a block whose names were not read.
  const isShort = templates.some((each) => refersToHost(each) && !found.some(({ start }) => start === each.start));
  return {
    templates,
    lookalikes: withTestsMarked(text, [...guessed.values()]),
    opening: isShort ? readScope(text, tokens, [...found, ...templates]) : opening,
  };
}

/** Tests hold mock text, faults made on purpose and queries for schemas of their own, so there a guess needs more. */
function withTestsMarked(text: string, guesses: Template[]): Template[] {
  if (guesses.length === 0 || !TEST_CASE.test(text)) return guesses;
  const isExecuted = ({ start }: Template): boolean => EXECUTES.test(text.slice(Math.max(0, start - 100), start - 1));
  return guesses.map((guess) => (isExecuted(guess) ? guess : { ...guess, isInTest: true }));
}

function refersToHost(template: Template): boolean {
  return template.listed.length > 0 || template.parts.some((part) => part.kind === "interpolation");
}

/** Notes each literal by where its text starts, in order. */
function collect(text: string, tokens: Token[], habits: Habits, literals: Map<number, Literal>, uses: Use[]): void {
  const reader = new ExpressionReader(text, tokens);
  tokens.forEach((token, index) => {
    if (token.kind === "string" || token.template) literals.set(token.start + 1, { token, index, reader });
    for (const inner of token.template?.interpolations ?? []) collect(text, inner.tokens, habits, literals, uses);
    const argument = token.text === "(" ? tokens[index + 1] : undefined;
    const callee = argument && calleeBefore(tokens, index);
    if (!callee) return;
    const sender = habits.senderOf(callee);
    const isLiteral = argument.kind === "string" || argument.kind === "template";
    if (!sender && (isLiteral || !habits.tags.has(callee.slice(callee.lastIndexOf(".") + 1)))) return;
    const value: Expression = isLiteral ? { kind: "document", start: argument.start + 1 } : reader.read(index + 1);
    if (value.kind !== "unknown") uses.push({ start: argument.start, value, sender });
  });
}

/** Not one with another tag, a key, a type, what a test expects, or a selection that is added to other text. */
function isPlainValue(text: string, { token, index, reader: { tokens } }: Literal): boolean {
  const before = textAt(tokens, index - 1);
  const earlier = textAt(tokens, index - 2);
  if (tokens[index - 1]?.kind === "name") return BEFORE_EXPRESSION.has(before) && before !== "case";
  if (before === "+") return !/^.\s*\{/.test(text.slice(token.start, token.end));
  if (before === "[") return earlier !== ")" && (tokens[index - 2]?.kind !== "name" || BEFORE_EXPRESSION.has(earlier));
  if (before === ":") return textAt(tokens, index - 3) !== "(";
  if (before === "(") return !/^to(?:Be|Equal|StrictEqual|Contain|Match|Throw)/.test(earlier);
  if (textAt(tokens, index + 1) === ":") return before === "?";
  return ![")", "]", ">", "=="].includes(before) && earlier !== "==";
}
