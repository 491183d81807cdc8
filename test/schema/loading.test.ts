import { readFileSync } from "node:fs";
import { buildClientSchema, buildSchema, introspectionFromSchema, lexicographicSortSchema, printSchema } from "graphql";
import { expect, test } from "vitest";
import { schemaToIntrospection, schemaToSdl } from "../../server/schema/export";
import { fixture, ts } from "../support/fixture";
import { RICH_SCHEMA, SCHEMA } from "../support/schema";

const canonical = (schema) => printSchema(lexicographicSortSchema(schema));
const reference = buildSchema(RICH_SCHEMA);
const json = JSON.stringify(introspectionFromSchema(reference));
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const using = (schema, files) =>
  fixture({ "schema.graphql": undefined, ".graphqlrc.json": JSON.stringify({ schema }), ...files });
const storeOf = (f) => f.workspace.projects[0].store;

test.each([
  ["SDL", "s.graphql", { "s.graphql": RICH_SCHEMA }],
  ["several files", "sdl/*.graphql", { "sdl/a.graphql": RICH_SCHEMA.slice(SCHEMA.length), "sdl/b.graphql": SCHEMA }],
  ["tags", "s.ts", { "s.ts": ts(SCHEMA, "a") + ts(`\${a}${RICH_SCHEMA.slice(SCHEMA.length)}`, "b") }],
  ["introspection", "s.json", { "s.json": json }],
  ["introspection with data", "s.json", { "s.json": `{"data":${json}}` }],
  ["UTF-8 with a mark and CRLF", "s.graphql", { "s.graphql": `\ufeff${RICH_SCHEMA.replaceAll("\n", "\r\n")}` }],
  ["UTF-16 SDL", "s.graphql", { "s.graphql": utf16(RICH_SCHEMA) }],
  ["UTF-16 JSON", "s.json", { "s.json": utf16(json) }],
  ["an ignored file", "out/*.graphql", { "out/s.graphql": RICH_SCHEMA, ".gitignore": "*.graphql" }],
])("%s gives the same schema", async (_name, source, files) => {
  const f = await using(source, files);
  const { schema } = storeOf(f);
  expect(f.allProblems()).toEqual({});
  expect(canonical(buildSchema(schemaToSdl(schema)))).toBe(canonical(reference));
  expect(canonical(buildClientSchema(schemaToIntrospection(schema)))).toBe(canonical(reference));
});

test.each([
  ["type Query { a: Int a: Int }", ["schema-invalid: a"]],
  ["type Query { a(b: Query): Int }", ["schema-invalid: Query"]],
  ["type Query { a: Int b: Gone }", ["schema-invalid: Gone"]],
  ["interface I { b: Int } type Query implements I { a: Int }", ["schema-invalid: Query"]],
  ['extend schema @link(url: "x") type Query @key(fields: "a") { a: Int @shareable }', undefined],
  ["extend type Query { a: Int }", undefined],
  ["directive @deprecated(reason: String) on FIELD_DEFINITION scalar String type Query { a: Int }", undefined],
  [
    "schema { query: type } type type { a(input: input = { input: null }): enum } input input { input: input = {} } enum enum { type }",
    undefined,
  ],
])("%s is reported at most once, and queries are still checked", async (sdl, problems) => {
  const f = await using("s.graphql", { "s.graphql": sdl, "a.ts": ts("{ a nope }") });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"], "s.graphql": problems });
});

test("a schema in a legacy code page loads, with a warning", async () => {
  const f = await using("s.graphql", {
    "s.graphql": Buffer.from('"Café" type Query { a: Int }', "latin1"),
    "a.ts": ts("{ nope }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"], "s.graphql": ["schema-invalid: \ufffd"] });
});

test("a missing file beside one that exists is a warning", async () => {
  const f = await using(["s.graphql", "gone.graphql"], { "s.graphql": SCHEMA, "a.ts": ts("{ nope }") });
  expect(f.allProblems()).toEqual({
    ".graphqlrc.json": ["schema-missing: gone.graphql"],
    "a.ts": ["unknown-field: nope"],
  });
  expect(storeOf(f).status.state).toBe("ready");
});

test("while the schema is half-typed, the last good one stays in use", async () => {
  const f = await fixture({ "a.ts": ts("{ books { nope } }") });
  f.workspace.setText(f.path("schema.graphql"), `${SCHEMA}extend type Book { nope: }`);
  await f.workspace.settle();
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"], "schema.graphql": ["syntax: }"] });
  expect(storeOf(f).status.state).toBe("stale");
  f.workspace.setText(f.path("schema.graphql"), `${SCHEMA}extend type Book { nope: Int }`);
  await f.workspace.settle();
  expect(f.allProblems()).toEqual({});
});

test.each([
  ["s.json", "{ oops", /s\.json cannot be read.*not valid JSON/],
  ["s.json", '{"name": "x"}', /s\.json cannot be read/],
  ["s.graphql", "type Query {\n a: }", /Syntax error in s\.graphql, line 2/],
  [
    "s.graphql",
    `type Query { a: A } type A { b: } ${"# padding\n".repeat(20_000)}`,
    /Syntax error in s\.graphql, line 1/,
  ],
  ["s.graphql", "", /defines no types/],
  ["s.graphql", undefined, /s\.graphql was not found/],
])("an unusable %s gives its cause, and no false error (%#)", async (name, text, cause) => {
  const f = await using(name, { [name]: text, "a.ts": ts("{ a { b } }") });
  expect(storeOf(f).status).toMatchObject({ state: "failed", detail: expect.stringMatching(cause) });
  expect(f.problems("a.ts")).toEqual([]);
});

test("an object as a custom scalar's default value survives export", async () => {
  const f = await using("s.graphql", {
    "s.graphql": "scalar J input I { j: J = {b: 2} } type Query { a(j: J = {a: 1}, i: I): Int }",
  });
  expect(schemaToSdl(storeOf(f).schema)).toContain("j: J = {a: 1}");
  expect(JSON.stringify(schemaToIntrospection(storeOf(f).schema))).toMatch(
    /"defaultValue":"\{b: 2\}".*"defaultValue":"\{a: 1\}"/,
  );
});

test.each(["schema.graphql", "schema.json"])("GitHub's %s loads as published", async (name) => {
  const text = readFileSync(new URL(`../../node_modules/@octokit/graphql-schema/${name}`, import.meta.url), "utf8");
  const f = await using(name, {
    [name]: text,
    "a.ts": ts("{ viewer { login nope } node(id: 1) { ... on Issue { title } } }"),
  });
  expect(f.problems("a.ts")).toEqual(["unknown-field: nope"]);
  const stock = name.endsWith("json")
    ? buildClientSchema(JSON.parse(text))
    : buildSchema(text, { assumeValidSDL: true });
  expect(Object.keys(storeOf(f).schema.getTypeMap()).sort()).toEqual(Object.keys(stock.getTypeMap()).sort());
});
