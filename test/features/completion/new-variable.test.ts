// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source text that holds templates
import { expect, test } from "vitest";
import { ts } from "../../support/fixture";
import { inFile, inTemplate } from "./rig";

const fresh = ({ items }) => items.filter(({ detail }) => detail?.endsWith("(new variable)")).map(({ label }) => label);

test.each([
  ["{ book(id: |) { } }", "query ($id: ID!) { book(id: $id) { } }"],
  ["query { book(id: $|) }", "query ($id: ID!) { book(id: $id) }"],
  ["query Q { book(id: $i|", "query Q($id: ID!) { book(id: $id"],
  ["query Q() { book(id: |) }", "query Q($id: ID!) { book(id: $id) }"],
  ["query Q @client { book(id: $mine|) }", "query Q($mine: ID!) @client { book(id: $mine) }"],
  ["${BITS} query Q { book(id: |) }", "${BITS} query Q($id: ID!) { book(id: $id) }"],
  ["query Q($id: Int = 1) { book(id: |) }", "query Q($id: Int = 1, $bookId: ID!) { book(id: $bookId) }"],
  ["query Q(\n  $a: Int\n) { book(id: |) }", "query Q(\n  $a: Int\n  $id: ID!\n) { book(id: $id) }"],
  ["{ books(ids: |) }", "query ($ids: [ID!]) { books(ids: $ids) }"],
  ["{ books(ids: [1, |]) }", "query ($id: ID!) { books(ids: [1, $id]) }"],
  ["{ find(filter: { shelf: | }) }", "query ($shelf: Shelf!) { find(filter: { shelf: $shelf }) }"],
  ["{ find(key: { id: | }) }", "query ($id: ID!) { find(key: { id: $id }) }"],
  ["{ item @skip(if: |) }", "query ($skipItem: Boolean!) { item @skip(if: $skipItem) }"],
  ["mutation M { rate(stars: |) }", "mutation M($stars: Int!) { rate(stars: $stars) }"],
  ["query A { item }\nquery B { book(id: |) }", "query A { item }\nquery B($id: ID!) { book(id: $id) }"],
  [
    "fragment F on Book { blurb(length: |) } query A { books { ...F } } query B { books { ...F ...G } } fragment G on Book { ...F }",
    "fragment F on Book { blurb(length: $length) } query A($length: Int) { books { ...F } } query B($length: Int) { books { ...F ...G } } fragment G on Book { ...F }",
  ],
])("%s", async (body, result) => {
  const found = await inTemplate(body);
  expect(fresh(found).map(found.accept)).toEqual([ts(result)]);
});

test("the name is none that the operation or its fragments use", async () => {
  const files = { "b.graphql": "fragment F on Book { ...G } fragment G on Book { blurb(length: $id) }" };
  expect(fresh(await inTemplate("{ a: book(id: $bookId) { ...F } book(id: |) }", files))).toEqual(["$bookId2"]);
});

test("the start of a declared name is not taken for a new one", async () => {
  expect((await inTemplate("query ($mine: ID!) { book(id: $mi|) }")).labels).toEqual(["$mine", "$id"]);
});

test.each([
  ["in a default value", "query ($a: Int = |) { item }", {}],
  ["at an unknown argument", "{ book(nope: |) }", {}],
  ["under a header that does not parse", "query ($a: ) { book(id: |) }", {}],
  ["in a fragment that nothing spreads", "fragment F on Book { blurb(length: |) }", {}],
  ["where another file would change", "fragment F on Book { blurb(length: |) }", { "b.graphql": "{ books { ...F } }" }],
])("none %s", async (_, body, files) => {
  expect(fresh(await inTemplate(body, files))).toEqual([]);
});

test("both dollars are escaped where the host interpolates", async () => {
  const found = await inFile("a.jl", 'A = @gql_str "query A { book(id: |) { id } }"');
  expect(found.accept("$id")).toBe('A = @gql_str "query A(\\$id: ID!) { book(id: \\$id) { id } }"');
});
