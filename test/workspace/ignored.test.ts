import { expect, test } from "vitest";
import { allProblems, fixture, folder, load } from "../support/fixture";

const BAD = "{ nope }";
const read = (f) => Object.keys(f.allProblems());

/** A version 2 index with SHA-1 hashes. test/package/git-ignores.mjs tries the other kinds, as git writes them. */
function index(...names) {
  const entries = names.map((name) => {
    const entry = Buffer.alloc((62 + Buffer.byteLength(name) + 8) & ~7);
    entry.writeUInt16BE(entry.write(name, 62), 60);
    return entry;
  });
  return Buffer.concat([
    Buffer.from("DIRC"),
    Buffer.of(0, 0, 0, 2, 0, 0, 0, names.length),
    ...entries,
    Buffer.alloc(20),
  ]);
}

test.each([
  ["", ["legacy/a.graphql"]],
  ["[Core]\r\n\tignoreCase = true # on macOS\r\n", []],
])("letter case counts as git's configuration says (%#)", async (config, expected) => {
  const f = await fixture({ ".git/config": config, ".gitignore": "Legacy/", "legacy/a.graphql": BAD });
  expect(read(f)).toEqual(expected);
});

test("a .gitignore beats info/exclude, which beats the user's file", async () => {
  const home = folder({ ".config/git/ignore": "a.graphql\nb.graphql\nout/" });
  const files = Object.fromEntries(["a", "b", "c", "d", "out/e"].map((name) => [`${name}.graphql`, BAD]));
  const rules = { ".git/info/exclude": "!b.graphql\nc.graphql\nd.graphql", ".gitignore": "!d.graphql\n!out/" };
  const f = await fixture({ ...files, ...rules }, { env: { HOME: home.root } });
  expect(read(f)).toEqual(["b.graphql", "d.graphql", "out/e.graphql"]);
  f.write(".git/info/exclude", "");
  await f.changed(".git/info/exclude");
  expect(read(f)).toEqual(["c.graphql", "d.graphql", "out/e.graphql"]);
});

test("tracked files are read in an ignored folder, as the index changes", async () => {
  const f = await fixture({
    ".gitignore": "out/",
    ".git/index": index("out/é/a.graphql"),
    "out/é/a.graphql": BAD,
    "out/b.graphql": BAD,
  });
  expect(read(f)).toEqual(["out/é/a.graphql"]);
  expect(["out/é/a.graphql", "out/absent.graphql"].map((name) => f.workspace.layout.isIgnored(f.path(name)))).toEqual([
    false,
    true,
  ]);
  f.write(".git/index", index("out/é/a.graphql", "unrelated"));
  expect(f.workspace.layout.isAlteredBy(f.path(".git/index"))).toBe(false);
  f.write(".git/index", index("out/b.graphql"));
  await f.changed(".git/index");
  expect(read(f)).toEqual(["out/b.graphql"]);
});

test("a damaged index is named in the log, and the patterns still apply", async () => {
  const f = await fixture({
    ".gitignore": "out/",
    ".git/index": index("out/a.graphql").subarray(0, 80),
    "out/a.graphql": BAD,
    "b.graphql": BAD,
  });
  expect(read(f)).toEqual(["b.graphql"]);
  expect(f.logged.join()).toMatch(/index is of no use \(it is cut short\)/);
});

test("a nested repository has its own rules, and a subfolder has those above it", async () => {
  const f = await fixture({
    ".gitignore": "a.graphql",
    ".git/modules/kit/info/exclude": "b.graphql",
    "app/schema.graphql": "type Query { a: Int }",
    "app/a.graphql": BAD,
    "app/kit/.git": "gitdir: ../../.git/modules/kit\n",
    "app/kit/a.graphql": BAD,
    "app/kit/b.graphql": BAD,
  });
  const { workspace } = await load([f.path("app")], { trusted: false, cacheDir: f.path(".git/cache") });
  expect(Object.keys(allProblems(workspace, f.root))).toEqual(["app/kit/a.graphql"]);
});
