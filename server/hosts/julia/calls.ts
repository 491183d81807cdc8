import { type Call, isLiteral, type JuliaValue, ValueReader } from "./calls-values";
import { type MacroUse, macroAt } from "./macros";
import { type Statement, startsStatement, statementsOf } from "./statements";
import { stringValue } from "./strings";
import { tokenize } from "./tokenizer";
import { type Token, textAt } from "./tokens";

export const LIBRARY = "GraphQLClient";
/** The `module` of what lies outside every module of its file. */
export const TOP_LEVEL = -1;

/** What one file adds to a module. */
export interface Declarations {
  /** Whether `using GraphQLClient` brings in all that the library exports. */
  usesAll: boolean;
  /** For each global, the dotted names that it is bound to. An empty one stands for any other value. */
  names: Map<string, string[]>;
  /** Relative to the file. */
  includes: string[];
}

/** All that one file can tell about calls of GraphQLClient. Which of `calls` are such may depend on other files. */
export interface CallOutline {
  modules: Map<number, Declarations>;
  /** Those with a literal among their first arguments, and a callee that no local name may hide. */
  calls: { call: Call; module: number }[];
  macros: { use: MacroUse; module: number }[];
}

const MODIFIERS = new Set(["const", "global", "function", "mutable", "struct", "@inline", "@noinline", "@static"]);
/** Blocks that open no scope. */
const TRANSPARENT = new Set(["if", "begin"]);
/** What follows a name where it may be a parameter or be assigned to. */
const AFTER_BINDING = new Set(["=", ",", ")", ";", "::", "->", "in", "∈", "..."]);

export function readOutline(text: string): CallOutline {
  const tokens = withInterpolations(tokenize(text));
  const reader = new ValueReader(text, tokens);
  const outline: CallOutline = { modules: new Map(), calls: [], macros: [] };
  for (const statement of statementsOf(tokens)) {
    const module = statement.module?.start ?? TOP_LEVEL;
    const declarations = outline.modules.get(module) ?? { usesAll: false, names: new Map(), includes: [] };
    outline.modules.set(module, declarations);
    for (const call of readStatement(text, tokens, statement, reader, declarations))
      outline.calls.push({ call, module });
    for (let index = statement.from; index < statement.to; index++) {
      const use = macroAt(text, tokens, index);
      if (use) outline.macros.push({ use, module });
    }
  }
  return outline;
}

function readStatement(
  text: string,
  tokens: readonly Token[],
  { from, to }: Statement,
  reader: ValueReader,
  declarations: Declarations,
): Call[] {
  let head = from;
  while (MODIFIERS.has(textAt(tokens, head))) head++;
  const isTransparent = TRANSPARENT.has(textAt(tokens, head));
  const locals = new Set<string>();
  const calls: Call[] = [];
  for (let index = from; index < to; index++) {
    const [before, name, after] = [textAt(tokens, index - 1), textAt(tokens, index), textAt(tokens, index + 1)];
    if (tokens[index]?.kind !== "name" || before === "." || before === "::") continue;
    if (name === "using" || name === "import") {
      index = readImport(tokens, index, declarations) - 1;
      continue;
    }
    if (before === "macro") bind(declarations, `@${name}`, "");
    const call = reader.callAt(index);
    // No signature has a literal for a parameter, so `query(client, "books")::Reply` is a call.
    const hasLiteral = call?.values.slice(0, 3).some(startsWithLiteral);
    const isMethod =
      after === "(" && !hasLiteral && ["=", "where", "::"].includes(textAt(tokens, reader.after(index + 1)));
    const isDefined = isMethod || ((before === "function" || before === "struct") && after !== ".");
    const isGlobal = index === head || (isTransparent && (isDefined || before === "const"));
    if (isGlobal && (isDefined || after === "="))
      bind(declarations, name, isDefined ? "" : dottedAt(tokens, index + 2));
    else if (isDefined || before === "do" || (AFTER_BINDING.has(after) && before !== ":")) locals.add(name);
    if (call && /^includet?$/.test(name)) declarations.includes.push(...includedPath(text, tokens, index + 1, reader));
    else if (call && hasLiteral) calls.push(call);
  }
  return calls.filter(({ callee }) => !locals.has(callee[0] ?? ""));
}

/** Reads `using A, B`, `import A as B`, `import A.f` or `using A: f, g as h`. Returns the index after it. */
function readImport(tokens: readonly Token[], first: number, declarations: Declarations): number {
  let index = first;
  let owner: string[] | undefined;
  do {
    const path: string[] = [];
    for (index++; textAt(tokens, index) === "."; ) index++;
    for (; ["name", "macro"].includes(tokens[index]?.kind ?? ""); index++) {
      path.push(textAt(tokens, index++));
      if (textAt(tokens, index) !== ".") break;
    }
    const isRenamed = textAt(tokens, index) === "as";
    const name = isRenamed ? textAt(tokens, index + 1) : (path.at(-1) ?? "");
    if (isRenamed) index += 2;
    const whole = [...(owner ?? []), ...path];
    const target = whole.includes(LIBRARY) ? whole.slice(whole.lastIndexOf(LIBRARY)).join(".") : "";
    if (textAt(tokens, index) === ":") owner = path;
    else if (target === LIBRARY && !owner && textAt(tokens, first) === "using") declarations.usesAll = true;
    else bind(declarations, name, target);
  } while (textAt(tokens, index) === "," || textAt(tokens, index) === ":");
  return index;
}

function bind({ names }: Declarations, name: string, target: string): void {
  if (!names.get(name)?.push(target)) names.set(name, [target]);
}

/** The rest of a statement, if it is a name such as `GraphQLClient.query`. */
function dottedAt(tokens: readonly Token[], first: number): string {
  let last = first;
  while (textAt(tokens, last + 1) === "." && tokens[last + 2]?.kind === "name") last += 2;
  const isWhole = last + 1 >= tokens.length || textAt(tokens, last + 1) === ";" || startsStatement(tokens, last + 1);
  const parts = tokens.slice(first, last + 1).map(({ text }) => text);
  return isWhole && tokens[first]?.kind === "name" ? parts.join("") : "";
}

/** The path in `("a.jl")` or `(joinpath(@__DIR__, "a", "b.jl"))`, or none. */
function includedPath(text: string, tokens: readonly Token[], bracket: number, reader: ValueReader): string[] {
  const inner = tokens.slice(bracket, reader.after(bracket));
  const rest = inner.filter((token) => !["(", ")", ",", "joinpath", "@__DIR__"].includes(token.text));
  const steps = rest.map((token) => stringValue(text, token));
  return steps.length > 0 && !steps.includes(undefined) ? [steps.join("/")] : [];
}

function startsWithLiteral(value: JuliaValue): boolean {
  return isLiteral(value) || (value.kind === "call" && isLiteral(value.values[1]));
}

/** Puts the code of each `$(…)` in brackets after its string, so that calls there are found too. */
function withInterpolations(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => {
    if (!token.string?.interpolations.length) return token;
    const bracket = (text: string): Token => ({
      kind: "punctuation",
      text,
      start: token.end,
      end: token.end,
      startsLine: false,
    });
    const inner = token.string.interpolations.filter((each) => each.tokens.length > 1);
    return [token, ...inner.flatMap((each) => [bracket("("), ...withInterpolations(each.tokens), bracket(")")])];
  });
}
