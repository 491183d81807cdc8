import { expect, test } from "vitest";
import { fixture, ts } from "../support/fixture";

const tag = (types) =>
  `import { initGraphQLTada } from "gql.tada";\nimport type { introspection } from "${types}";\nexport const graphql = initGraphQLTada();`;
const schemas = [
  { name: "shop", schema: "./schema.graphql", tadaOutputLocation: "./src/shop/env.d.ts" },
  { name: "zoo", schema: "./zoo.graphql", tadaOutputLocation: "./src/zoo/env.d.ts" },
];
const using = (from) => `import { graphql } from "${from}";\ngraphql(\`{ pets books { id } }\`);`;

test.each([undefined, "projects: { shop: { schema: schema.graphql }, zoo: { schema: zoo.graphql } }"])(
  "with several gql.tada schemas, a file gets the one that its tag comes from (%#)",
  async (config) => {
    const f = await fixture({
      ".graphqlrc.yml": config,
      "tsconfig.json": JSON.stringify({
        compilerOptions: { paths: { "@/*": ["./src/*"] }, plugins: [{ name: "gql.tada/ts-plugin", schemas }] },
      }),
      "zoo.graphql": "type Query { pets: [String] }",
      "src/shop/graphql.ts": tag("./env.d.ts"),
      "src/zoo/graphql.ts": tag("@/zoo/env"),
      "src/zoo/index.ts": 'export * from "./graphql";',
      "src/a.ts": using("./shop/graphql"),
      "src/b.ts": using("@/zoo"),
      "src/c.ts": using("gql.tada"),
    });
    expect(f.allProblems()).toEqual({
      "src/a.ts": ["unknown-field: pets"],
      "src/b.ts": ["unknown-field: books"],
      "src/c.ts": ["not-checked: {"],
    });
    f.workspace.setText(f.path("src/a.ts"), using("@/zoo/graphql"));
    expect(f.problems("src/a.ts")).toEqual(["unknown-field: books"]);
  },
);

test("unknown codes and clients are warned about, where they stand", async () => {
  const f = await fixture({
    ".graphqlrc.yml":
      "extensions:\n  gqlens:\n    rules: { depreacted: error, syntax: error }\n    clients: [urql, apolo, zzz]",
  });
  expect(f.problems(".graphqlrc.yml")).toEqual([
    "configuration: depreacted",
    "configuration: apolo",
    "configuration: zzz",
  ]);
  expect(f.diagnostics(".graphqlrc.yml").map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    'warning Unknown diagnostic code "depreacted". Did you mean "deprecated"?',
    'warning Unknown client "apolo". Did you mean "apollo"?',
    expect.stringMatching(/^warning Unknown client "zzz". The known ones are apollo, urql/),
  ]);
});

test("documents that match no file are warned about, until one does", async () => {
  const f = await fixture({
    ".graphqlrc.yml": "schema: schema.graphql\ndocuments: app/**/*.ts",
    "src/a.ts": ts("{ nope }"),
  });
  expect(f.allProblems()).toEqual({ ".graphqlrc.yml": ["configuration: app/**/*.ts"], "src/a.ts": ["not-checked: {"] });
  f.write("app/a.ts", ts("{ nope }"));
  await f.changed("app/a.ts");
  expect(f.allProblems()).toEqual({ "app/a.ts": ["unknown-field: nope"], "src/a.ts": ["not-checked: {"] });
});

test("a Houdini application's own server gives the schema, and a missing one is named in full", async () => {
  const f = await fixture({
    "schema.graphql": undefined,
    ".graphqlrc.yml": "schema: ./$houdini/graphql/schema.graphql",
    "houdini.config.js": "export default {};",
    "src/server/+schema.js": "export const typeDefs = /* GraphQL */ `type Query { pets: [String] }`;",
    "src/a.gql": "{ pets nope }",
  });
  expect(f.allProblems()).toEqual({
    ".graphqlrc.yml": ["schema-missing: ./$houdini/graphql/schema.graphql"],
    "src/a.gql": ["unknown-field: nope"],
  });
});

test("a framework's build output is not read, even where git does not ignore it", async () => {
  const f = await fixture({
    ".next/a.js": ts("{ nope }"),
    ".nuxt/a.js": ts("{ nope }"),
    ".storybook/a.js": ts("{ nope }"),
  });
  expect(f.allProblems()).toEqual({ ".storybook/a.js": ["unknown-field: nope"] });
});

test("an introspected type with an invalid name keeps its fields and interfaces", async () => {
  const field = (name, type) => ({ name, args: [], type: { name: type } });
  const types = [
    { kind: "OBJECT", name: "Query", fields: [field("car", "4x4-Car"), field("thing", "A thing")] },
    { kind: "INTERFACE", name: "A thing", fields: [field("id", "ID")] },
    { kind: "OBJECT", name: "4x4-Car", fields: [field("id", "ID")], interfaces: [{ name: "A thing" }] },
  ];
  const f = await fixture({
    "schema.graphql": undefined,
    "schema.json": JSON.stringify({ __schema: { types } }),
    "a.ts": ts("{ car { id nope } thing { id } }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"] });
});

test("SDL in a tag takes in imported constants, and follows their changes", async () => {
  const f = await fixture({
    ".graphqlrc.yml": "schema: server/types.ts",
    "server/types.ts": 'import { FIELDS } from "./fields"; gql`type Query { a: Int ${FIELDS} }`',
    "server/fields.ts": "export const FIELDS = `b: Int`;",
    "a.ts": ts("{ a b c }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: c"] });
  f.write("server/fields.ts", "export const FIELDS = `c: Int`;");
  await f.changed("server/fields.ts");
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: b"] });
});

test("one project without files, beside one that has some, is no fault", async () => {
  const f = await fixture({
    ".graphqlrc.yml": "schema: schema.graphql\nprojects: { now: { documents: a.ts }, next: { documents: b.ts } }",
    "a.ts": ts("{ nope }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"] });
});

test("type definitions in code may use a framework's scalars without declaring them; a schema file may not", async () => {
  const sdl = "type Query { at(since: DateTime): JSON }";
  const query = ts("query A($since: DateTime) { at(since: $since) }");
  const inCode = await fixture({ "schema.graphql": undefined, "posts.sdl.ts": ts(sdl), "a.ts": query });
  expect(inCode.allProblems()).toEqual({});
  expect((await fixture({ "schema.graphql": sdl, "a.ts": query })).problems("a.ts")).toEqual([
    "unknown-type: DateTime",
  ]);
});

test("a tag that is only String.raw may hold a piece of a document", async () => {
  const f = await fixture({ "a.ts": "const graphql = String.raw;\ngraphql`id title`;\ngraphql`{ books { nope } }`;" });
  expect(f.problems("a.ts")).toEqual(["unknown-field: nope"]);
});

test("a missing schema that a pattern names gets advice too", async () => {
  const f = await fixture({
    ".graphqlrc.yml": "schema: made/*.gql",
    ".gitignore": "made/",
    "package.json": '{ "scripts": { "generate-gql-sdl": "nest start" } }',
  });
  expect(f.diagnostics(".graphqlrc.yml")[0].message).toContain('Git ignores it, and the script "generate-gql-sdl"');
});
