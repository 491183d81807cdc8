import { expect, test } from "vitest";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { SCHEMA } from "../support/schema";

const capabilities = { workspace: { configuration: true, codeLens: { refreshSupport: true } } };
const BITS = ts("fragment Bits on Book { id }");

async function start(files, options = {}) {
  const disk = folder(files);
  const lsp = await startLsp(disk, { capabilities, options });
  const lenses = async (name) => {
    const given = await lsp.request("textDocument/codeLens", { textDocument: { uri: lsp.uri(name) } });
    return Promise.all(given.map((lens) => lsp.request("codeLens/resolve", lens)));
  };
  return {
    ...lsp,
    disk,
    lenses,
    titles: async (name) => (await lenses(name)).map(({ range, command }) => `${range.start.line} ${command.title}`),
    refreshes: () => lsp.all("workspace/codeLens/refresh").length,
  };
}

test("operations have Run, fragments a count, and the file one Generate", async () => {
  const text = "fragment F on Book { id }\nfragment G on Book { ...F }\nquery A { books { ...F } }\n{ books { id } }\n";
  const lsp = await start({ "schema.graphql": SCHEMA, "a.graphql": text });
  expect(await lsp.titles("a.graphql")).toEqual(["2 Run", "3 Run", "0 2 uses", "1 0 uses", "0 Generate decoders"]);
});

test("the first count is whole, however much is left to index, and lists what Find References does", async () => {
  const users = Array.from({ length: 400 }, (_, n) => [`u/${n}.ts`, ts(`query Q${n} { books { ...Bits } }`)]);
  const namesake = ts("query Own { books { ...Bits } } fragment Bits on Book { title }");
  const lsp = await start({
    "schema.graphql": SCHEMA,
    "bits.ts": BITS,
    "own.ts": namesake,
    ...Object.fromEntries(users),
  });
  const [{ command }] = await lsp.lenses("bits.ts");
  expect(command).toMatchObject({ title: "400 uses", command: "editor.action.showReferences" });
  const context = { includeDeclaration: false };
  expect(command.arguments[2]).toEqual(
    await lsp.request("textDocument/references", { ...lsp.at("bits.ts", "Bits"), context }),
  );
});

test("the editor is told to count again after a change to another file, open or not", async () => {
  const lsp = await start({ "schema.graphql": SCHEMA, "bits.ts": BITS, "a.ts": ts("query A { books { id } }") });
  await lsp.open("bits.ts");
  await lsp.open("a.ts");
  const after = async (change) => {
    await lsp.titles("bits.ts");
    const before = lsp.refreshes();
    await change();
    await eventually(lsp.refreshes).toBeGreaterThan(before);
  };
  await after(() => lsp.edit("a.ts", "id", "...Bits"));
  expect(await lsp.titles("bits.ts")).toContain("0 1 use");
  await after(() => {
    lsp.disk.write("b.ts", ts("query B { books { ...Bits } }"));
    return lsp.changed("b.ts");
  });
  expect(await lsp.titles("bits.ts")).toContain("0 2 uses");
});

test("Generate is not offered where it would pass over or refuse the file", async () => {
  const query = "query A { books { id } }";
  const lsp = await start({
    "schema.graphql": SCHEMA,
    "looks.ts": `fetch("/graphql", { body: JSON.stringify({ query: \`${query}\` }) });\n`,
    "node_modules/x/a.ts": ts(query),
  });
  await lsp.open("untitled:Untitled-1", query, "graphql");
  await eventually(() => lsp.titles("looks.ts")).toEqual(["0 Run"]);
  expect(await lsp.titles("untitled:Untitled-1")).toEqual(["0 Run"]);
  expect(await lsp.titles("node_modules/x/a.ts")).not.toContain("0 Generate decoders");
});

test("Generate comes with the schema", async () => {
  const lsp = await start({ "a.ts": ts("query A { books { id } }") });
  await lsp.open("a.ts");
  expect(await lsp.titles("a.ts")).toEqual(["0 Run"]);
  lsp.disk.write("schema.graphql", SCHEMA);
  await lsp.changed("schema.graphql");
  await eventually(lsp.refreshes).toBeGreaterThan(0);
  await eventually(() => lsp.titles("a.ts")).toEqual(["0 Run", "0 Generate decoders"]);
});
