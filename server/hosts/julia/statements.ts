import { type Token, textAt } from "./tokens";

/** A statement outside all blocks but modules, as token indexes; `to` is exclusive. */
export interface Statement {
  from: number;
  to: number;
  /** The token that opens the innermost module around it. */
  module?: Token;
}

const BLOCKS = new Set("function macro let begin quote struct try do while if for".split(" "));
const CLOSERS = new Set([")", "]", "}"]);

export function statementsOf(tokens: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  const modules: Token[] = [];
  const open: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const word = keywordAt(tokens, index);
    const current = statements.at(-1);
    if (!current || (open.length === 0 && startsStatement(tokens, index)))
      statements.push({ from: index, to: index + 1, module: modules.at(-1) });
    else current.to = index + 1;
    const inner = open.at(-1);
    if (["(", "[", "{"].includes(token.text)) open.push(token.text);
    else if (CLOSERS.has(token.text)) while (open.pop() === "block");
    else if (word === "module" || word === "baremodule") {
      if (inner) open.push("block");
      else modules.push(token);
    } else if (word === "end" && inner === "block") open.pop();
    else if (word === "end" && !inner) modules.pop();
    else if (word === "type" && ["abstract", "primitive"].includes(textAt(tokens, index - 1))) open.push("block");
    else if (BLOCKS.has(word)) {
      // In brackets these may belong to a comprehension or an index, which have no `end`.
      const isClause = (word === "for" || word === "if") && !continues(tokens[index - 1]);
      if (!inner || inner === "block" || !(isClause || (word === "begin" && inner === "["))) open.push("block");
    }
  }
  return statements;
}

export function startsStatement(tokens: readonly Token[], index: number): boolean {
  const previous = tokens[index - 1];
  return !previous || previous.text === ";" || (tokens[index]?.startsLine === true && !continues(previous));
}

function continues(token: Token | undefined): boolean {
  return token?.kind === "punctuation" && !CLOSERS.has(token.text) && token.text !== "'" && token.text !== "...";
}

/** Empty for a field or a symbol, such as `range.end` and `:if`. */
function keywordAt(tokens: readonly Token[], index: number): string {
  const previous = tokens[index - 1];
  const isQuoted = (previous?.text === "." || previous?.text === ":") && previous.end === tokens[index]?.start;
  return isQuoted ? "" : textAt(tokens, index);
}
