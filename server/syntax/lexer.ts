import { Lexer, Token, TokenKind } from "graphql";
import { dedentBlockStringLines } from "graphql/language/blockString";

const NAME = /[A-Za-z_]\w*/y;
/** Each of these tokens is its own kind. */
const PUNCTUATION = "{}():$![]@=";

/**
 * The lexer for graphql's parser, which needs graphql's own tokens and errors and so cannot use tokens.ts. It reads
 * the commonest tokens by searching rather than character by character, and leaves the rest to graphql.
 */
export class SkimmingLexer extends Lexer {
  override lookahead(): Token {
    const { token } = this;
    if (token.next || token.kind === TokenKind.EOF) return super.lookahead();
    const { body } = this.source;
    let start = token.end;
    for (let code = body.charCodeAt(start); code === 32 || code === 10 || code === 13; )
      code = body.charCodeAt(++start);
    const next = commonTokenAt(body, start);
    if (!next) return super.lookahead();
    (token as { next: Token | null }).next = next;
    return next;
  }
}

/** Lines and columns are left at 0, as nothing reads them. */
export function commonTokenAt(body: string, start: number): Token | undefined {
  NAME.lastIndex = start;
  if (NAME.test(body)) return new Token(TokenKind.NAME, start, NAME.lastIndex, 0, 0, body.slice(start, NAME.lastIndex));
  const char = body.charAt(start);
  if (char && PUNCTUATION.includes(char)) return new Token(char as TokenKind, start, start + 1, 0, 0);
  const close = body.startsWith('"""', start) ? body.indexOf('"""', start + 3) : -1;
  if (close < 0 || body.charAt(close - 1) === "\\") return undefined;
  return new Token(TokenKind.BLOCK_STRING, start, close + 3, 0, 0, blockStringValue(body.slice(start + 3, close)));
}

/** The text between a block string's quotes, less its indentation and outer blank lines. Escapes stay as written. */
export function blockStringValue(raw: string): string {
  const soleLine = /^\r?\n[ \t]*([^ \t\r\n][^\r\n]*)\r?\n[ \t]*$/.exec(raw)?.[1];
  return soleLine ?? dedentBlockStringLines(raw.split(/\r\n|[\n\r]/)).join("\n");
}
