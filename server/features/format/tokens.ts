import { GraphQLError, Lexer, Source, type Token, TokenKind } from "graphql";

/** A text's tokens with its comments, up to the first that cannot be read. */
export function tokensOf(text: string): Token[] {
  const lexer = new Lexer(new Source(text));
  const first = lexer.token;
  try {
    while (lexer.token.kind !== TokenKind.EOF) lexer.advance();
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
  }
  const tokens: Token[] = [];
  for (let token = first.next; token && token.kind !== TokenKind.EOF; token = token.next) tokens.push(token);
  return tokens;
}
