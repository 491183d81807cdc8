import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { fixture, folder } from "../support/fixture";

const SDL = "type Query { a: Int }";
const BITS = "fragment Bits on Query { nope }";
const USE = "query A { ...Bits }";
const NOPE = ["unknown-field: nope"];
const rc = (...documents) => JSON.stringify({ schema: "schema.graphql", documents });

async function link(f, name, target) {
  mkdirSync(dirname(f.path(name)), { recursive: true });
  symlinkSync(target, f.path(name), "junction");
  await f.changed(name);
}

test.each([
  ["node_modules/kit/*.graphql", "node_modules/kit/bits.graphql"],
  ["node_modules/kit", "node_modules/kit/deep/bits.graphql"],
  ["node_modules/@acme/*/gql/**/*.graphql", "node_modules/@acme/kit/gql/bits.graphql"],
  ["node_modules/kit-*/bits.graphql", "node_modules/kit-a/bits.graphql"],
  ["apps/*/node_modules/{kit,other/gql}/*.graphql", "apps/a/node_modules/kit/bits.graphql"],
  ["out/**/*.graphql", "out/deep/bits.graphql"],
  ["src/secret.graphql", "src/secret.graphql"],
])("%s is read, and followed as it comes, changes and goes", async (pattern, name) => {
  const f = await fixture({
    ".graphqlrc.yml": rc("**/*.graphql", pattern),
    ".gitignore": "out/\nsecret.graphql\nnode_modules",
    "schema.graphql": SDL,
    "src/a.graphql": USE,
    "src/out/other.graphql": BITS,
    "node_modules/unnamed/other.graphql": BITS,
  });
  const missing = { "src/a.graphql": ["unknown-fragment: Bits"] };
  expect(f.allProblems()).toEqual(missing);
  f.write(name, BITS);
  await f.changed(name);
  expect(f.allProblems()).toEqual({ [name]: NOPE });
  expect(f.workspace.foldersToWatch()).toContain(dirname(f.path(name)));
  f.write(name, "fragment Bits on Query { a }");
  await f.changed(name);
  expect(f.allProblems()).toEqual({});
  f.remove(name);
  await f.changed(name);
  expect(f.allProblems()).toEqual(missing);
});

test.each(["node_modules/**/*.graphql", "**/node_modules/kit/*.graphql"])(
  "%s is too wide, and that is said",
  async (pattern) => {
    const f = await fixture({ ".graphqlrc.yml": rc(pattern), "node_modules/kit/bits.graphql": BITS });
    expect(f.allProblems()).toEqual({ ".graphqlrc.yml": [`configuration: ${pattern}`] });
  },
);

test("a schema and documents are read through pnpm's links", async () => {
  const store = "node_modules/.pnpm/kit@1/node_modules/kit";
  const f = await fixture({
    ".graphqlrc.yml": "schema: node_modules/kit/sdl/**/*.graphql\ndocuments: [a.graphql, node_modules/kit/*.graphql]",
    "schema.graphql": undefined,
    [`${store}/sdl/a.graphql`]: SDL,
    [`${store}/bits.graphql`]: BITS,
    "a.graphql": `#import "kit/bits.graphql"\n${USE}`,
  });
  await link(f, "node_modules/kit", f.path(store));
  expect(f.allProblems()).toEqual({ "node_modules/kit/bits.graphql": NOPE });
  f.write(`${store}/sdl/more/b.graphql`, "extend type Query { nope: Int }");
  await f.changed("node_modules/kit/sdl/more");
  expect(f.allProblems()).toEqual({});
});

test.each([
  ["common", "common/bits.graphql"],
  ["out", "app/src/common/bits.graphql"],
])("a pattern takes the files behind a link to %s, once", async (target, reported) => {
  const f = await fixture({
    ".gitignore": "/out",
    "schema.graphql": undefined,
    "app/schema.graphql": SDL,
    "app/.graphqlrc.yml": rc("src/**/*"),
    "app/src/a.graphql": USE,
    "app/src/b.graphql": '#import "./twice/bits.graphql"\nquery B { ...Bits }',
    [`${target}/bits.graphql`]: BITS,
  });
  await link(f, "app/src/common", f.path(target));
  await link(f, "app/src/twice", f.path(target));
  await link(f, `${target}/back`, f.path("app/src"));
  expect(f.allProblems()).toEqual({ [reported]: NOPE });
  f.workspace.setText(f.path("app/src/twice/bits.graphql"), BITS);
  expect(f.allProblems()).toEqual({ [reported]: NOPE });
  expect(f.problems("app/src/twice/bits.graphql")).toEqual(NOPE);
});

test("a folder outside that is both linked and named is read once", async () => {
  const outside = folder({ "bits.graphql": BITS });
  const f = await fixture({
    ".graphqlrc.yml": rc("src/**", outside.root),
    "schema.graphql": SDL,
    "src/a.graphql": USE,
  });
  await link(f, "src/common", outside.root);
  expect(Object.values(f.allProblems())).toEqual([NOPE]);
});
