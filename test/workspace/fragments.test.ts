import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture, ts } from "../support/fixture";

const BITS = ts("fragment Bits on Book { id }", "bits");
const OTHER_BITS = ts("fragment Bits on Film { minutes }", "bits");
const PAGE = ts("query Page { books { ...Bits } }");
const UNKNOWN = { "page.ts": ["unknown-fragment: Bits"] };

test("dependents gain and lose the error as a fragment is renamed, moved and deleted", async () => {
  const f = await fixture({ "page.ts": PAGE, "lib/bits.ts": BITS });
  expect(f.allProblems()).toEqual({});
  f.workspace.setText(f.path("lib/bits.ts"), BITS.replace("Bits", "Bats"));
  expect(f.allProblems()).toEqual(UNKNOWN);
  expect(f.diagnostics("page.ts")[0].message).toContain('Did you mean "Bats"?');
  f.workspace.setText(f.path("lib/bits.ts"), undefined);
  expect(f.allProblems()).toEqual({});
  renameSync(f.path("lib"), f.path("moved"));
  await f.changed("lib");
  await f.changed("moved");
  expect(f.allProblems()).toEqual({});
  f.remove("moved");
  await f.changed("moved");
  expect(f.allProblems()).toEqual(UNKNOWN);
  f.write("new/deep/bits.ts", BITS);
  await f.changed("new/deep/bits.ts");
  expect(f.allProblems()).toEqual({});
});

test.each([
  'import { bits } from "./right"; gql`{ books { ...Bits } } ${bits}`',
  'import { bits } from "~/barrel"; gql`${bits} { books { ...Bits } }`',
  'import { renamed } from "./barrel"; graphql(`{ books { ...Bits } }`, [renamed])',
  'import { outer } from "./outer"; gql`{ books { ...Outer ...Bits } } ${outer}`',
  "gql`{ books { ...Outer } }`",
  'import bits from "./right.graphql"; gql`{ books { ...Bits } } ${bits}`',
  "gql`{ books { ...Bits } }`; gql`fragment Bits on Book { title }`",
  'import { bits } from "some-package"; gql`{ books { ...Bits } } ${bits}`',
])("of two fragments with one name, the one meant wins: %s", async (page) => {
  const f = await fixture({
    "page.ts": page,
    "a-wrong.ts": OTHER_BITS,
    "right.ts": BITS,
    "right.graphql": "fragment Bits on Book { pages }",
    "imports.graphql": '#import "./right.graphql"\n{ books { ...Bits } }',
    "outer.ts": `import { bits } from "./right";${ts("fragment Outer on Book { ...Bits } ${bits}", "outer")}`,
    "barrel.ts": 'export * from "./right"; export { bits as renamed } from "./right";',
    "tsconfig.json": '{ "compilerOptions": { "baseUrl": ".", "paths": { "~/*": ["*"] } } }',
    "cache.ts": "createFragmentRegistry();",
  });
  expect(f.allProblems()).toEqual({});
});

test("an import is followed into an ignored folder that appears later", async () => {
  const page = `import { bits } from "./out/bits";${ts("{ books { ...Bits } } ${bits}")}`;
  const f = await fixture({ "page.ts": page, ".gitignore": "out" });
  expect(f.allProblems()).toEqual({});
  for (const reported of ["out/bits.ts", "out"]) {
    f.write("out/bits.ts", OTHER_BITS);
    await f.changed(reported);
    expect(f.allProblems()).toEqual({ "page.ts": ["impossible-spread: Bits"] });
    f.remove("out");
    await f.changed(reported);
    expect(f.allProblems()).toEqual({});
  }
});

test("a choice is ambiguous only between fragments that differ", async () => {
  const f = await fixture({ "page.ts": PAGE, "a.ts": BITS, "b.ts": ts("fragment Bits on Book {\n id\n}") });
  expect(f.allProblems()).toEqual({});
  f.workspace.setText(f.path("b.ts"), OTHER_BITS);
  expect(f.diagnostics("page.ts")).toMatchObject([
    { code: "ambiguous-fragment", severity: "warning", message: expect.stringContaining("a.ts and b.ts") },
  ]);
});

test("a fragment's variable is checked in each operation that spreads it", async () => {
  const f = await fixture({
    "bits.ts": ts("fragment Outer on Query { ...Bits } fragment Bits on Query { books(first: $x) { id } }"),
    "right.ts": ts("query A($x: Int) { ...Outer }"),
    "absent.ts": ts("query B { ...Outer }"),
    "wrong.ts": ts("query C($x: ID) { ...Bits }"),
  });
  expect(f.allProblems()).toEqual({
    "absent.ts": ["undefined-variable: Outer"],
    "wrong.ts": ["variable-type-mismatch: Bits"],
  });
  const [{ path, start, end }] = f.diagnostics("absent.ts")[0].related;
  expect(f.workspace.textOf(path).slice(start, end)).toBe("$x");
});

test("an error inside a fragment is reported once, in its file", async () => {
  const bits = ts("fragment Bits on Book { nope a: id a: title ...Gone ...Loop } fragment Loop on Book { ...Loop }");
  expect((await fixture({ "page.ts": PAGE, "bits.ts": bits })).allProblems()).toEqual({
    "bits.ts": ["unknown-field: nope", "conflicting-fields: a", "unknown-fragment: Gone", "fragment-cycle: Loop"],
  });
});

test("a conflict between two fragments is reported where they meet", async () => {
  const files = { "a.ts": ts("fragment A on Book { x: id }"), "b.ts": ts("fragment B on Book { x: title }") };
  const f = await fixture({ ...files, "page.ts": ts("{ books { ...A ...B } }") });
  expect(f.allProblems()).toEqual({ "page.ts": ["conflicting-fields: B"] });
});

test("an unfinished document is an error there and nowhere else", async () => {
  const f = await fixture({
    "page.ts": PAGE,
    "bits.ts": ts("fragment Bits on Book { id("),
    "other.ts": ts("{ nope }"),
  });
  expect(f.allProblems()).toEqual({ "bits.ts": ["syntax: ("], "other.ts": ["unknown-field: nope"] });
});

test.each([
  ["hooks.generated.ts", OTHER_BITS],
  ["__generated__/a.ts", OTHER_BITS],
  ["copy.ts", `/* eslint-disable */\n// @generated\n${OTHER_BITS}`],
  ["types.ts", `const defaultOptions = {} as const;\n${OTHER_BITS.replace("bits", "BitsFragmentDoc")}`],
  ["node_modules/a/index.js", OTHER_BITS],
  ["build/bits.js", OTHER_BITS],
  ["sub/local.ts", OTHER_BITS],
])("%s is never indexed", async (name, text) => {
  const ignores = { ".gitignore": "build/\r\n*.keep.ts\r\n", "sub/.gitignore": "/local.ts\n!*.keep.ts" };
  const f = await fixture({ "page.ts": PAGE, "sub/bits.keep.ts": BITS, [name]: text, ...ignores });
  f.workspace.setText(f.path(name), text);
  expect(f.allProblems()).toEqual({});
  f.remove("sub/bits.keep.ts");
  await f.changed("sub/bits.keep.ts");
  expect(f.allProblems()).toEqual(UNKNOWN);
});

test("a node still leads to its document after the file has been checked", async () => {
  const f = await fixture({ "page.ts": PAGE, "bits.ts": BITS });
  const [document] = f.file("page.ts").documents;
  const [before] = document.ast.definitions;
  expect(f.allProblems()).toEqual({});
  expect(document.ast.definitions[0].loc.source).toBe(before.loc.source);
});
