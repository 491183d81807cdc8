import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compile, LIBRARY } from "../../codegen/rig";
import { config, project } from "./rig";

const ts = (...documents) => documents.map((text) => `gql\`${text}\`;\n`).join("");
const BITS = "fragment Bits on Book { title shelf author { name } }";
const FILES = {
  "bits.ts": ts(BITS),
  "a.ts": ts("query A { books { ...Bits } }"),
  "b.ts": ts("query B { book { __typename pages ...Bits } }"),
};
const BOOK = { title: "Emma", shelf: "NEW", author: { name: "Jane" } };

test("an operation uses its fragment's type, reader and text, and keeps its own names", async () => {
  const { generate, read } = project(FILES);
  const { written } = await generate();
  expect(read("a.decoders.ts")).toContain("books: BitsFragment[];");
  expect(read("b.decoders.ts")).toContain("export type BBook = BitsFragment & {");
  const holding = (text) => written.filter((name) => read(name).includes(text));
  for (const text of ["fragment Bits", "title: string", "value.title"]) {
    expect(holding(text)).toEqual(["bits.decoders.ts"]);
  }
  expect(holding("type Shelf =")).toEqual(["gqlens-types.ts"]);
  const use = `import type { ABooks, ABooksAuthor, Shelf } from "./a.decoders.js";
    export const parts = (book: ABooks): [ABooksAuthor, Shelf] => [book.author, book.shelf];`;
  const load = compile({ ...Object.fromEntries(written.map((name) => [name, read(name)])), "use.ts": use });
  const { decodeB } = await load("b.decoders");
  expect(() => decodeB({ book: { ...BOOK, __typename: "Book", title: 1 } })).toThrow(
    "book.pages: missing; expected a 32-bit integer\nbook.title: expected a string, got 1",
  );
});

test("the place of __typename does not hide a fragment's type", async () => {
  const { generate, read } = project({
    "bits.ts": ts("fragment Bits on Book { title __typename }"),
    "a.ts": ts("query A { book { __typename ...Bits } }"),
  });
  await generate();
  expect(read("a.decoders.ts")).toContain("book: BitsFragment | null;");
});

test("one file's run writes what it imports, as a run of all would", async () => {
  const { generate } = project(FILES);
  const first = await generate({ only: ["a.ts"] });
  expect(first.written.toSorted()).toEqual([
    "a.decoders.ts",
    "bits.decoders.ts",
    "gqlens-runtime.ts",
    "gqlens-types.ts",
  ]);
  expect((await generate({ check: true })).stale).toEqual(["b.decoders.ts"]);
});

test("output that imports a changed file is generated with it", async () => {
  const { generate, write } = project({ ...FILES, "c.ts": ts("query C { book { id } }") });
  await generate();
  write({ "bits.ts": ts("fragment Bits on Book { title }"), "c.ts": ts("query C { book { pages } }") });
  expect((await generate({ only: ["a.ts"] })).written).toEqual(["a.decoders.ts", "bits.decoders.ts", "b.decoders.ts"]);
});

test.each([undefined, ["bits.ts"]])("stale output stays while a kept file imports it (%o)", async (only) => {
  const { generate, write, read } = project({ "bits.ts": FILES["bits.ts"], "far/a.ts": FILES["a.ts"] });
  await generate();
  write({ "bits.ts": "export {};" });
  const { removed, problems } = await generate({ only });
  expect([removed, problems]).toEqual([undefined, [expect.stringContaining("far/a.ts <Bits>")]]);
  write({ "far/a.ts": ts("query A { book { id } }") });
  expect((await generate()).removed).toEqual(["bits.decoders.ts", "gqlens-types.ts"]);
  expect(read("far/a.decoders.ts")).not.toContain("Bits");
});

test.each(["mjs", "cjs"])("files that use each other's fragments load from either end (%s)", async (ending) => {
  for (const order of [
    ["a", "b"],
    ["b", "a"],
  ]) {
    const { generate, root } = project({
      [`a.${ending}`]: ts("fragment OfA on Book { title shelf }", "query A { book { ...OfB } }"),
      [`b.${ending}`]: ts("fragment OfB on Book { pages }", "query B { book { ...OfA } }"),
    });
    await generate();
    const load = ending === "cjs" ? createRequire(import.meta.url) : (path) => import(path);
    const all = {};
    for (const name of order) Object.assign(all, await load(`${root}/${name}.decoders.${ending}`));
    expect(all.ADocument).toContain("fragment OfB on Book");
    expect(all.BDocument).toContain("fragment OfA on Book");
    expect(() => all.decodeA({ book: {} })).toThrow("book.pages: missing");
    expect(() => all.decodeB({ book: { shelf: "NEW" } })).toThrow("book.title: missing");
  }
});

test.each([
  ["in another language", { "bits.js": ts(BITS) }],
  ["in another module system", { "bits.mts": ts(BITS) }],
  ["in another package", { "lib/bits.ts": ts(BITS), "lib/package.json": "{}" }],
  ["beside an error", { "bits.ts": ts(BITS, "query Bad { nothing }") }],
  ["whose output is taken", { "bits.ts": ts(BITS), "bits.decoders.ts": "// Mine." }],
])("a fragment %s is printed where it is used", async (_, files) => {
  const { generate, read } = project({ "a.ts": FILES["a.ts"], ...files });
  const { written, problems } = await generate({ only: ["a.ts"] });
  expect([written.filter((name) => name.includes("decoders")), problems]).toEqual([["a.decoders.ts"], undefined]);
  expect(read("a.decoders.ts")).toContain("fragment Bits on Book");
  expect(read("a.decoders.ts")).toContain("value.title");
});

test("documents in node_modules are used, and get no output", async () => {
  const { generate, read } = project({
    ".graphqlrc.json": config({}, { documents: ["a.ts", "node_modules/kit/*.graphql"] }),
    "node_modules/kit/bits.graphql": BITS,
    "a.ts": FILES["a.ts"],
  });
  expect(await generate()).toEqual({ written: ["gqlens-types.ts", "gqlens-runtime.ts", "a.decoders.ts"] });
  expect(read("a.decoders.ts")).toContain("fragment Bits on Book");
});

test("projects in one folder have their own types", async () => {
  const { generate, read } = project({
    ".graphqlrc.json": JSON.stringify({
      projects: {
        one: { schema: "schema.graphql", documents: "a.ts" },
        two: { schema: "two.graphql", documents: "b.ts" },
      },
    }),
    "two.graphql": LIBRARY.replace("NEW USED", "TOP"),
    "a.ts": ts("query A { book { shelf } }"),
    "b.ts": ts("query B { book { shelf } }"),
  });
  expect((await generate()).problems).toBeUndefined();
  expect([read("gqlens-types-one.ts"), read("gqlens-types-two.ts")]).toEqual([
    expect.stringContaining('Shelf = "NEW" | "USED"'),
    expect.stringContaining('Shelf = "TOP"'),
  ]);
});

test("a faulty input type that nothing uses stops nothing", async () => {
  const { generate, read } = project({ ...FILES, "schema.graphql": `${LIBRARY} input Odd { book: Book }` });
  expect((await generate()).problems).toBeUndefined();
  expect(read("a.decoders.ts") + read("bits.decoders.ts")).toContain("Shelf");
});

test("a bundle holds only the texts and readers that it uses", async () => {
  const { generate, root } = project({
    ...FILES,
    "a.ts": ts("query A { books { ...Bits } }", "query Z { book { id } }"),
  });
  await generate();
  const contents = 'export { decodeZ, ZDocument } from "./a.decoders.ts";';
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: root },
    bundle: true,
    write: false,
    format: "esm",
  });
  expect(outputFiles[0].text).toContain("query Z");
  expect(outputFiles[0].text).not.toMatch(/Bits|query A/);
});
