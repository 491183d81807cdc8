import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { discover, OTHER_SDL, SDL } from "./rig";

const URL = "http://localhost:4000/graphql";
const TWO = { "a.graphql": SDL, "b.graphql": OTHER_SDL };
const INTROSPECTION = introspectionFromSchema(buildSchema(SDL));
const plugin = (settings) => ({ compilerOptions: { plugins: [{ name: "next" }, settings] } });
const js = (value) => `export default ${JSON.stringify(value)}`;

describe("other tools", () => {
  test.each([
    ["apollo.config.js", js({ client: { service: { url: URL, localSchemaFile: "b.graphql" } } }), ["apollo"]],
    ["apollo.config.json", { service: { localSchemaFile: ["b.graphql"] } }, ["apollo"]],
    ["relay.config.js", js({ src: "./src", schema: "./b.graphql" }), ["relay"]],
    ["package.json", { relay: { schema: "b.graphql" } }, ["relay"]],
    ["houdini.config.js", 'export default { schemaPath: "b.graphql", scalars: { A: { marshal() {} } } }', ["houdini"]],
    ["codegen.yml", "schema: b.graphql\ngenerates: { out.ts: { plugins: [typescript] } }", []],
    ["codegen.ts", js({ generates: { x: { schema: "a.graphql" }, y: { schema: "b.graphql", documents: "src" } } }), []],
    ["codegen.json", { schema: URL, generates: { "b.graphql": { plugins: ["schema-ast"] } } }, []],
    ["tsconfig.json", plugin({ name: "gql.tada/ts-plugin", schema: "./b.graphql" }), ["gql.tada"]],
    ["tsconfig.app.json", plugin({ name: "@0no-co/graphqlsp", schema: "b.graphql" }), []],
    ["tsconfig.json", plugin({ name: "ts-graphql-plugin", schema: { file: { path: "b.graphql" } } }), []],
    ["tsconfig.json", plugin({ name: "typescript-graphql-plugin", schema: "b.graphql" }), []],
  ])("%s: %j", async (name, content, clients) => {
    const found = await discover({ ...TWO, [name]: content });
    expect([found.layout, found.messages, found.runs]).toEqual([[["", "b.graphql"]], [], []]);
    expect(found.project).toMatchObject({ origin: name, impliedClients: clients });
  });

  test("another tool's broken file is only a warning", async () => {
    const found = await discover({ "houdini.config.js": "export default {'TEMPLATE' a: 1 }", "a.graphql": SDL });
    expect([found.schema, found.problems.map(({ severity }) => severity)]).toEqual([["a.graphql"], ["warning"]]);
  });

  test("a plugin in a base tsconfig", async () => {
    const base = plugin({ name: "gql.tada/ts-plugin", schema: "../b.graphql" });
    const found = await discover({ ...TWO, "tsconfig.json": { extends: ["./conf/base"] }, "conf/base.json": base });
    expect(found.layout).toEqual([["", "b.graphql"]]);
  });

  test("Relay projects, with extensions and nested sources", async () => {
    const projects = { app: { schema: "a.graphql", schemaExtensions: ["ext"] }, admin: { schema: "b.graphql" } };
    const config = { root: "..", sources: { src: "app", "src/admin": "admin" }, projects };
    const found = await discover({ ...TWO, "ext/x.graphql": "", "conf/relay.config.json": config });
    expect(found.layout.slice(0, 2)).toEqual([
      ["conf", "a.graphql", "../ext"],
      ["conf", "b.graphql"],
    ]);
    const files = ["src/a.ts", "src/admin/a.ts"];
    expect(found.projects.slice(0, 2).map(({ documents }) => found.matching(files, documents))).toEqual(
      files.map((file) => [file]),
    );
  });

  test("an endpoint serves until the file is downloaded", async () => {
    const watchSchema = { url: "env:API", headers: { a: { env: "T" } } };
    const files = { "houdini.config.js": js({ schemaPath: "s.graphql", watchSchema }) };
    const found = await discover(files, { env: { API: URL, T: "abc" } });
    expect([found.schema, found.endpoint.headers]).toEqual([[URL], { a: "abc" }]);
    expect(found.inputs).toContain(`${found.root}/s.graphql`);
  });

  test("a schema that is out of reach gives way to the obvious file", async () => {
    const files = { "codegen.yml": `schema: ${URL}`, "a.graphql": SDL };
    expect((await discover(files)).schema).toEqual([URL]);
    expect((await discover(files, { trusted: false })).schema).toEqual(["a.graphql"]);
    expect((await discover({ ...files, "codegen.yml": "schema: gone.graphql" })).schema).toEqual(["a.graphql"]);
    expect((await discover({ "codegen.yml": "schema: gone.graphql" })).schema).toEqual(["gone.graphql"]);
    expect(
      (await discover({ "apollo.config.json": { client: { service: "graph" } }, "a.graphql": SDL })).schema,
    ).toEqual(["a.graphql"]);
  });

  test("a program that is merely called codegen.ts is not run", async () => {
    const found = await discover({ "src/codegen.ts": "export default main(process.argv)" });
    expect([found.layout, found.runs, found.messages]).toEqual([[[""]], [], []]);
  });

  test.each([".", "app"])("from %s, a working graphql-config that names the files wins", async (at) => {
    const files = { ...TWO, "app/q.ts": "", "app/relay.config.json": { schema: "../b.graphql" } };
    const schemaWith = async (config) => (await discover({ ...files, ".graphqlrc": config }, { at })).schema;
    expect(await schemaWith("schema: a.graphql\ndocuments: app")).toEqual(["a.graphql"]);
    expect(await schemaWith("schema: gone.graphql\ndocuments: app")).toEqual(["b.graphql"]);
    expect(await schemaWith("schema: a.graphql\ndocuments: lib")).toEqual(["b.graphql"]);
  });

  test("a nested configuration without a schema leaves its files to the outer project", async () => {
    const files = { "a.graphql": SDL, "app/apollo.config.json": { client: { service: "graph" } } };
    expect((await discover(files)).layout).toEqual([["", "a.graphql"]]);
    expect((await discover({ ...files, ".graphqlrc": "schema: a.graphql" })).layout).toEqual([["", "a.graphql"]]);
  });

  test("a graphql-config with options alone leaves the schema to detection", async () => {
    const found = await discover({ ".graphqlrc": "extensions: { gqlens: { strict: true } }", "a.graphql": SDL });
    expect([found.schema, found.project.options.strict]).toEqual([["a.graphql"], true]);
  });
});

describe("the obvious schema", () => {
  test.each([
    [{ "x/api.gql": SDL, "q.graphql": "# type Query {\nquery type { books { type } }" }, ["x/api.gql"]],
    [
      { "schema.json": { data: INTROSPECTION }, "a.schema.json": { type: "object" }, "schema2.json": '"__schema" {' },
      ["schema.json"],
    ],
    [{ "a.graphql": SDL, "x/introspection.json": INTROSPECTION }, ["a.graphql"]],
    [{ "schema.graphql": OTHER_SDL, "schema.json": INTROSPECTION }, ["schema.graphql"]],
    [{ "a.graphql": SDL, "copy/a.graphql": SDL }, ["a.graphql"]],
    [{ "a.graphql": SDL, "__fixtures__/b.graphql": OTHER_SDL }, ["a.graphql"]],
    [{ "[a] {b,c}.graphql": "schema { query: Root } type Root { a: Int" }, ["[a] {b,c}.graphql"]],
    [
      { "a.gql": "type Query { b: B }", "b.gql": "type B { x: Int }", "c.gql": "extend type Query { c: Int }" },
      ["a.gql", "b.gql", "c.gql"],
    ],
    [
      { "a.gql": "type Query { a: A } type A { b: B }", "b.gql": "type Query { b: B } type B { x: Int }" },
      ["a.gql", "b.gql"],
    ],
    [{ "a.gql": "schema { query: Query }", "b.gql": SDL }, ["a.gql", "b.gql"]],
    [{ "a.gql": "extend type Query { a: Int }", "b.gql": "extend type Query { b: Int }" }, ["a.gql", "b.gql"]],
    [
      {
        "all.gql": "type Query { b: B } type B { x: Int }",
        "a.gql": "type Query { b: B }",
        "b.gql": "type B { x: Int }",
      },
      ["all.gql"],
    ],
    [{ "a.gql": '"""type Query { a: Int }""" scalar A' }, []],
  ])("case %#", async (files, schema) => {
    const found = await discover(files);
    expect([found.layout, found.candidates]).toEqual([[["", ...schema]], []]);
  });

  test("two schemas are candidates", async () => {
    const found = await discover(TWO);
    expect([found.schema, found.candidates]).toEqual([[], ["a.graphql", "b.graphql"]]);
  });

  test("each package has its own, and a lone one serves all", async () => {
    const files = { "a/package.json": {}, "b/package.json": {}, "a/s.graphql": SDL };
    expect((await discover(files)).layout).toEqual([["", "a/s.graphql"]]);
    const found = await discover({ ...files, "b/s.graphql": OTHER_SDL });
    expect(found.layout).toEqual([["a", "a/s.graphql"], ["b", "b/s.graphql"], [""]]);
  });

  test("from inside a package", async () => {
    const found = await discover({ "package.json": {}, "schema.graphql": SDL, "src/q.ts": "" }, { at: "src" });
    expect(found.layout).toEqual([["", "schema.graphql"]]);
  });
});
