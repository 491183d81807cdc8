import { expect, test } from "vitest";
import { ts } from "../../support/fixture";
import { applied, offered } from "./support";

test.each([
  ["{ books { x: ti$0tel } }", 'Change to "title"', "{ books { x: title } }"],
  ["{ books { au$0tor } }", 'Change to "author"', "{ books { author { id } } }"],
  ["query Q { bo$0ok_ { id } }", 'Change to "book"', "query Q($id: ID!) { book(id: $id) { id } }"],
  ["{ books(fr$0ist: 1) { id } }", 'Change to "first"', "{ books(first: 1) { id } }"],
  ["{ item { id @skip(i$0ff: true) } }", 'Change to "if"', "{ item { id @skip(if: true) } }"],
  ["{ find(filter: { sh$0elv: NEW }) { id } }", 'Change to "shelf"', "{ find(filter: { shelf: NEW }) { id } }"],
  ["{ find(filter: { shelf: US$0D }) { id } }", 'Change to "USED"', "{ find(filter: { shelf: USED }) { id } }"],
  ['{ find(filter: { shelf: "N$0EW" }) { id } }', 'Change to "NEW"', "{ find(filter: { shelf: NEW }) { id } }"],
  ["{ item { ... on B$0ok { id } } }", 'Change to "Book"', "{ item { ... on Book { id } } }"],
  [
    "query($f: Fil$0tr) { find(filter: $f) { id } }",
    'Change to "Filter"',
    "query($f: Filter) { find(filter: $f) { id } }",
  ],
  ["{ item @inc$0lud(if: true) { id } }", 'Change to "@include"', "{ item @include(if: true) { id } }"],
  [
    "{ item { ...Bi$0tz } } fragment Bits on Item { id }",
    'Change to "Bits"',
    "{ item { ...Bits } } fragment Bits on Item { id }",
  ],
  [
    "query($count: Int) { books(first: $co$0nt) { id } }",
    'Change to "$count"',
    "query($count: Int) { books(first: $count) { id } }",
  ],
  ["{ item { pa$0ges } }", 'Wrap in "... on Book"', "{ item { ... on Book { pages } } }"],
  ["{ hits { ti$0tle } }", "Wrap", "{ hits { ... on Item { title } } }"],
  [
    "{\n\titem {\n\t\tau$0thor {\n\t\t\tid\n\t\t} # who\n\t}\n}",
    "Wrap",
    "{\n\titem {\n\t\t... on Book {\n\t\t\tauthor {\n\t\t\t\tid\n\t\t\t} # who\n\t\t}\n\t}\n}",
  ],
  ["{ books(ids: $i$0ds) { id } }", "Declare", "query ($ids: [ID!]) { books(ids: $ids) { id } }"],
  ["query { find(key: { id: $i$0d }) { id } }", "Declare", "query ($id: ID!) { find(key: { id: $id }) { id } }"],
  [
    "query Q { books(first: $$0n) { id } find(limit: $n) { id } }",
    "Declare",
    "query Q($n: Int!) { books(first: $n) { id } find(limit: $n) { id } }",
  ],
  [
    "query Q(\n  $n: Int, # how many\n) { books(first: $n, title: $t$0) { id } }",
    "Declare",
    "query Q(\n  $n: Int, # how many\n  $t: String,\n) { books(first: $n, title: $t) { id } }",
  ],
  [
    "query A { ...F } query B { ...F } fragment F on Query { books(first: $$0n) { id } }",
    'Declare variable "$n: Int" in 2 operations',
    "query A($n: Int) { ...F } query B($n: Int) { ...F } fragment F on Query { books(first: $n) { id } }",
  ],
  ["query Q($$0a: Int) { item { id } }", "Remove unused", "query Q { item { id } }"],
  ["query (\n  # (gone)\n  $$0a: Int = 1\n) { item { id } }", "Remove unused", "query { item { id } }"],
  [
    "query Q($$0a: Int, $n: Int) { books(first: $n) { id } }",
    "Remove unused",
    "query Q($n: Int) { books(first: $n) { id } }",
  ],
  [
    "query Q($n: Int, $$0a: Int) { books(first: $n) { id } }",
    "Remove unused",
    "query Q($n: Int) { books(first: $n) { id } }",
  ],
  [
    "query Q(\r\n  $$0a: Int # old\r\n  $n: Int\r\n) { books(first: $n) { id } }",
    "Remove unused",
    "query Q(\r\n  $n: Int\r\n) { books(first: $n) { id } }",
  ],
  ["query Q($id: ID) { book(id: $i$0d) { id } }", "Change the type", "query Q($id: ID!) { book(id: $id) { id } }"],
  [
    "mutation M { ra$0te { stars } }",
    'Add required arguments "id" and "stars" as variables',
    "mutation M($id: ID!, $stars: Int!) { rate(id: $id, stars: $stars) { stars } }",
  ],
  ["query Q($id: ID!) { bo$0ok { id } }", "Add required", "query Q($id: ID!) { book(id: $id) { id } }"],
  [
    "query Q($id: Int) { bo$0ok { id } books(first: $id) { id } }",
    "Add required",
    "query Q($id: Int, $id2: ID!) { book(id: $id2) { id } books(first: $id) { id } }",
  ],
  [
    "fragment F on Mutation { ra$0te(id: 1) { stars } }",
    "Add required",
    "fragment F on Mutation { rate(id: 1, stars: 0) { stars } }",
  ],
  ["{ item @sk$0ip { id } }", "Add required", "query ($if: Boolean!) { item @skip(if: $if) { id } }"],
  ["{ find(filter: {$0}) { id } }", 'Add required field "shelf" with', "{ find(filter: { shelf: NEW }) { id } }"],
  [
    'query($f: Filter = { title: "$0" }) { find(filter: $f) { id } }',
    "Add required",
    'query($f: Filter = { title: "", shelf: NEW }) { find(filter: $f) { id } }',
  ],
  ["{ hi$0ts }", "Add the selection", "{ hits { __typename } }"],
  ["{\n    it$0em # one\n}", "Add a selection of all", "{\n    item {\n        id\n        title\n    } # one\n}"],
  ["{ item { id {$0 x } title } }", "Remove the selection", "{ item { id title } }"],
  ["$0{ item { id } } query Item { item { id } }", "Name", "query Item2 { item { id } } query Item { item { id } }"],
  ["qu$0ery ($n: Int) { books(first: $n) { id } }", "Name", "query Books($n: Int) { books(first: $n) { id } }"],
  ["{\n  item {\n    no$0pe\n  }\n}", "Silence", "{\n  item {\n    # gqlens-ignore unknown-field\n    nope\n  }\n}"],
  [
    "{\n  # gqlens-ignore deprecated -- for now\n  books { isbn no$0pe }\n}",
    "Silence",
    "{\n  # gqlens-ignore deprecated, unknown-field -- for now\n  books { isbn nope }\n}",
  ],
])("%j: %s", async (before, title, after) => {
  expect(await applied(before, title)).toBe(after);
});

test("positions are exact after emoji and escapes, and new lines end as the file's do", async () => {
  const source = (field) =>
    `// 🚲\r\nconst q = gql\`\r\n  {\r\n    books(title: "\\\`🚲\\\`") {\r\n      ${field}\r\n    }\r\n  }\r\n\`;\r\n`;
  expect(await applied({ "a.ts": source("au$0thor") }, "Add the")).toBe(source("author {\r\n        id\r\n      }"));
});

test("a Vue component's script is fixed", async () => {
  const source = (body) => `<template><p>é</p></template>\n<script setup>\n${ts(body)}</script>\n`;
  expect(await applied({ "a.vue": source("{ book(id: $i$0d) { id } }") }, "Declare")).toBe(
    source("query ($id: ID!) { book(id: $id) { id } }"),
  );
});

test("variables that another file's fragment uses are declared and corrected at the spread", async () => {
  const fragment = { "f.ts": ts("fragment F on Book { blurb(length: $n) }") };
  const fixed = ts("query Q($n: Int) { books { ...F } }");
  expect(await applied({ ...fragment, "a.ts": ts("query Q { books { ...$0F } }") }, "Declare")).toBe(fixed);
  expect(await applied({ ...fragment, "a.ts": ts("query Q($n: ID) { books { ...$0F } }") }, "Change the")).toBe(fixed);
});

test("an operation is named after its variable, uniquely in the project", async () => {
  const files = { "a.ts": ts("$0{ item { id } }", "GET_ITEM"), "b.ts": ts("query GetItem { item { id } }") };
  expect(await applied(files, "Name")).toBe(ts("query GetItem2 { item { id } }", "GET_ITEM"));
});

test("interpolations are written around, never over", async () => {
  const wrapped = await applied({ "a.ts": ts(`{ item { bl$0urb(length: \${n}) } }`) }, "Wrap");
  expect(wrapped).toBe(ts(`{ item { ... on Book { blurb(length: \${n}) } } }`));
  const removal = await offered({ "a.ts": ts(`{ item { id {$0 \${x} } } }`) }, { only: ["quickfix"] });
  expect(removal.titles).toEqual(['Silence "unexpected-selection" on this line']);
  const constant = await offered(
    { "a.ts": `const F = "titel";\n${ts(`{ item { $0\${F} } }`)}` },
    { only: ["quickfix"] },
  );
  expect(constant.titles).toEqual(['Silence "unknown-field" on this line']);
});

test("silencing a one-line template ends the comment inside it", async () => {
  expect(await applied({ "a.ts": ts("{ no$0pe }") }, "Silence")).toBe(ts("{ nope } # gqlens-ignore unknown-field\n"));
});

test("a right name is offered even though it brings an error under it to light", async () => {
  expect(await applied("{ it$0m { nope } }", 'Change to "item"', ["unknown-field: nope"])).toBe("{ item { nope } }");
});

test.each([
  ["a variable of another type", "query($count: ID) { books(first: $co$0nt) { id } }", 'Change to "$count"'],
  ["a type that suits only one use", "{ books(first: $$0n, title: $n) { id } }", "Declare"],
  ["an argument that is already given", "{ books(first: 1, fr$0ist: 1) { id } }", "Change to"],
  ["silence for a syntax error", "{ books( $0} }", "Silence"],
])("%s is not offered", async (_name, text, title) => {
  const { titles, problems } = await offered(text);
  expect(problems("a.graphql")).not.toEqual([]);
  expect(titles.filter((each) => each.startsWith(title))).toEqual([]);
});

test("one fix answers for all of a field's missing arguments, and only the first is preferred", async () => {
  const { actions } = await offered("mutation M { ra$0te { stars } }", { only: ["quickfix"] });
  expect(actions.map(({ diagnostics, isPreferred }) => [diagnostics.length, isPreferred])).toEqual([
    [2, true],
    [2, false],
    [2, false],
  ]);
});

test("a close name that would only trade one error for another is left out", async () => {
  const schema = "type Query { user: A  users: B } type A { a: Int } type B { b: Int }";
  const { titles } = await offered({ "schema.graphql": schema, "a.graphql": "{ us$0r { b } }" });
  expect(titles).toEqual(['Change to "users"', 'Silence "unknown-field" on this line']);
});
