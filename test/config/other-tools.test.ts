import { expect, test } from "vitest";
import { discover, OTHER_SDL, SDL } from "./rig";

test.each([
  "graphql-codegen --config tools/gen.yml",
  "tsc -c x && graphql-codegen -w -c ./tools/gen.yml",
  'concurrently "graphql-codegen --config=tools/gen.yml" vite',
  "graphql-codegen -c tools/codegen.yml",
])("%s names a configuration whose paths start at the package", async (gen) => {
  const { layout } = await discover({
    "package.json": { scripts: { gen } },
    [/tools\/\w+\.yml/.exec(gen)[0]]: "schema: api/a.graphql\ndocuments: src/*.ts",
    "api/a.graphql": SDL,
    "api/b.graphql": OTHER_SDL,
  });
  expect(layout).toEqual([["", "api/a.graphql"]]);
});

const pluckConfig = { globalGqlIdentifierName: ["a"], modules: [{ name: "m", identifier: "b" }] };
test.each([
  ["codegen.json", { pluckConfig, generates: { "out/": { presetConfig: { gqlTagName: "c" } } } }],
  [".graphqlrc.json", { extensions: { pluckConfig, codegen: { config: { gqlTagName: "c" } } } }],
])("%s names tags", async (name, config) => {
  const { project } = await discover({ "s.graphql": SDL, [name]: { schema: "s.graphql", ...config } });
  expect(project.options.tags).toEqual(["a", "b", "c"]);
});

test.each([
  ["relay.config.json", { src: ".", schema: "s.graphql" }, ["__tests__"]],
  ["relay.config.json", { src: ".", schema: "s.graphql", excludes: [] }, ["__tests__", "__mocks__", "__generated__"]],
  ["apollo.config.json", { client: { service: { localSchemaFile: "s.graphql" } } }, ["__mocks__", "__generated__"]],
])("%s has its tool's default exclusions: %j", async (name, config, kept) => {
  const { matching } = await discover({ "s.graphql": SDL, [name]: config });
  const inFolders = (folders) => folders.map((folder) => `src/${folder}/a.ts`);
  expect(matching(inFolders(["__tests__", "__mocks__", "__generated__"]))).toEqual(inFolders(kept));
});

test.each([
  ["https://example.com/schema.graphqls?v=1", true],
  [{ "https://example.com/sdl": { handleAsSDL: true } }, true],
  ["https://example.com/api/graphql.json", undefined],
  ["https://example.graphql", undefined],
])("whether %j is a file's address", async (schema, isFile) => {
  expect((await discover({ ".graphqlrc.json": { schema } })).endpoint.isFile).toBe(isFile);
});

test.each([
  [{ "package.json": { dependencies: { gatsby: "*" } } }, /gatsby develop/],
  [{ "api/package.json": { dependencies: { "@pothos/core": "*" } } }, /^Pothos builds it/],
  [{ Gemfile: 'gem "graphql"' }, /^graphql-ruby builds it/],
  [{ "hasura/metadata/tables.yaml": "[]" }, /^Hasura/],
  [{ "amplify/data/resource.ts": "" }, /^Amplify/],
  [{ "apollo.config.json": { client: { service: "shop@main" } } }, /rover graph fetch shop@main/],
  [{ "package.json": {} }, /^$/],
])("%j shows how to get the schema", async (files, advice) => {
  expect((await discover(files)).project.advice.origin()).toMatch(advice);
});

test("the script that makes an ignored schema is named", async () => {
  const scripts = { postinstall: "node make.js", types: "tsc", pull: "node make.js" };
  const files = { "package.json": { scripts }, "make.js": "printSchema(schema)" };
  const { project, root } = await discover(files, { isIgnored: () => true });
  expect(project.advice.remedyFor(`${root}/out/api.graphql`)).toBe(
    'Git ignores it, and the script "pull" in package.json seems to make it: run that first.',
  );
});
