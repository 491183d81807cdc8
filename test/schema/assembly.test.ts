import { expect, test } from "vitest";
import { schemaStatus } from "../../server/analysis/schema-status";
import { fixture, ts } from "../support/fixture";

const SDL = "type Query { book: Book } type Book { title: String }";
const using = (schema, files, more = {}) =>
  fixture({ "schema.graphql": undefined, ".graphqlrc.json": JSON.stringify({ schema, ...more }), ...files });
const statusOf = (f) => schemaStatus(f.workspace.projects[0]);

test.each([
  "extend type Query { dark: Boolean }",
  "type Local { a: Int }",
  "type Query { dark: Boolean } extend type Book { picked: Boolean }",
])("%s is no schema while its base is missing", async (sdl) => {
  const f = await using(["api/base.graphql", "client.graphql"], {
    "client.graphql": sdl,
    "a.ts": ts("{ book { titel } }"),
  });
  const failed = { state: "failed", detail: expect.stringContaining("The schema api/base.graphql was not found.") };
  expect(statusOf(f)).toMatchObject(failed);
  expect(f.problems("a.ts")).toEqual([]);
  f.write("api/base.graphql", SDL);
  await f.changed("api/base.graphql");
  expect(f.problems("a.ts")).toEqual(["unknown-field: titel"]);
  f.remove("api/base.graphql");
  await f.changed("api/base.graphql");
  expect(statusOf(f)).toMatchObject(failed);
});

test("Relay's extensions are no schema, even with a query root", async () => {
  const f = await fixture({
    "schema.graphql": undefined,
    "relay.config.json": JSON.stringify({ src: ".", schema: "schema.graphql", schemaExtensions: ["local"] }),
    "local/a.graphql": "type Query { dark: Boolean }",
    "a.ts": ts("query aQuery { book { title } }"),
  });
  expect(statusOf(f).state).toBe("failed");
  expect(f.problems("a.ts")).toEqual([]);
});

test.each(['# import Book from "t/book.graphql"', "# import * from './t/book.graphql'", '#import "./t/book.graphql"'])(
  "%s is followed through a cycle, and after a change",
  async (line) => {
    const f = await using("s.graphql", {
      "s.graphql": `${line}\ntype Query { book: Book }`,
      "t/book.graphql": '# import Author from "author.graphql"\ntype Book { author: Author }',
      "t/author.graphql": '# import Book from "book.graphql"\ntype Author { book: Book }',
      "a.ts": ts("{ book { author { name } } }"),
    });
    expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: name"] });
    f.write("t/author.graphql", "type Author { name: String }");
    await f.changed("t/author.graphql");
    expect(f.allProblems()).toEqual({});
  },
);

test("an import by name leaves the other file's root fields out", async () => {
  const f = await using("s.graphql", {
    "s.graphql": '# import Book from "db.graphql"\ntype Query { book: Book }',
    "db.graphql": "type Query { rows: Int } type Book { kind: Kind } enum Kind { A }",
    "a.ts": ts("{ book { kind } rows }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: rows"] });
});

test("an import that leads nowhere is reported until the file is there", async () => {
  const f = await using("s.graphql", { "s.graphql": `# import A from "a.graphql"\n${SDL}` });
  expect(f.problems("s.graphql")).toContain("schema-unreadable: a.graphql");
  f.write("a.graphql", "scalar A");
  await f.changed("a.graphql");
  expect(f.allProblems()).toEqual({});
});

test.each([
  [".graphqlrc.yml", 'schema:\n  - s.graphql\n  - "extend type Book { picked: Gone }"'],
  [".graphqlrc.yml", "schema:\n  - s.graphql\n  - |\n    # Ours\n    extend type Book {\n      picked: Gone\n    }\n"],
  [".graphqlrc.json", JSON.stringify({ schema: ["s.graphql", 'extend type Book {\n"Ours" picked: Gone\n}'] })],
  ["graphql.config.js", "module.exports = { schema: ['s.graphql', `\n  extend type Book { picked: Gone }`] };"],
  ["codegen.yml", "schema:\n  - s.graphql\n  - 'extend type Book { picked: Gone }'\ndocuments: a.ts"],
])("SDL written in %s counts, and its faults are shown there", async (name, text) => {
  const files = { "schema.graphql": undefined, "s.graphql": SDL, [name]: text };
  const f = await fixture({ ...files, "a.ts": ts("{ book { picked titel } }") });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: titel"], [name]: ["schema-invalid: Gone"] });
});

test("SDL among the documents adds to the schema, unless it belongs to another", async () => {
  const files = {
    "s.graphql": SDL,
    "src/local.graphql": "directive @wait on QUERY extend type Book { picked: Boolean }",
    "src/mail/root.graphql": "type Query { inbox: Letter }",
    "src/mail/letter.graphql": "type Letter { to: String }",
    "src/mail/more.graphql": "extend type Query { sent: Int }",
    "src/a.ts": ts("query @wait { book { picked } sent }"),
  };
  const f = await using("s.graphql", files, { documents: "src/**/*" });
  expect(f.workspace.projects[0].config.localSchema).toEqual([f.path("src/local.graphql")]);
  expect(f.problems("src/a.ts")).toEqual(["unknown-field: sent"]);
});

test.each([
  ["type Query { at(a: AWSDate): AWSJSON @aws_iam }", "query($a: AWSDate) { at(a: $a) }"],
  ["scalar AWSDate type Query { at(a: AWSDate): AWSURL }", "query($a: AWSDate) { at(a: $a) }"],
  ["directive @key(fields: _FieldSet!) on OBJECT type Query { at: Int }", "{ at }"],
  ["directive @cacheControl(scope: CacheControlScope) on OBJECT type Query { at: Int }", "{ at }"],
])("what the server supplies to %s is known", async (sdl, query) => {
  expect((await using("s.graphql", { "s.graphql": sdl, "a.ts": ts(query) })).allProblems()).toEqual({});
});

test("a pattern over code takes only the type definitions", async () => {
  const f = await using("src/**/*.ts", {
    "src/root.ts": ts("type Query { book: Book }") + ts("{ book { titel } }", "query"),
    "src/book.ts": "export const typeDefs = `type Book { title: String }`;",
    "src/broken.ts": ts("{ book { "),
  });
  expect(statusOf(f).state).toBe("ready");
  expect(f.problems("src/root.ts")).toEqual(["unknown-field: titel"]);
});
