import { expect, test } from "vitest";
import { formatFile } from "../../../server/features/format";
import { prepareOperation } from "../../../server/features/run/prepare";
import { fixture, ts } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";
import { applied, offered } from "../actions/support";

const project = (files) => fixture({ "schema.graphql": RICH_SCHEMA, ...files });
const NOPE = "unknown-field: nope";

test.each([
  ["query Q($id: ID!) { }", "syntax: { }"],
  ["subscription S {}", "syntax: {}"],
  ["{ books { , # later\n } nope }", "syntax: { , # later\n }", NOPE],
  ["{ hits { ... on Book { } ... {} } nope }", "syntax: { }", "syntax: {}", NOPE],
  ["{ books { ...F } nope } fragment F on Book { }", NOPE, "syntax: { }"],
  [
    "query Q() { books( ) @skip(,) { nope } }",
    "syntax: ()",
    "syntax: ( )",
    "missing-argument: skip",
    "syntax: (,)",
    NOPE,
  ],
  ["query Q($id: ID!, $n: Int) { book(id: ) { nope } }", "unused-variable: $n", "syntax: )", NOPE],
  ["query Q($n: Int, $b: Boolean) { books() { id } }", "unused-variable: $b", "syntax: ()"],
  ["{ books(first: , title: ids: 1.5) { id } }", "syntax: first:", "syntax: title:", "invalid-value: 1.5"],
  ["query Q($n: Int) { find(filter: { shelf: }, key: { id: }, limit: $n) { id } }", "syntax: }", "syntax: }"],
  ["query Q($f: Filter = { shelf: }) { find(filter: $f) { nope } }", "syntax: }", NOPE],
  ["{ books(first: 1) { id } books(first: ) { id } }", "syntax: )"],
  ["{ books(first: 1) { id } books() { id } }", "syntax: ()"],
  ["{ books(first: ${n}) ${directives} { } nope }", "syntax: { }", NOPE],
  ["query A { books { } nope } query B { a(:) } query C { item { } }", "syntax: { }", NOPE, "syntax: :", "syntax: { }"],
  ["{ find(filter: {}, key: { id: 1 }) { id } books(ids: []) { id } }", "invalid-value: {}"],
])("%j", async (body, ...expected) => {
  expect((await project({ "a.ts": ts(body) })).problems("a.ts")).toEqual(expected);
});

test("a fragment with a gap still counts where it is spread", async () => {
  const { allProblems } = await project({
    "a.graphql": "query Q { books { ...F } }",
    "b.graphql": "fragment F on Book { blurb(length: $n) author { } }",
  });
  expect(allProblems()).toEqual({ "a.graphql": ["undefined-variable: F"], "b.graphql": ["syntax: { }"] });
});

test.each([
  ["query Q { books { } }", "This selection is empty."],
  ["query Q { books() { id } }", "The list of arguments is empty."],
  ["query Q() { books { id } }", "The list of variables is empty."],
  ["query Q { books(first: ) { id } }", '"first" has no value.'],
  ["query Q { books { ...F } } fragment F on Book { }", "This selection is empty."],
  ["query Q { books() { id } } # gqlens-ignore", "The list of arguments is empty."],
])("%s is neither run nor formatted", async (text, message) => {
  const { workspace, file } = await project({ "a.graphql": text });
  expect(prepareOperation(workspace, file("a.graphql"), "Q")).toMatchObject({
    problems: [{ message: expect.stringContaining(message) }],
  });
  expect(await formatFile(file("a.graphql"))).toMatchObject({
    edits: [],
    skipped: [{ reason: expect.stringContaining(message) }],
  });
});

test.each([
  ["query Q() { book(id: $0$id) { id } }", "Declare", "query Q($id: ID!) { book(id: $id) { id } }"],
  ["query ( ) { bo$0ok() { id } }", "Add required", "query ($id: ID!) { book(id: $id) { id } }"],
  ["query Q { bo$0ok(# c\n) { id } }", "Add required", "query Q($id: ID!) { book(id: $id # c\n) { id } }"],
  ["{ books { title {$0} } }", "Remove the selection", "{ books { title } }"],
  ["fragment F on Review {\n  $0\n}", "Select all", "fragment F on Review {\n  stars\n  text\n}"],
  ["fragment F on Review {$0 # c\n}", "Select all", "fragment F on Review { # c\n  stars\n  text\n}"],
])("a fix fills or removes the gap in %j", async (before, title, after) => {
  expect(await applied(before, title)).toBe(after);
});

test.each(["{ bo$0oks { } }", "{ books { ...$0F } } fragment F on Book { }", "{ books(fir$0st: ) { id } }"])(
  "a gap is neither extracted nor inlined: %s",
  async (text) => {
    expect((await offered(text, { only: ["refactor.extract", "refactor.inline"] })).titles).toEqual([]);
  },
);
