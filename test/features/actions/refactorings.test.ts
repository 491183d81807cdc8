import { expect, test } from "vitest";
import { ts } from "../../support/fixture";
import { applied, offered } from "./support";

test.each([
  [
    "{ bo$0oks { id title } }",
    "Extract to fragment",
    "{ books { ...BookFields } }\nfragment BookFields on Book { id title }",
  ],
  [
    "{\n\tbooks {\n\t\tid\n\t\t$0title # shown\n\t\tauthor {\n\t\t\tname\n\t\t}\n$0\t}\n}\n",
    "Extract to fragment",
    "{\n\tbooks {\n\t\tid\n\t\t...BookFields\n\t}\n}\n\nfragment BookFields on Book {\n\ttitle # shown\n\tauthor {\n\t\tname\n\t}\n}\n",
  ],
  ["{ books { ...$0F } }\nfragment F on Book {\n  id\n  title\n}\n", "Inline", "{ books { id title } }\n"],
  ["fragment F on Book { pages }\n\n{ item { ...$0F } }", "Inline", "{ item { ... on Book { pages } } }"],
  [
    "{ books { ...$0F @skip(if: true) } } fragment F on Book { id }",
    "Inline",
    "{ books { ... @skip(if: true) { id } } }",
  ],
  ["{ books { ...$0F } } fragment F on Book { id # key\n}", "Inline", "{ books { id # key\n } }"],
  [
    "{ books { ...$0F } grid { ...F } } fragment F on Book { id }",
    "Inline",
    "{ books { id } grid { ...F } } fragment F on Book { id }",
  ],
  ["{ books(first: 1$00) { id } }", "Extract to variable", "query ($first: Int = 10) { books(first: $first) { id } }"],
  [
    "query Q { books(ids: $0[1, 2]) { id } }",
    "Extract to variable",
    "query Q($ids: [ID!] = [1, 2]) { books(ids: $ids) { id } }",
  ],
  [
    "query Q { books(ids: [1, $02]) { id } }",
    "Extract to variable",
    "query Q($ids: ID! = 2) { books(ids: [1, $ids]) { id } }",
  ],
  [
    "query Q { find(key: { id: $01 }) { id } }",
    "Extract to variable",
    "query Q($id: ID! = 1) { find(key: { id: $id }) { id } }",
  ],
  [
    "query Q { books { ...F } } fragment F on Book { blurb(length: $05) }",
    "Extract to variable",
    "query Q($length: Int = 5) { books { ...F } } fragment F on Book { blurb(length: $length) }",
  ],
  ["{ bo$0oks { title } }", "Select all", "{ books { title id pages weight shelf printedAt blurb } }"],
  [
    "{ books { au$0thor { id } author { name: bio } } }",
    "Select all",
    "{ books { author { id bio } author { name: bio } } }",
  ],
  ["fragment $0F on Author {\n  id # key\n}", "Select all", "fragment F on Author {\n  id # key\n  name\n  bio\n}"],
])("%j: %s", async (before, title, after) => {
  expect(await applied(before, title)).toBe(after);
});

test("an extracted fragment has a free name, the host's indentation and line ends, and its escapes", async () => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const field = 'books(title: "\\`🚲\\\\\\\\ \\${x}") { id }';
  const files = {
    "a.ts": crlf(ts(`\n  query Q {\n    $0${field}$0\n  }\n`)),
    "b.ts": ts("fragment QueryFields on Query { __typename }"),
  };
  expect(await applied(files, "Extract to fragment")).toBe(
    crlf(ts(`\n  query Q {\n    ...QueryFields2\n  }\n\n  fragment QueryFields2 on Query {\n    ${field}\n  }\n`)),
  );
});

test("a fragment from another file takes on this file's indentation and quoting", async () => {
  const files = {
    "f.graphql": 'fragment F on Query {\n\tbooks(title: "`a`") {\n\t\tid # key\n\t}\n}\n',
    "a.ts": ts("\n  query Q {\n    ...$0F @defer\n  }\n"),
  };
  expect(await applied(files, "Inline")).toBe(
    ts('\n  query Q {\n    ... @defer {\n      books(title: "\\`a\\`") {\n        id # key\n      }\n    }\n  }\n'),
  );
});

test("the last spread takes the interpolation with it, since a server refuses an unused fragment", async () => {
  const fragments = ts("fragment A on Book { id }", "A") + ts("fragment B on Book { title }", "B");
  const source = fragments + ts(`\n  { books { ...A ...$0B } }\n  \${A}\n  \${B}\n`);
  expect(await applied({ "a.ts": source }, 'Inline fragment "B" and drop')).toBe(
    fragments + ts(`\n  { books { ...A title } }\n  \${A}\n`),
  );
});

const RELAY = { "package.json": '{ "dependencies": { "react-relay": "1" } }' };

test.each([
  ["an interpolation would move", { "a.ts": ts(`{ bo$0oks { id \${more} } }`) }, "Extract to fragment"],
  [
    "another file spreads the fragment",
    {
      "a.ts": ts("query Q { books { ...F } } fragment F on Book { blurb(length: $05) }"),
      "b.ts": ts("query R { books { ...F } }"),
    },
    "Extract to variable",
  ],
  ["Relay takes one definition", { ...RELAY, "a.ts": ts("query Q { bo$0oks { id } }") }, "Extract to fragment"],
  [
    "the literal holds a variable",
    { "a.ts": ts("query($i: ID!) { books(ids: $0[$i]) { id } }") },
    "Extract to variable",
  ],
  [
    "a merged field would differ",
    { "a.ts": ts("{ book(id: $01) { id } book(id: 1) { title } }") },
    "Extract to variable",
  ],
  ["the fragment is interpolated into", { "a.ts": ts(`{ item { ...$0F } } fragment F on Item { \${x} }`) }, "Inline"],
  [
    "the spread passes arguments",
    { ...RELAY, "a.ts": ts("query Q { item { ...$0F @arguments(a: 1) } }") + ts("fragment F on Item { id }", "f") },
    "Inline",
  ],
])("nothing is offered where %s", async (_name, files, title) => {
  const { titles, allProblems } = await offered(files);
  expect(allProblems()).toEqual({});
  expect(titles.filter((each) => each.startsWith(title))).toEqual([]);
});
