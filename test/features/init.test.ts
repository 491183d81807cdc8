import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { relativePath } from "../../server/base/paths";
import { fileSet } from "../../server/config/file-set";
import { planInit } from "../../server/features/init";
import { documentFiles } from "../../server/features/init/groups";
import { patternsFor } from "../../server/features/init/patterns";
import { createPlatform } from "../../server/platform";
import { nodeDisk } from "../../server/platform/disk";
import { Workspace } from "../../server/workspace/workspace";
import { discover, OTHER_SDL, repository, SDL, write } from "../config/rig";
import { allProblems, load, ts } from "../support/fixture";

const BOOKS = ts("{ books { id nope } }");
const FILMS = ts("{ films { id nope } }");
const FOREIGN = ts("query A { viewer { id } } query B { search { id } }");

async function plan(files, overrides = undefined, env = {}) {
  const root = repository(files);
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const workspace = new Workspace(createPlatform({ log, env, cacheDir: `${root}/.git/cache` }), true, () => false);
  await workspace.configure([{ path: root, overrides: overrides && { ...overrides, base: root, origin: "--schema" } }]);
  await workspace.settle();
  return { root, workspace, ...planInit(workspace, root) };
}

/** The schema files that each document is checked against, and what is found. */
function outcome(workspace, root) {
  const schemas = documentFiles(workspace).map(({ path, project }) => [
    relativePath(root, path),
    [...(project?.store.files ?? [])].sort(),
  ]);
  return { schemas: Object.fromEntries(schemas), problems: allProblems(workspace, root) };
}

test("states the schema that was found", async () => {
  const { root, path, text } = await plan({ "api/schema.graphql": SDL });
  expect([path, text]).toEqual([`${root}/.graphqlrc.yml`, "schema:\n  - api/schema.graphql\n"]);
});

test.each([
  [
    "stale patterns",
    { "s.graphql": SDL, "codegen.yml": "schema: s.graphql\ndocuments: old/*.js", "src/a/q.ts": BOOKS },
    ["src/**/*.{ts,tsx}"],
  ],
  [
    "another API",
    { "s.graphql": SDL, "src/a.js": BOOKS, "src/b/b.js": BOOKS, "src/hub/c.js": FOREIGN },
    ["src/**/*.js", "!src/hub/**"],
  ],
  [
    "two guessed schemas, one in code",
    { "books/schema.graphql": SDL, "films/types.js": ts(OTHER_SDL), "web/[id]/a.js": BOOKS, "web/b/b.js": FILMS },
    ["web/[id]/**/*.js", "web/b/**/*.js"],
  ],
  [
    "two tools, with an exclusion",
    {
      "a/relay.config.json": { src: "src", schema: "s.graphql", excludes: ["**/old/**"] },
      "a/s.graphql": SDL,
      "a/src/q.js": ts("query qQuery { books { ...F @arguments(a: 1) nope } }"),
      "a/src/f.js": ts('fragment F on Book @argumentDefinitions(a: { type: "Int" }) { id }'),
      "a/src/old/q.js": BOOKS,
      "b/codegen.yml": "schema: '*.graphql'",
      "b/s.graphql": OTHER_SDL,
      "b/q.js": FILMS,
    },
    ["a/**/*.js", "!a/src/old/**", "b/**/*.js"],
  ],
  [
    "a client's own fields",
    {
      "s.graphql": SDL,
      "src/q.js": ts("{ books { isOpen @client nope } }"),
      "state/local.js": `import { gql } from "@apollo/client";\n${ts("extend type Book { isOpen: Boolean }")}`,
    },
    ["src/**/*.js", "state/**/*.js"],
  ],
])("checks the same afterwards, with nothing guessed: %s", async (_, files, patterns) => {
  const { root, workspace, text } = await plan(files);
  const before = outcome(workspace, root);
  expect(JSON.stringify(before.problems)).toContain("unknown-field: nope");
  write(root, { ".graphqlrc.yml": text });
  const after = (await load([root])).workspace;
  expect(outcome(after, root)).toEqual(before);
  const owners = new Set(documentFiles(after).flatMap(({ project }) => project?.config ?? []));
  expect([...owners].filter(({ kind, guess }) => guess || kind !== "graphql-config")).toEqual([]);
  expect([...owners].flatMap(({ documents }) => documents.written.patterns).sort()).toEqual(patterns.sort());
});

test("keeps a missing schema that a client only extends", async () => {
  const { root, workspace, text } = await plan({
    "relay.config.json": { src: "src", schema: "built.graphql", schemaExtensions: ["local"] },
    "local/a.graphql": "extend type Query { isOpen: Boolean }",
    "src/q.js": ts("query qQuery { books { id } }"),
  });
  expect([text.includes("built.graphql"), workspace.projects[0].store.schema]).toEqual([true, undefined]);
  write(root, { ".graphqlrc.yml": text });
  expect((await load([root])).workspace.projects.map(({ store }) => store.schema)).toEqual([undefined]);
});

test("writes what is clear, and says what it left out", async () => {
  const { text, leftOut } = await plan({
    "one/schema.graphql": SDL,
    "two/schema.graphql": `${SDL} type More { id: ID }`,
    "films/schema.graphql": OTHER_SDL,
    "films/q.js": FILMS,
    "web/q.js": BOOKS,
  });
  expect(text).toBe('schema:\n  - films/schema.graphql\ndocuments:\n  - "films/**/*.js"\n');
  expect(leftOut).toEqual([
    "Left out web/q.js: the schema could be any of one/schema.graphql, two/schema.graphql. Add a project with the right one.",
  ]);
});

test("patterns take exactly the files that are wanted", () => {
  const folders = fc.array(fc.constantFrom("a", "b", "[id]", "(x)", "!c", "{d,e}"), { maxLength: 3 });
  const paths = fc
    .tuple(folders, fc.constantFrom("q.ts", "r.ts", "s.vue"))
    .map((parts) => `/r/${parts.flat().join("/")}`);
  const files = fc.uniqueArray(fc.tuple(paths, fc.boolean()), { selector: ([path]) => path, maxLength: 14 });
  fc.assert(
    fc.property(files, (entries) => {
      const all = entries.map(([path]) => path);
      const wanted = entries.filter(([, isWanted]) => isWanted).map(([path]) => path);
      fc.pre(wanted.length > 0);
      const patterns = patternsFor(
        "/r",
        wanted,
        all.filter((path) => !wanted.includes(path)),
        new Set(all),
      );
      const kindOf = (path) =>
        all.includes(path) ? "file" : all.some((each) => each.startsWith(`${path}/`)) ? "folder" : undefined;
      expect(all.filter(fileSet("/r", patterns, { ...nodeDisk, kindOf }).has)).toEqual(wanted);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("credentials become references", async () => {
  const headers = { Authorization: "Bearer hunter2", "X-Shop": "hunter2", A: "${A}", B: "${B:hunter2}", Accept: "a/b" };
  const overrides = { schema: ["http://me:hunter2@localhost/${A}?key=hunter2&v=2"], headers };
  const { root, text, variables } = await plan({}, overrides, { A: "hunter2" });
  expect(text).not.toContain("hunter2");
  expect(variables).toEqual(["GRAPHQL_CREDENTIALS", "A", "GRAPHQL_KEY", "GRAPHQL_TOKEN", "GRAPHQL_SHOP", "B"]);
  write(root, { ".graphqlrc.yml": text });
  const env = Object.fromEntries(variables.map((name) => [name, "x"]));
  expect((await discover({}, { root, env })).endpoint).toMatchObject({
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

test("a project whose files are in one folder does not take the folder above", () => {
  const [own, others] = [["/r/src/cms/a.ts", "/r/src/cms/b.ts"], ["/r/src/a.ts"]];
  expect(patternsFor("/r", own, others, new Set([...own, ...others]))).toEqual(["src/cms/**/*.{ts,tsx}"]);
});
