import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SEVERITIES } from "../../../server/features/diagnostics/diagnostic";
import { fixture, ts } from "../../support/fixture";
import { RICH_SCHEMA, SCHEMA } from "../../support/schema";

const check = async (body, files = {}) =>
  (await fixture({ "schema.graphql": RICH_SCHEMA, "a.ts": ts(body), ...files })).problems("a.ts");

const NEED_NO_SCHEMA = [
  ["{ books { id }", "syntax: }"],
  ["{ books(first: ) { id } }", "syntax: )"],
  ['{ books(title: "open) { id }\n}', 'syntax: "open) { id }'],
  ["qeury Q { item { id } }", "syntax: qeury"],
  ["{ item { id } } type A { a: Int }", "executable-definitions: A"],
  ["query A { item { id } } query A { item { id } }", "duplicate-operation: A"],
  ["query { item { id } } query A { item { id } }", "lone-anonymous-operation: query"],
  ["subscription { bookAdded { id } filmAdded { id } }", "subscription-root-field: filmAdded"],
  ["subscription ($x: Boolean!) { bookAdded @include(if: $x) { id } }", "subscription-root-field: include"],
  ["subscription { ... @skip(if: false) { bookAdded { id } } }", "subscription-root-field: skip"],
  [
    "subscription { ...A } fragment A on Subscription { ...B @skip(if: true) } fragment B on Subscription { bookAdded { id } }",
    "subscription-root-field: skip",
  ],
  ["subscription { __typename }", "subscription-root-field: __typename"],
  ["{ books(first: 1, first: 1) { id } }", "duplicate-argument: first"],
  ["fragment A on Book { id } fragment A on Book { id }", "duplicate-fragment: A"],
  ["{ books { ...A } }", "unknown-fragment: A"],
  ["{ books { id } } fragment A on Book { id }", "unused-fragment: A"],
  ["fragment A on Book { ...B } fragment B on Book { ...A }", "fragment-cycle: B"],
  ["{ find(filter: { shelf: NEW, shelf: NEW }) { id } }", "duplicate-input-field: shelf"],
  ["{ books @skip(if: true) @skip(if: true) { id } }", "duplicate-directive: skip"],
  ["query ($n: Int, $n: Int) { books(first: $n) { id } }", "duplicate-variable: n"],
  ["{ books(first: $n) { id } }", "undefined-variable: $n"],
  ["query ($n: Int) { books { id } }", "unused-variable: $n"],
];

const NEED_SCHEMA = [
  ["{ hits { title } }", "unknown-field: title"],
  ["{ books { a: id a: title } }", "conflicting-fields: a"],
  ["{ books }", "missing-selection: books"],
  ["{ books { id { a } } }", "unexpected-selection: { a }"],
  ["{ books(last: 1) { id } }", "unknown-argument: last"],
  ["{ books @skip(if: true, no: 1) { id } }", "unknown-argument: no"],
  ["{ b: book { id } }", "missing-argument: book"],
  ["{ books @skip { id } }", "missing-argument: skip"],
  ["fragment A on Bok { id }", "unknown-type: Bok"],
  ["fragment A on Shelf { __typename }", "fragment-on-leaf-type: Shelf"],
  ["{ books { ... on Film { id } } }", "impossible-spread: Film"],
  ['{ books(first: "1") { id } }', 'invalid-value: "1"'],
  ["{ find(filter: { shelf: NEW, titel: 1 }) { id } }", "invalid-value: titel"],
  ['{ find(key: { id: 1, title: "" }) { id } }', 'invalid-value: { id: 1, title: "" }'],
  ["{ books @nope { id } }", "unknown-directive: nope"],
  ["query Q @skip(if: true) { books { id } }", "misplaced-directive: skip"],
  ["query ($b: Book) { books(title: $b) { id } }", "variable-not-input-type: Book"],
  ["query ($id: ID) { book(id: $id) { id } }", "variable-type-mismatch: $id"],
  ["query ($id: ID) { find(key: { id: $id }) { id } }", "variable-type-mismatch: $id"],
  ["{ books { isbn } }", "deprecated: isbn"],
  ['{ find(filter: { shelf: NEW, code: "" }) { id } }', "deprecated: code"],
];

test.each([...NEED_NO_SCHEMA, ...NEED_SCHEMA])("%s gives %s", async (body, problem) => {
  expect(await check(body)).toEqual([problem]);
});

test.each([...NEED_NO_SCHEMA, ...NEED_SCHEMA.map(([body]) => [body])])(
  "with no schema, %s gives %s",
  async (body, problem) => {
    expect(await check(body, { "schema.graphql": undefined })).toEqual(problem ? [problem] : []);
  },
);

test.each([
  "query ($id: ID = 1, $n: Int) { book(id: $id) { id } find(limit: $n) { id } }",
  "subscription ($x: Boolean!) { bookAdded { id @include(if: $x) } }",
  '{ __typename __schema { types { name } } __type(name: "A") { name } hits { __typename } }',
  "{ books { ... @defer { id } reviews @stream(initialCount: 1) { stars } } }",
  "fragment A on Book { blurb(length: $x) }",
])("%s is clean", async (body) => {
  expect(await check(body)).toEqual([]);
});

test("an operation needs its root type", async () => {
  expect(await check("mutation { a }", { "schema.graphql": SCHEMA })).toEqual(["unknown-operation-type: mutation"]);
});

test("a half-typed definition leaves its neighbours checked, and its name known", async () => {
  const body = "fragment A on Book { author { id }\nquery Q { books { ...A nope } }";
  expect(await check(body)).toEqual(["syntax: }", "unknown-field: nope"]);
});

test("severities can be configured", async () => {
  const config =
    "schema: schema.graphql\nextensions: { gqlens: { rules: { unknown-field: info, missing-selection: 'off' } } }";
  const f = await fixture({ ".graphqlrc.yml": config, "a.ts": ts("{ nope books }") });
  expect(f.diagnostics("a.ts").map(({ code, severity }) => [code, severity])).toEqual([["unknown-field", "info"]]);
});

test("a comment silences one line", async () => {
  const lines = [
    "a # gqlens-ignore",
    "b",
    "# gqlens-ignore -- why",
    "c",
    "d",
    "# gqlens-ignore deprecated",
    "e",
    "f # gqlens-ignore syntax, unknown-field",
  ];
  expect(await check(`{\r\n${lines.join("\r\n")}\r\n}`)).toEqual([
    "unknown-field: b",
    "unknown-field: d",
    "unknown-field: e",
  ]);
});

test("a document past the nesting limit is refused, and the next is checked", async () => {
  const f = await fixture({ "a.ts": ts(`{ item ${"{ related ".repeat(20_000)}`) + ts("{ nope }", "b") });
  expect(f.diagnostics("a.ts").map(({ message }) => message)).toEqual([
    expect.stringContaining("the limit is 128"),
    expect.stringContaining("nope"),
  ]);
});

test("a file past the size limit is refused, and the next is checked", async () => {
  const f = await fixture({ "a.ts": ts("{ nope }") + " ".repeat(9 << 20), "b.ts": ts("{ nope }") });
  expect(f.allProblems()).toEqual({ "a.ts": ["limit-exceeded: "], "b.ts": ["unknown-field: nope"] });
  expect(f.diagnostics("a.ts")[0].message).toContain("8 MB");
});

test("the manual lists every code", () => {
  const manual = readFileSync(new URL("../../../docs/diagnostics.md", import.meta.url), "utf8");
  expect(Object.keys(SEVERITIES).filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
