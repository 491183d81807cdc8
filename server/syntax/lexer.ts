import { Lexer, type Source, Token, TokenKind } from "graphql";
import { dedentBlockStringLines } from "graphql/language/blockString";

/** Reads block strings by searching rather than character by character. They are most of a documented schema. */
export class SkimmingLexer extends Lexer {
  constructor(
    source: Source,
    private readonly skipsValues: boolean,
  ) {
    super(source);
  }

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
      this.skipsValues ? "" : blockValue(body.slice(start + 3, close)),
    );
    (token as { next: Token | null }).next = next;
    return next;
  }
}

function blockValue(raw: string): string {
  const soleLine = /^\r?\n[ \t]*([^ \t\r\n][^\r\n]*)\r?\n[ \t]*$/.exec(raw)?.[1];
  return soleLine ?? dedentBlockStringLines(raw.split(/\r\n|[\n\r]/)).join("\n");
}
