import { expect, test } from "vitest";
import { planInit } from "../../server/features/init";
import { nodeDisk } from "../../server/platform/disk";
import { discover, OTHER_SDL, SDL, write } from "../config/rig";

async function plan(files, options = {}) {
  const found = await discover(files, options);
  return { found, ...planInit(found, found.folder, nodeDisk) };
}

test("states the schema that was found", async () => {
  const { found, path, text } = await plan({ "api/schema.graphql": SDL });
  expect([path, text]).toEqual([`${found.root}/.graphqlrc.yml`, "schema:\n  - api/schema.graphql\n"]);
});

test("the written file gives the same projects", async () => {
  const { found, text } = await plan({
    "a/relay.config.json": { src: "src", schema: "s.graphql", excludes: ["**/old/**"] },
    "a/s.graphql": SDL,
    "b/codegen.yml": "schema: '*.graphql'",
    "b/s.graphql": OTHER_SDL,
  });
  write(found.root, { ".graphqlrc.yml": text });
  const again = await discover({}, { root: found.root });
  const files = ["a/src/q.ts", "a/src/old/q.ts", "a/q.ts", "b/q.ts"];
  const written = again.projects.filter(({ origin }) => origin === ".graphqlrc.yml");
  expect(written.map(({ name, documents }) => [name, ...again.matching(files, documents)])).toEqual([
    ["a", "a/src/q.ts"],
    ["b", "b/q.ts"],
  ]);
  expect([again.layout.slice(-2), again.messages]).toEqual([
    [
      ["", "a/s.graphql"],
      ["", "b/*.graphql"],
    ],
    [],
  ]);
});

test("credentials become references", async () => {
  const headers = { Authorization: "Bearer hunter2", "X-Shop": "hunter2", A: "${A}", B: "${B:hunter2}", Accept: "a/b" };
  const overrides = { schema: ["http://me:hunter2@localhost/${A}?key=hunter2&v=2"], headers };
  const { found, text, variables } = await plan({}, { overrides, env: { A: "hunter2" } });
  expect(text).not.toContain("hunter2");
  expect(variables).toEqual(["GRAPHQL_CREDENTIALS", "A", "GRAPHQL_KEY", "GRAPHQL_TOKEN", "GRAPHQL_SHOP", "B"]);
  write(found.root, { ".graphqlrc.yml": text });
  const env = Object.fromEntries(variables.map((name) => [name, "x"]));
  expect((await discover({}, { root: found.root, env })).endpoint).toMatchObject({
    url: "http://x@localhost/x?key=x&v=2",
    headers: { Authorization: "Bearer x", "X-Shop": "x", A: "x", B: "x", Accept: "a/b" },
  });
});

test.each([
  [{ ".graphqlrc.toml": "broken" }, ".graphqlrc.toml already configures"],
  [{ "package.json": { graphql: { schema: "a.gql" } } }, "package.json already configures"],
  [{ "a.gql": SDL, "b.gql": OTHER_SDL }, "a.gql, b.gql. Choose one with --schema"],
  [{ "a/.graphqlrc": "schema: a.gql" }, "configured already, as in a/.graphqlrc"],
  [{}, "No schema was found"],
])("refuses %j", async (files, message) => {
  await expect(plan(files)).rejects.toThrow(message);
});
