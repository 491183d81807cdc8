import fc from "fast-check";
import { Lexer, Source } from "graphql";
import { expect, test } from "vitest";
import { ContextReader } from "../../server/syntax/holes";
import { outline } from "../../server/syntax/outline";
import { codeTokensIn, isUnclosed, tokensIn } from "../../server/syntax/tokens";

const KINDS = {
  Name: "name",
  Int: "number",
  Float: "number",
  String: "string",
  BlockString: "blockString",
  Comment: "comment",
};
const PIECES = [
  ..."! $ & ( ) ... : = @ [ ] { | } a _b1 e 0 -12 1.5 2e-3 -1.0E+9 , \\".split(" "),
  ...[
    '"',
    '""',
    '"a # \\" \\\\"',
    '"""',
    '"""a\n\\""" "b" """',
    '# "c\u2028d\n',
    "#",
    '"😀"',
    " ",
    " ",
    "\n",
    "\r",
    "\r\n",
    "\ufeff",
  ],
];
const texts = fc
  .sample(fc.array(fc.constantFrom(...PIECES), { maxLength: 10 }), { seed: 1, numRuns: 4000 })
  .map((pieces) => pieces.join(""));

/** Undefined where graphql-js refuses the text. */
function stockTokens(text) {
  const lexer = new Lexer(new Source(text));
  const first = lexer.token;
  try {
    while (lexer.token.kind !== "<EOF>") lexer.advance();
  } catch {
    return undefined;
  }
  const tokens = [];
  for (let token = first.next; token.next; token = token.next) {
    const { kind, start, end } = token;
    tokens.push({ kind: KINDS[kind] ?? "punctuation", text: text.slice(start, end), start, end });
  }
  return tokens;
}

test("valid text has the tokens that graphql-js finds", () => {
  const valid = texts.filter(stockTokens);
  expect(valid.length).toBeGreaterThan(1000);
  for (const text of valid) expect(tokensIn(text), text).toEqual(stockTokens(text));
});

test("of any text, only white space and commas are left out", () => {
  const visible = (text) => text.replace(/[\s,]/g, "");
  for (const text of texts)
    expect(
      visible(
        tokensIn(text)
          .map((token) => token.text)
          .join(""),
      ),
    ).toBe(visible(text));
});

test.each([
  ['"a\nb', '"a', true],
  ['"a\\"', '"a\\"', true],
  ['"""a\nb', '"""a\nb', true],
  ['"""a\\"""', '"""a\\"""', true],
  ['""""""b', '""""""', false],
  ['"" b', '""', false],
])("%j starts with the string %j", (text, expected, unclosed) => {
  const [token] = tokensIn(text);
  expect([token.text, isUnclosed(token)]).toEqual([expected, unclosed]);
});

test("a span's tokens keep their offsets, and stop at its end", () => {
  expect(codeTokensIn("a #b\ncde", { start: 1, end: 7 })).toEqual([{ kind: "name", text: "cd", start: 5, end: 7 }]);
});

test("the outline and the holes end comments and strings where the tokenizer does", () => {
  const { headings } = outline("# a\u2028type A\nquery Q { # b\u2028}\n c }");
  expect(headings.map(({ name }) => name)).toEqual(["Q"]);
  const reader = new ContextReader();
  reader.read('{ a(b: """c\\"""');
  expect(reader.surroundings('""") }', 0).role).toBe("text");
});
