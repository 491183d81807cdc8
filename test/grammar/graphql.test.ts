import { describe, expect, test } from "vitest";
import { graphqlTokens } from "./tokenizer";

const KINDS = {
  "keyword.other": "keyword",
  storage: "keyword",
  "entity.name.function.operation": "operation",
  "entity.name.function.fragment": "fragment",
  "entity.name.function.directive": "directive",
  "entity.name.type": "type",
  "entity.name.label": "alias",
  "support.type": "builtin",
  "support.constant": "location",
  "variable.other.property": "field",
  "variable.other.readwrite": "variable",
  "variable.other.enummember": "enum",
  "variable.parameter": "argument",
  "constant.numeric": "number",
  "constant.language": "constant",
  "constant.character": "escape",
  "comment.line.number-sign": "comment",
  "comment.line.documentation": "doc",
  "comment.block.documentation": "doc",
  string: "string",
};

/** Every token but punctuation, as `kind(text)`. */
async function colours(host, text) {
  return (await graphqlTokens(host, text))
    .filter(([, scope]) => !/^(punctuation|keyword\.operator)/.test(scope))
    .map(([run, scope]) => `${Object.entries(KINDS).find(([start]) => scope.startsWith(start))?.[1] ?? scope}(${run})`)
    .join(" ");
}

const CASES = [
  [
    "query Q($n: Int! = 5, $s: [Shelf!] = [NEW] @d) @live { all: books(first: $n) { id } }",
    "keyword(query) operation(Q) variable($n) builtin(Int) number(5) variable($s) type(Shelf) enum(NEW) directive(@d) " +
      "directive(@live) alias(all) field(books) argument(first) variable($n) field(id)",
  ],
  [
    "{ query type on fragment(input: on) { true } }",
    "field(query) field(type) field(on) field(fragment) argument(input) enum(on) field(true)",
  ],
  [
    "{ ...Bits ...online ... on Book { id } ... @skip(if: true) { id } ...\n on Film { id } }",
    "fragment(Bits) fragment(online) keyword(on) type(Book) field(id) directive(@skip) argument(if) constant(true) " +
      "field(id) keyword(on) type(Film) field(id)",
  ],
  [
    "fragment Bits on Book @d(a: B) { id } mutation { a } subscription S { b }",
    "keyword(fragment) fragment(Bits) keyword(on) type(Book) directive(@d) argument(a) enum(B) field(id) " +
      "keyword(mutation) field(a) keyword(subscription) operation(S) field(b)",
  ],
  [
    '{ a(b: { c: [-1.5e3, null, { d: "x # }" }], e: "" }) # f { "\n g }',
    'field(a) argument(b) argument(c) number(-1.5e3) constant(null) argument(d) string(x # }) argument(e) comment(f { ") field(g)',
  ],
  ['{ a(b: """one " }\ntwo""") c }', 'field(a) argument(b) string(one " }) string(two) field(c)'],
  [
    '"""\nA type\n""" type Book implements A & B @key(fields: "id") { "Its id" id(as: Form = SHORT\n type: ID = "x"): ID! @old type: [T] }',
    "doc(A type) keyword(type) type(Book) keyword(implements) type(A) type(B) directive(@key) argument(fields) string(id) " +
      "doc(Its id) field(id) argument(as) type(Form) enum(SHORT) argument(type) builtin(ID) string(x) builtin(ID) " +
      "directive(@old) field(type) type(T)",
  ],
  [
    'input I { a: J = { b: 1 } c: Float = 2\n d: E } enum E { "New" NEW @d query } interface N',
    "keyword(input) type(I) field(a) type(J) argument(b) number(1) field(c) builtin(Float) number(2) field(d) type(E) " +
      "keyword(enum) type(E) doc(New) enum(NEW) directive(@d) enum(query) keyword(interface) type(N)",
  ],
  [
    "extend type A @d scalar S union U =\n | A\n | B extend schema { query: Q } { id }",
    "keyword(extend) keyword(type) type(A) directive(@d) keyword(scalar) type(S) keyword(union) type(U) type(A) type(B) " +
      "keyword(extend) keyword(schema) field(query) type(Q) field(id)",
  ],
  [
    'directive @d(a: Int = 1) repeatable on FIELD |\n QUERY "Next" scalar S',
    "keyword(directive) directive(@d) argument(a) builtin(Int) number(1) keyword(repeatable) keyword(on) " +
      "location(FIELD) location(QUERY) doc(Next) keyword(scalar) type(S)",
  ],
  ['{ a(b: "open\n } query Q { c }', "field(a) argument(b) string(open) keyword(query) operation(Q) field(c)"],
];

describe.each([
  ["graphql", (text) => text],
  ["ts", (text) => `gql\`${text}\``],
  ["markdown", (text) => `\`\`\`graphql\n${text}\n\`\`\``],
])("GraphQL in %s", (host, wrap) => {
  test.each(CASES)("%s", async (text, expected) => expect(await colours(host, wrap(text))).toBe(expected));
});

test("escapes do not end a string", async () => {
  expect(await colours("graphql", String.raw`{ a(b: "c\"d\u00e9\\" e: """f\"""g""") }`)).toBe(
    String.raw`field(a) argument(b) string(c) escape(\") string(d) escape(\u00e9\\) argument(e) string(f) escape(\""") string(g)`,
  );
});

test("a template's escapes are read before GraphQL's", async () => {
  expect(await colours("ts", 'gql`{ a(b: "c\\`d\\\\"e" f: \\"g\\" h: \\$i) }`')).toBe(
    'field(a) argument(b) string(c) escape(\\`) string(d) escape(\\\\") string(e) argument(f) string(g) argument(h) escape(\\$) variable(i)',
  );
});

test("a variable is no store in Svelte", async () => {
  expect(await colours("svelte", "<script>gql`query ($id: ID) { a(b: $id) }`</script>")).toMatch(
    /^keyword\(query\) variable\(\$?id\) builtin\(ID\) field\(a\) argument\(b\) variable\(\$?id\)$/,
  );
});
