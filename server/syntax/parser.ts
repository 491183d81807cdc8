// syntax/ reads GraphQL text, however unfinished: tokens, outlines and trees. It is the only folder that may use
// graphql-js's internals. It must never throw on bad text, or know of files, host languages or projects.

import {
  type DefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  GraphQLError,
  type InputValueDefinitionNode,
  type Location,
  Source,
  type Token,
  TokenKind,
} from "graphql";
import { Parser } from "graphql/language/parser";
import type { Span } from "../base/span";
import { commonTokenAt, SkimmingLexer } from "./lexer";
import type { MemberKind } from "./sketch";

export interface SyntaxProblem extends Span {
  message: string;
  /** It is a place left empty, such as `{ }`, and the text around it was parsed. */
  isGap?: boolean;
}

export interface ParseResult {
  /** Those before the error, if there is one. */
  definitions: DefinitionNode[];
  error?: SyntaxProblem;
}

/** Parses part of a text. Locations count from the start of `source`, and hold no tokens. Blank text is no error. */
export function parseDefinitions(source: Source, span: Span = { start: 0, end: source.body.length }): ParseResult {
  return new SpanParser(source, span).parseAll();
}

export type MemberNode = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;

/** One member of a type, or one argument, at a span that is known to be valid. */
export function parseMember(source: Source, span: Span, kind: MemberKind): MemberNode {
  const parser = new SpanParser(source, span);
  parser.expectToken(TokenKind.SOF);
  if (kind === "value") return parser.parseEnumValueDefinition();
  return kind === "input" ? parser.parseInputValueDef() : parser.parseFieldDefinition();
}

/** The description of a definition or a member, at a span that is known to be valid. The rest is not read. */
export function parseDescription(source: Source, span: Span): string | undefined {
  const first = commonTokenAt(source.body, span.start);
  if (first) return first.kind === TokenKind.BLOCK_STRING ? first.value : undefined;
  const parser = new SpanParser(source, span);
  parser.expectToken(TokenKind.SOF);
  return parser.parseDescription()?.value;
}

export function syntaxErrorIn(text: string): SyntaxProblem | undefined {
  return parseDefinitions(new Source(text)).error;
}

/** Where a node lies in the text that it was parsed from. */
export function spanOf(node: { loc?: Span }): Span {
  return { start: node.loc?.start ?? 0, end: node.loc?.end ?? 0 };
}

export class SpanParser extends Parser {
  constructor(
    protected readonly whole: Source,
    protected readonly span: Span,
  ) {
    super(whole, {
      allowLegacyFragmentVariables: true,
      lexer: new SkimmingLexer(
        span.end - span.start === whole.body.length ? whole : new Source(whole.body.slice(span.start, span.end)),
      ),
    });
  }

  parseAll(): ParseResult {
    const definitions: DefinitionNode[] = [];
    try {
      this.expectToken(TokenKind.SOF);
      while (!this.peek(TokenKind.EOF)) definitions.push(this.parseDefinition());
      return { definitions };
    } catch (error) {
      if (error instanceof RangeError)
        return { definitions, error: { ...this.span, message: "The text is nested too deeply." } };
      if (!(error instanceof GraphQLError)) throw error;
      return { definitions, error: this.problemFor(error) };
    }
  }

  /** graphql's own location keeps every token of the text alive, which triples the memory that a tree needs. */
  override node<T extends { loc?: Location }>(first: Token, node: T): T {
    const { start } = this.span;
    node.loc = { start: start + first.start, end: start + this._lexer.lastToken.end, source: this.whole } as Location;
    return node;
  }

  private problemFor(error: GraphQLError): SyntaxProblem {
    const { body } = this._lexer.source;
    const message = error.message.replace(/^Syntax Error: /, "").replace("<EOF>", "the end of the document");
    let start = error.positions?.[0] ?? 0;
    // Not a token: the error may lie inside one, as a bad escape or a stray `..` does.
    let end =
      start + (/^(?:\w+|\.{1,3}|"(?:\\.|[^"\\\r\n])*"|[^\r\n])/u.exec(body.slice(start, start + 500))?.[0].length ?? 0);
    if (message.startsWith("Unterminated string")) {
      end = start;
      start = body.indexOf('"', (this._lexer.token.next ?? this._lexer.token).end);
      if (start < 0 || start > end) start = Math.max(0, end - 1);
    } else if (start === end) {
      // At the end of the text there is nothing to underline but the last token.
      ({ start, end } = this._lexer.token.kind === TokenKind.EOF ? this._lexer.lastToken : this._lexer.token);
    }
    return {
      start: this.span.start + start,
      end: this.span.start + end,
      message: message.replace("Unexpected the end", "Unexpected end"),
    };
  }
}
