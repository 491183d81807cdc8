import { readFileSync, statSync } from "node:fs";
import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { definitionsAt } from "../../../server/features/definition";
import { highlightsAt, referencesAt } from "../../../server/features/references";
import { SchemaCopyFolder } from "../../../server/platform/schema-copies";
import { ts } from "../../support/fixture";
import { SCHEMA } from "../../support/schema";
import { navigate, RELAY } from "./support";

const places = async (feature, files) => (await navigate(files)).places(feature);

describe("definition", () => {
  test.each([
    ["{ books { pa$0ges } }", "schema.graphql: [pages]"],
    ["{ books { is$0bn } }", "schema.graphql: { [isbn]"],
    ["{ books(fi$0rst: 1) { id } }", "schema.graphql: books([first]"],
    ["{ find(filter: { shelf: US$0ED }) }", "schema.graphql: NEW [USED]"],
    ["{ find(filter: { sh$0elf: USED }) }", "schema.graphql: { [shelf]"],
    ["fragment F on Fi$0lm { id }", "schema.graphql: type [Film]"],
    ["query Q($n: Int) { books(first: $n$0", "a.ts: Q($[n]"],
    ['{ books(title: "🚲\\`") {\r\n ${x} ...$0F } }\r\nfragment F on Book { id', "a.ts: fragment [F]"],
  ])("%s", async (body, expected) => {
    expect(await places(definitionsAt, { "a.ts": ts(body) })).toEqual([expected]);
  });

  test("of a fragment's variable is in each operation that reaches it", async () => {
    const files = {
      "a.ts": ts("fragment A on Book { blurb(length: $n$0) }"),
      "b.ts": ts(
        "query B($n: Int) { books { ...M } } fragment M on Book { ...A } query Other($n: Int) { item { id } }",
      ),
      "c.graphql": "query C($n: Int) { books { ...A } }",
    };
    expect(await places(definitionsAt, files)).toEqual(["b.ts: B($[n]", "c.graphql: C($[n]"]);
  });

  test("reaches SDL in tags", async () => {
    const files = {
      "graphql.config.yml": "schema: types.ts",
      "types.ts": `// 🚲\r\n${ts('type Query {\r\n "\\`a\\`" a: Int, b: Int }')}`,
      "a.graphql": "{ $0b }",
    };
    expect(await places(definitionsAt, files)).toEqual(["types.ts: Int, [b]"]);
  });

  test("follows a schema file that is half-typed", async () => {
    const project = await navigate({ "schema.graphql": SCHEMA, "a.ts": ts("{ books { author { bi$0o } } }") });
    project.workspace.setText(project.path("schema.graphql"), `type Unfinished { a: }\n${SCHEMA}`);
    project.workspace.reloadSchemas();
    expect(project.places(definitionsAt)).toEqual(["schema.graphql: [bio]"]);
  });

  test("goes into a read-only copy of a JSON schema, and on from there; the copy joins no project", async () => {
    const project = await navigate({
      "schema.graphql": undefined,
      "schema.json": JSON.stringify(introspectionFromSchema(buildSchema(SCHEMA))),
      "a.ts": ts("{ books { aut$0hor { id } } }"),
    });
    const { workspace, surroundings } = project;
    surroundings.copies = new SchemaCopyFolder(project.path("cache"));
    const [{ path, start }] = project.ask(definitionsAt);
    expect(readFileSync(path, "utf8").slice(start)).toMatch(/^author: Author!/);
    expect(statSync(path).mode & 0o222).toBe(0);
    const [type] = definitionsAt(surroundings, workspace.file(path), start + 10);
    expect(project.show(type)).toMatch(/^cache\/sdl\/.*: type \[Author\]$/);
    expect(referencesAt(surroundings, workspace.file(path), start).map(project.show)[0]).toBe("a.ts: { [author]");
    await workspace.configure();
    await workspace.settle();
    expect(workspace.projects.flatMap(({ files, store }) => [...files.keys(), ...store.files])).toEqual([
      project.path("a.ts"),
      project.path("schema.json"),
    ]);
  });
});

describe("references", () => {
  test("of a field leave out its namesakes on other types", async () => {
    const files = {
      "a.ts": ts("{ books { t: tit$0le title: id } item { title } }"),
      "b.graphql": "fragment B on Book { title",
    };
    expect(await places(referencesAt, files)).toEqual([
      "a.ts: t: [title]",
      "b.graphql: { [title]",
      "schema.graphql: [title]",
    ]);
  });

  test("of a type are found from inside the schema", async () => {
    const files = {
      "schema.graphql": '"A" type $0A { A: [A!] } union U = A type Query { a: A } # A\nextend type A { b: Int }',
      "a.ts": ts("{ a { ... on A { A { b } } } }"),
    };
    expect(await places(referencesAt, files)).toEqual([
      "a.ts: on [A]",
      ...["type [A]", "[[A]", "= [A]", "a: [A]", "type [A]"].map((each) => `schema.graphql: ${each}`),
    ]);
  });

  test.each([
    ["enum E { O$0N } type Query { a(e: [E] = [ON], ON: E = ON): E }", ["{ [ON]", "[[ON]", "= [ON]"]],
    ["directive @d(x$0: Int) on OBJECT type Query @d(x: 1) { x: Int }", ["@d([x]", "@d([x]"]],
    ["directive @d on FIELD_DEFINITION type Query { d: Int $0@d }", ["@[d]", "@[d]"]],
  ])("in %s", async (sdl, expected) => {
    expect(await places(referencesAt, { "schema.graphql": sdl })).toEqual(
      expected.map((each) => `schema.graphql: ${each}`),
    );
  });

  test("of a fragment's argument include what spreads pass", async () => {
    const files = {
      ...RELAY,
      "a.ts": ts('fragment F on Book @argumentDefinitions(n: {type: "Int"}) { blurb(length: $n$0) }'),
      "b.ts": ts("query Q($n: Int) { books { ...F @arguments(n: $n) } }"),
    };
    expect(await places(referencesAt, files)).toEqual([
      "a.ts: @argumentDefinitions([n]",
      "a.ts: $[n]",
      "b.ts: @arguments([n]",
    ]);
  });

  test("highlights keep to the file, and to the variable's operation", async () => {
    const files = {
      "a.ts": ts("query A($n$0: Int) { books(first: $n) { ...F } } query B($n: Int) { item { id } }"),
      "b.ts": ts("fragment F on Book { blurb(length: $n) }"),
    };
    expect(await places(highlightsAt, files)).toEqual(["a.ts: A($[n]", "a.ts: $[n]"]);
  });
});
