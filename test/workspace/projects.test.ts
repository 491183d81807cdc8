import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { normalizePath, parentPath, relativePath } from "../../server/base/paths";
import { explainFile } from "../../server/features/explain";
import { allProblems, fixture, folder, load, ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";

const app = (at, field) => ({
  [`${at}/.graphqlrc.yml`]: "schema: api.graphql",
  [`${at}/api.graphql`]: `type Query { ${field}: Int }`,
  [`${at}/bits.ts`]: ts(`fragment Bits on Query { ${field} }`),
  [`${at}/page.ts`]: ts("{ ...Bits one two }"),
});

test.each([
  ["workspace folders", "a", "b", ["a", "b"]],
  ["a monorepo", "a", "b", ["."]],
  ["nested configurations", "a", "a/inner", ["a", "a/inner"]],
  ["odd names", "my app/[id]", "(group)/é", ["."]],
])("each file gets its own schema and fragments: %s", async (_name, one, two, folders) => {
  const f = await fixture({ ...app(one, "one"), ...app(two, "two") }, { folders });
  expect(f.allProblems()).toEqual({
    [`${one}/page.ts`]: ["unknown-field: two"],
    [`${two}/page.ts`]: ["unknown-field: one"],
  });
});

test("a file outside `documents` is not indexed, and says why", async () => {
  const f = await fixture({
    ".graphqlrc.yml": "schema: schema.graphql\ndocuments: src/**/*.ts",
    "src/page.ts": ts("{ books { ...Bits } }"),
    "bits.ts": ts("fragment Bits on Book { nope }"),
  });
  expect(f.allProblems()).toEqual({ "bits.ts": ["not-checked: f"], "src/page.ts": ["unknown-fragment: Bits"] });
  expect(f.diagnostics("bits.ts")).toMatchObject([
    { severity: "hint", message: expect.stringContaining('"documents"') },
  ]);
  expect(explainFile(f.workspace, f.path("bits.ts"), Date.now())).toMatch(
    /Not checked: .*\.graphqlrc\.yml leave out bits\.ts/,
  );
  expect(explainFile(f.workspace, f.path("src/page.ts"), Date.now() + 7_300_000)).toMatch(
    /loaded 2 hours ago\): schema\.graphql[\s\S]*line 1: query/,
  );
});

test("documents may lie outside the folder", async () => {
  const files = {
    "app/.graphqlrc.yml": "schema: ../schema.graphql\ndocuments: ['*.ts', '../shared/*.ts']",
    "app/page.ts": ts("{ books { ...Bits nope } }"),
    "shared/bits.ts": ts("fragment Bits on Book { id }"),
  };
  expect((await fixture(files, { folders: ["app"] })).allProblems()).toEqual({
    "app/page.ts": ["unknown-field: nope"],
  });
});

test("configuration, schema and .gitignore changes apply without a restart", async () => {
  const f = await fixture({ "schema.graphql": undefined, "a.ts": ts("{ one two }") });
  const after = async (name, text) => {
    f.write(name, text);
    await f.changed(name);
    return f.allProblems()["a.ts"];
  };
  expect(await after("schema.graphql", "type Query { one: Int }")).toEqual(["unknown-field: two"]);
  expect(await after(".graphqlrc.yml", "schema: other.sdl")).toBeUndefined();
  expect(await after("other.sdl", "type Query { two: Int }")).toEqual(["unknown-field: one"]);
  expect(await after("other.sdl", "type Query { three: Int }")).toHaveLength(2);
  expect(await after(".gitignore", "a.ts")).toBeUndefined();
});

test("a linked schema folder is followed, and a link that loops is not", async () => {
  const outside = folder({ "schema.graphql": SCHEMA });
  const disk = folder({ ".graphqlrc.yml": "schema: api/schema.graphql", "a.ts": ts("{ nope }") });
  symlinkSync(outside.root, disk.path("api"), "junction");
  symlinkSync(disk.root, disk.path("loop"), "junction");
  const { workspace } = await load([disk.root]);
  expect(allProblems(workspace, disk.root)).toEqual({ "a.ts": ["unknown-field: nope"] });
  outside.write("schema.graphql", "type Query { nope: Int }");
  await workspace.diskChanged([outside.path("schema.graphql")]);
  expect(allProblems(workspace, disk.root)).toEqual({});
});

test("a Windows path has one spelling", () => {
  expect(["C:\\App\\src\\", "c:/App/x/../src"].map(normalizePath)).toEqual(["c:/App/src", "c:/App/src"]);
  expect(normalizePath("\\\\host\\share\\a")).toBe("//host/share/a");
  expect(["c:/App", "c:/"].map(parentPath)).toEqual(["c:/", "c:/"]);
  expect([relativePath("c:/App/a", "c:/App/b"), relativePath("c:/App", "d:/b")]).toEqual(["../b", "d:/b"]);
});
