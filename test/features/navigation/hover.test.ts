import { describe, expect, test } from "vitest";
import { fenced, inertMarkdown } from "../../../server/analysis/markdown";
import { hoverAt } from "../../../server/features/hover";
import { hintsIn } from "../../../server/features/inlay-hints";
import { signatureAt } from "../../../server/features/signature-help";
import { applyEdits } from "../../support/edits";
import { ts } from "../../support/fixture";
import { navigate, RELAY } from "./support";

const BITS = { "bits.ts": ts("\n  fragment Bits on Book {\n    id\n  }\n") };

async function hover(files) {
  const { ask, cursor } = await navigate(files);
  const found = ask(hoverAt);
  return (
    found && [cursor.file.text.slice(found.start, found.end), found.signature, found.documentation].filter(Boolean)
  );
}

describe("hover", () => {
  test.each([
    ["{ bo$0ok(id: 1) { id } }", "book", "Query.book(id: ID!): Book", "One book."],
    ["{ books { isbn$0 } }", "isbn", "Book.isbn: String", "Deprecated: Use id."],
    ["{ books { $0x: pages } }", "x", "Book.pages: Int!"],
    ["{ hits { __type$0name } }", "__typename", "Hit.__typename: String!", expect.any(String)],
    ["{ find(li$0mit: 1) { id } }", "limit", "limit: Int! = 10"],
    ["{ find(filter: { not: { sh$0elf: NEW } }) { id } }", "shelf", "Filter.shelf: Shelf!"],
    ["{ find(filter: { shelf: N$0EW }) { id } }", "NEW", "Shelf.NEW"],
    ["query($f: [Sh$0elf]) { item { id } }", "Shelf", "enum Shelf { NEW USED }"],
    ["{ hits { ... on Bo$0ok { id } } }", "Book", "type Book implements Item"],
    ["query($n: [ID] = [1, 2], $m: Int) { books(ids: $0$n) { id } }", "$n", "$n: [ID] = [1, 2]", expect.any(String)],
    ["{ item @skip(i$0f: true) { id } }", "if", "if: Boolean!", "Skipped when true."],
    [
      "{ item @sk$0ip { id } }",
      "@skip",
      expect.stringContaining("directive @skip(if: Boolean!) on"),
      expect.any(String),
    ],
    ["{ books { ...Bi$0ts } }", "Bits", "fragment Bits on Book {\n  id\n}"],
    ["query Pa$0ge($f: Filter = { shelf: NEW }) { item { id } }", "Page", "query Page($f: Filter = { shelf: NEW })"],
    ["query Q { books(first: ) { author { na$0me", "name", "Author.name: String!"],
    ['{\r\n books(title: "\\`🚲", first: ${n}) { ${more} pag$0es } }', "pages", "Book.pages: Int!"],
  ])("%s", async (body, ...expected) => {
    expect(await hover({ ...BITS, "a.ts": ts(body) })).toEqual(expected);
  });

  test.each([
    "{ no$0pe }",
    "{ item { ${mo$0re} } }",
    "{ item { $0${more} } }",
    '{ books(title: "i$0d") }',
    "# it$0em\n{ item }",
  ])("is silent on %s", async (body) => expect(await hover({ "a.ts": ts(body) })).toBeUndefined());

  test.each([
    ["a.vue", "<template><p/></template>\n<script>gql`{ books { pag$0es } }`</script>"],
    ["a.svelte", "<script>gql`{ books { pag$0es } }`</script>"],
    ["a.astro", "---\ngql`{ books { pag$0es } }`\n---\n"],
    ["a.graphql", "{ books { pag$0es } }"],
  ])("works in %s", async (name, text) => {
    expect(await hover({ [name]: text })).toEqual(["pages", "Book.pages: Int!"]);
  });

  const FILTER =
    'input Filter {\n  shelf: Shelf!\n  title: String\n  not: Filter\n  code: String @deprecated(reason: "Use title.")\n}';

  test.each([
    ["query($f: [Fil$0ter!]) { item { id } }", "signature", FILTER],
    ["query($f: Filter) { find(filter: $f$0) { id } }", "members", FILTER],
    ["{ find(fil$0ter: ) { } }", "members", FILTER],
    ["{ find(k$0ey: {}) { id } }", "members", "input Key @oneOf {\n  id: ID\n  title: String\n}"],
    ["{ find(filter: { sh$0elf: NEW }) { id } }", "members", "enum Shelf { NEW USED }"],
    ["{ books { sh$0elf } }", "members", "enum Shelf { NEW USED }"],
    ["{ books { au$0thor { id } } }", "members", undefined],
  ])("lists the members of an input or enum: %s", async (body, part, expected) => {
    expect((await navigate({ "a.ts": ts(body) })).ask(hoverAt)[part]).toBe(expected);
  });

  test("counts the members that it leaves out, which are never the required ones", async () => {
    const optional = Array.from({ length: 30 }, (_, index) => `f${index}: Int = ${index}`);
    const { ask } = await navigate({
      "schema.graphql": `type Query { a(b: Big): Int } input Big { ${optional} last: ID! }`,
      "a.graphql": "{ a($0b: {}) }",
    });
    const lines = ["input Big {", "last: ID!", ...optional.slice(0, 19), "# … and 11 more"];
    expect(ask(hoverAt).members).toBe(`${lines.join("\n  ")}\n}`);
  });

  test("explains a type name in a schema file that is not among the documents", async () => {
    const files = {
      "graphql.config.yml": "schema: schema.graphql\ndocuments: src/*.ts",
      "schema.graphql": 'type Query { a: [Thi$0ng!] } "A thing." scalar Thing',
    };
    expect(await hover(files)).toEqual(["Thing", "scalar Thing", "A thing."]);
  });
});

test.each([
  ["[x](command:a.b)", "[x]\\(command:a.b)"],
  ["[x]( command:a)", "[x]\\( command:a)"],
  ["[x]\n\n[x]: command:a", "[x]\n\n[x]\\: command:a"],
  ["<command:a> <img src=x>", "&lt;command:a> &lt;img src=x>"],
  ["![x](https://example.com/x)", "&#33;[x](https://example.com/x)"],
  ["**a** < `[b]` [c](https://example.com)", "**a** < `[b]` [c](https://example.com)"],
])("a description %j is shown as %j", (text, expected) => expect(inertMarkdown(text)).toBe(expected));

test("code cannot end its block", () => expect(fenced("a\n```\nb")).toBe("````graphql\na\n```\nb\n````"));

test.each([
  ["{ books($0) { id } }", "books([first: Int], ids: [ID!], title: String): [Book!]!"],
  ["{ books(first: 1, $0", "books(first: Int, [ids: [ID!]], title: String): [Book!]!"],
  ['{ books(title: "a (🚲 $0 b") }', "books(first: Int, ids: [ID!], [title: String]): [Book!]!"],
  ["{ books(ids: [1, $0]) }", "books(first: Int, [ids: [ID!]], title: String): [Book!]!"],
  ["{ books(first: ${n}, ti$0) }", "books(first: Int, ids: [ID!], [title: String]): [Book!]!"],
  ["{ books(title: $0) }", "books(first: Int, ids: [ID!], [title: String]): [Book!]!"],
  ["{ book(id: 1, $0) }", "book(id: ID!): Book"],
  ["{ books(first: 1) @skip($0) }", "@skip([if: Boolean!])"],
  [
    '{ books { ...F @arguments($0) } } fragment F on Book @argumentDefinitions(n: {type: "Int"}) { id }',
    "@arguments([n: Int])",
  ],
  ["{ books(first: 1)$0 }", undefined],
  ["query Q($0) { item { id } }", undefined],
])("signature help in %s", async (body, expected) => {
  const { cursor } = await navigate({ ...RELAY, "a.ts": ts(body) });
  const { label, parameters, active } = signatureAt(cursor.file, cursor.offset) ?? {};
  const span = parameters?.[active];
  expect(span ? applyEdits(label, [{ ...span, text: `[${label.slice(span.start, span.end)}]` }]) : label).toBe(
    expected,
  );
});

test("inlay hints follow each known field in the range", async () => {
  const text = ts('{\r\n books(title: "\\`🚲") { n: pages ${more} nope } }') + ts("{ item { id } }");
  const { file } = await navigate({ "a.ts": text });
  const hints = hintsIn(file("a.ts"), { start: 0, end: text.indexOf("item") });
  expect(
    applyEdits(
      text,
      hints.map(({ offset, label }) => ({ start: offset, end: offset, text: `«${label}»` })),
    ),
  ).toBe(ts('{\r\n books(title: "\\`🚲")«: [Book!]!» { n: pages«: Int!» ${more} nope } }') + ts("{ item { id } }"));
});
