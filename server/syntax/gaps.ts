// A gap is a place that is still empty while someone types: `{ }`, `()` or `name: `. It is a syntax error, but the
// definition around it gets a tree all the same, so that the rest can be checked. Such a tree must never be sent.

import {
  type ArgumentNode,
  type ConstArgumentNode,
  type ConstObjectFieldNode,
  type DirectiveNode,
  type FieldNode,
  Kind,
  type Location,
  type NameNode,
  type ObjectFieldNode,
  type SelectionSetNode,
  type Source,
  type Token,
  TokenKind,
  type ValueNode,
  type VariableDefinitionNode,
} from "graphql";
import type { Span } from "../base/span";
import { STAND_IN } from "./holes";
import { type ParseResult, SpanParser, type SyntaxProblem, spanOf } from "./parser";
import { nextToken } from "./tokens";

/** The variable that stands for a missing value. As a stand-in, it is taken to suit any place. */
export const MISSING_VALUE = `${STAND_IN}missing`;

const NONE: readonly never[] = [];

export interface GappedResult extends ParseResult {
  /** Those in `definitions`. */
  gaps: SyntaxProblem[];
}

/** Like `parseDefinitions`, but reads on past gaps. */
export function parseAroundGaps(source: Source, span: Span = { start: 0, end: source.body.length }): GappedResult {
  const parser = new GapParser(source, span);
  const { definitions, error } = parser.parseAll();
  const { end } = spanOf(definitions.at(-1) ?? {});
  return { definitions, error, gaps: parser.gaps.filter(({ start }) => start < end) };
}

/** The `()` that comes next after an offset, with nothing but commas and comments in it. */
export function emptyListAfter(text: string, offset: number): Span | undefined {
  const codeAfter = (from: number): ReturnType<typeof nextToken> => {
    let token = nextToken(text, from);
    while (token?.kind === "comment") token = nextToken(text, token.end);
    return token;
  };
  const open = codeAfter(offset);
  const close = open?.text === "(" ? codeAfter(open.end) : undefined;
  return open && close?.text === ")" ? { start: open.start, end: close.end } : undefined;
}

export function hasEmptyArguments({ name, loc }: FieldNode | DirectiveNode): boolean {
  return emptyListAfter(loc?.source.body ?? "", spanOf(name).end) !== undefined;
}

class GapParser extends SpanParser {
  readonly gaps: SyntaxProblem[] = [];

  override parseSelectionSet(): SelectionSetNode {
    const open = this._lexer.token;
    return this.skipEmpty(TokenKind.BRACE_L, TokenKind.BRACE_R, "This selection is empty. Select at least one field.")
      ? this.node<SelectionSetNode>(open, { kind: Kind.SELECTION_SET, selections: [] })
      : super.parseSelectionSet();
  }

  /** Most fields are a name alone, which takes graphql a dozen steps to find out. */
  override parseField(): FieldNode {
    const { token } = this._lexer;
    const next = token.kind === TokenKind.NAME ? this._lexer.lookahead().kind : undefined;
    if (next !== TokenKind.NAME && next !== TokenKind.BRACE_R && next !== TokenKind.SPREAD) return super.parseField();
    this._lexer.advance();
    const loc = {
      start: this.span.start + token.start,
      end: this.span.start + token.end,
      source: this.whole,
    } as Location;
    const name: NameNode = { kind: Kind.NAME, value: token.value, loc };
    return {
      kind: Kind.FIELD,
      alias: undefined,
      name,
      arguments: NONE,
      directives: NONE,
      selectionSet: undefined,
      loc,
    };
  }

  override parseVariableDefinitions(): VariableDefinitionNode[] {
    const message = "The list of variables is empty. Declare a variable, or remove the parentheses.";
    return this.skipEmpty(TokenKind.PAREN_L, TokenKind.PAREN_R, message) ? [] : super.parseVariableDefinitions();
  }

  override parseArguments(isConst: true): ConstArgumentNode[];
  override parseArguments(isConst: boolean): ArgumentNode[];
  override parseArguments(isConst: boolean): ArgumentNode[] {
    const message = "The list of arguments is empty. Add an argument, or remove the parentheses.";
    return this.skipEmpty(TokenKind.PAREN_L, TokenKind.PAREN_R, message) ? [] : super.parseArguments(isConst);
  }

  override parseArgument(isConst: true): ConstArgumentNode;
  override parseArgument(isConst?: boolean): ArgumentNode;
  override parseArgument(isConst = false): ArgumentNode {
    const first = this._lexer.token;
    const { name, value } = this.parsePair(TokenKind.PAREN_R, isConst);
    return this.node<ArgumentNode>(first, { kind: Kind.ARGUMENT, name, value });
  }

  override parseObjectField(isConst: true): ConstObjectFieldNode;
  override parseObjectField(isConst: boolean): ObjectFieldNode;
  override parseObjectField(isConst: boolean): ObjectFieldNode {
    const first = this._lexer.token;
    const { name, value } = this.parsePair(TokenKind.BRACE_R, isConst);
    return this.node<ObjectFieldNode>(first, { kind: Kind.OBJECT_FIELD, name, value });
  }

  private parsePair(close: TokenKind, isConst: boolean): { name: NameNode; value: ValueNode } {
    const first = this._lexer.token;
    const name = this.parseName();
    this.expectToken(TokenKind.COLON);
    const isAtNextPair = this.peek(TokenKind.NAME) && this._lexer.lookahead().kind === TokenKind.COLON;
    if (!isAtNextPair && !this.peek(close)) return { name, value: this.parseValueLiteral(isConst) };
    const { token, lastToken } = this._lexer;
    const message = `"${name.value}" has no value. Give it one, or remove it.`;
    // The bracket stands where the value should be. The next pair is not at fault, so there this one is underlined.
    if (isAtNextPair) this.addGap(first, lastToken, message);
    else this.addGap(token, token, message);
    const end = this.span.start + lastToken.end;
    const loc = { start: end, end, source: this.whole } as Location;
    return { name, value: { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value: MISSING_VALUE, loc }, loc } };
  }

  private skipEmpty(open: TokenKind, close: TokenKind, message: string): boolean {
    if (!this.peek(open) || this._lexer.lookahead().kind !== close) return false;
    const first = this.expectToken(open);
    this.addGap(first, this.expectToken(close), message);
    return true;
  }

  private addGap(first: Token, last: Token, message: string): void {
    const { start } = this.span;
    this.gaps.push({ start: start + first.start, end: start + last.end, message, isGap: true });
  }
}
