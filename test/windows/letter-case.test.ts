import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";
import { windowsFolder } from "./wine";

const BAD = ts("{ nope }");
const query = (name) => ts(`query ${name} { books { title } }`);
const project = (files) => windowsFolder({ "schema.graphql": SCHEMA, ...files });

async function check(disk, args = [], options = {}) {
  const { stdout, stderr } = await disk.gqlens(["check", "--format=json", ...args], options);
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout).map(({ file, code }) => `${file} ${code}`);
}

test("named files and folders, the current folder and --schema", async () => {
  const disk = windowsFolder({
    "Api/Books.graphql": SCHEMA,
    ".graphqlrc.yml": "schema: missing.graphql\ndocuments: '{src,Lib}/**/*.ts'",
    "src/bad.ts": BAD,
    "src/unnamed.ts": BAD,
    "Lib/Été/bad.ts": BAD,
  });
  const args = ["SRC\\BAD.TS", disk.windows("lib/éTÉ").toLowerCase(), "--schema", "API\\books.graphql"];
  expect(await check(disk, args, { cwd: disk.windows().toUpperCase() })).toEqual([
    "Lib/Été/bad.ts unknown-field",
    "src/bad.ts unknown-field",
  ]);
});

test("a configuration's name, and its patterns before and after a wildcard", async () => {
  const disk = windowsFolder({
    "GraphQL.config.json": JSON.stringify({
      schema: ["API/base.graphql", "api/**/PARTS/*.graphql"],
      documents: ["SRC/**/queries/*.ts", "Lib/One.ts", "!**/LEGACY/**"],
      extensions: { gqlens: { rules: { "not-checked": "warning" } } },
    }),
    "api/Base.graphql": `${SCHEMA} type Faulty { a: Missing }`,
    "api/parts/more.graphql": "extend type Query { more: Int }",
    "src/a/Queries/q.ts": ts("{ more nope }"),
    "src/legacy/Queries/q.ts": BAD,
    "lib/one.ts": BAD,
  });
  expect(await check(disk)).toEqual([
    expect.stringMatching(/^api\/Base.graphql /),
    "lib/one.ts unknown-field",
    "src/a/Queries/q.ts unknown-field",
    "src/legacy/Queries/q.ts not-checked",
  ]);
});

test("imports lead to the one file, however they spell it", async () => {
  const disk = project({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./SRC/*"] } } }',
    "src/parts/card.ts": ts("fragment Card on Book { title }", "CARD"),
    "src/parts/row.graphql": "fragment Row on Book { id }",
    "src/a.ts": `import { CARD } from "./Parts/Card";\n${ts("query A { books { ...Card } } ${CARD}")}`,
    "src/b.ts": `import { CARD } from "@/parts/CARD";\n${ts("query B { books { ...Card } } ${CARD}")}`,
    "src/c.graphql": '#import "./PARTS/Row.graphql"\nquery C { books { ...Row } }',
  });
  expect(await check(disk)).toEqual([]);
  expect(await disk.gqlens(["generate"])).toMatchObject({ status: 0 });
  for (const name of ["a", "b"]) expect(disk.read(`src/${name}.decoders.ts`)).toContain('"./parts/card.decoders.js"');
  expect(disk.read("src/c.decoders.ts")).toContain('"./parts/row.decoders.js"');
});

test("output is not taken for an orphan where outDir, or a folder in it, has another case", async () => {
  const disk = project({
    ".graphqlrc.yml": "schema: schema.graphql\ndocuments: src/**/*.ts\nextensions: { gqlens: { outDir: gen } }",
    "src/pages/a.ts": query("A"),
  });
  expect(await gqlens(disk.root, ["generate"])).toMatchObject({ status: 0 });
  disk.rename("gen", "Gen");
  disk.rename("Gen/pages", "Gen/Pages");
  expect((await disk.gqlens(["generate"])).stderr).toContain("0 files written, 2 unchanged, 0 removed");
  disk.rename("src/pages", "src/PAGES");
  expect((await disk.gqlens(["generate"])).stderr).toContain("1 file written, 1 unchanged, 0 removed");
  expect(disk.read("Gen/Pages/a.decoders.ts")).toContain("src/PAGES/a.ts");
});

test("output takes the new case of its source, so that a checkout on Linux agrees", async () => {
  const disk = project({ "src/List.ts": query("A"), "src/gone.ts": query("B") });
  expect(await gqlens(disk.root, ["generate"])).toMatchObject({ status: 0 });
  disk.rename("src/List.ts", "src/list.ts");
  disk.rename("src/gone.decoders.ts", "src/Gone.decoders.ts");
  disk.remove("src/gone.ts");
  expect(await disk.gqlens(["generate"])).toMatchObject({ status: 0 });
  expect(disk.list("src")).toEqual(["gqlens-runtime.ts", "list.decoders.ts", "list.ts"]);
  expect(await gqlens(disk.root, ["generate", "--check"])).toMatchObject({ status: 0 });
});

test("a user's file is not overwritten by output whose name differs only in case", async () => {
  const disk = project({ "src/list.ts": query("A"), "src/List.Decoders.ts": "// mine\n" });
  expect(await disk.gqlens(["generate"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("gqlens did not write it"),
  });
  expect(disk.read("src/List.Decoders.ts")).toBe("// mine\n");
});
