import { Lexer, Token, TokenKind } from "graphql";
import { dedentBlockStringLines } from "graphql/language/blockString";

/**
 * The lexer for graphql's parser, which needs graphql's own tokens and errors and so cannot use tokens.ts. It reads
 * block strings by searching rather than character by character, as they are most of a documented schema.
 */
export class SkimmingLexer extends Lexer {
  override lookahead(): Token {
    const { token } = this;
    if (token.next || token.kind === TokenKind.EOF) return super.lookahead();
    const { body } = this.source;
    let start = token.end;
    for (let code = body.charCodeAt(start); code === 32 || code === 10 || code === 13; )
      code = body.charCodeAt(++start);
    const close = body.charCodeAt(start) === 34 && body.startsWith('"""', start) ? body.indexOf('"""', start + 3) : -1;
    if (close < 0 || body.charAt(close - 1) === "\\") return super.lookahead();
    const next = new Token(
      TokenKind.BLOCK_STRING,
      start,
      close + 3,
      0,
      0,
      blockStringValue(body.slice(start + 3, close)),
    );
    (token as { next: Token | null }).next = next;
    return next;
  }
}

/** The text between a block string's quotes, less its indentation and outer blank lines. Escapes stay as written. */
export function blockStringValue(raw: string): string {
  const soleLine = /^\r?\n[ \t]*([^ \t\r\n][^\r\n]*)\r?\n[ \t]*$/.exec(raw)?.[1];
  return soleLine ?? dedentBlockStringLines(raw.split(/\r\n|[\n\r]/)).join("\n");
}
