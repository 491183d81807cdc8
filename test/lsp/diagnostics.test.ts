import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { RICH_SCHEMA, SCHEMA } from "../support/schema";

const PAGE = ts("query Page { books { ...Bits } }");
const BITS = ts("fragment Bits on Book { id }");
const shop = (files) => folder({ "schema.graphql": RICH_SCHEMA, ...files });

test("diagnostics follow typing, with exact ranges, codes and tags", async () => {
  const lsp = await startLsp(shop({ "a.ts": '\r\nconst q = gql`{ books(title: "🚲") { isbn } }`;' }));
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["deprecated: isbn"]);
  const range = { start: { line: 1, character: 37 }, end: { line: 1, character: 41 } };
  expect(lsp.published("a.ts").at(-1)).toMatchObject([{ range, severity: 2, source: "gqlens", tags: [2] }]);
  await lsp.edit("a.ts", "isbn", "nope");
  await lsp.shows("a.ts", ["unknown-field: nope"]);
  await lsp.edit("a.ts", "nope", "id");
  await lsp.shows("a.ts", []);
});

test("a cold start shows no unknown fragment that is about to be found", async () => {
  const filler = Object.fromEntries(
    Array.from({ length: 600 }, (_, n) => [`m/${n}.ts`, ts(`fragment F${n} on Book { id }`)]),
  );
  const lsp = await startLsp(shop({ "a.ts": PAGE, ...filler, "z.ts": BITS }));
  await lsp.open("a.ts");
  await lsp.shows("a.ts", []);
  expect(lsp.published("a.ts").flat()).toEqual([]);
});

test("open and closed dependents follow a fragment untouched", async () => {
  const disk = shop({ "open.ts": PAGE, "closed.ts": PAGE, "lib/bits.ts": BITS });
  const lsp = await startLsp(disk);
  const both = (problems) => Promise.all([lsp.shows("open.ts", problems), lsp.shows("closed.ts", problems)]);
  await lsp.open("open.ts");
  await lsp.open("lib/bits.ts");
  await lsp.edit("lib/bits.ts", "Bits", "Bats");
  await both(["unknown-fragment: Bits"]);
  await lsp.close("lib/bits.ts");
  await both([]);
  disk.remove("lib");
  await lsp.changed("lib");
  await both(["unknown-fragment: Bits"]);
  disk.remove("closed.ts");
  await lsp.changed("closed.ts");
  await eventually(() => lsp.published("closed.ts").at(-1)).toEqual([]);
});

test("with an editor that watches nothing, the server watches the disk itself", async () => {
  const disk = shop({ "a.ts": PAGE });
  const lsp = await startLsp(disk, { capabilities: {} });
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["unknown-fragment: Bits"]);
  disk.write("new/bits.ts", BITS);
  await lsp.shows("a.ts", []);
  disk.write("schema.graphql", "type Query { other: Int }");
  await lsp.shows("a.ts", ["unknown-field: books"]);
});

test("a git: view is ignored, and an untitled buffer is checked but not indexed", async () => {
  const lsp = await startLsp(shop({ "a.ts": PAGE, "bits.ts": BITS }));
  const view = lsp.uri("bits.ts").replace("file:", "git:");
  const other = ts("fragment Bits on Film { nope }");
  await lsp.open(view, other);
  await lsp.open("untitled:Untitled-1", other);
  await lsp.shows("untitled:Untitled-1", ["unknown-field: nope"]);
  await lsp.open("a.ts");
  await lsp.shows("a.ts", []);
  expect(lsp.published(view)).toEqual([]);
});

test("a lone file, with no folder, finds the configuration above it", async () => {
  const lsp = await startLsp(
    shop({ ".graphqlrc.yml": "schema: schema.graphql", "src/a.ts": PAGE + ts("{ nope }", "b"), "bits.ts": BITS }),
    { folders: [] },
  );
  await lsp.open("src/a.ts");
  await lsp.shows("src/a.ts", ["unknown-field: nope"]);
});

test("settings and workspace folders apply as they change", async () => {
  const disk = folder({
    "one/a.sdl": SCHEMA,
    "one/b.sdl": "type Query { b: Int }",
    "one/a.ts": ts("{ b }"),
    "two/a.ts": ts("{ a"),
  });
  const settings = { schema: "a.sdl" };
  const lsp = await startLsp(disk, { settings, folders: ["one"] });
  await lsp.shows("one/a.ts", ["unknown-field: b"]);
  settings.schema = "b.sdl";
  await lsp.notify("workspace/didChangeConfiguration", { settings: null });
  await lsp.shows("one/a.ts", []);
  await lsp.notify("workspace/didChangeWorkspaceFolders", {
    event: { added: [{ uri: lsp.uri("two"), name: "two" }], removed: [] },
  });
  await lsp.shows("two/a.ts", ["syntax: a"]);
});

test("an unreadable schema gives one message, and the server carries on", async () => {
  const lsp = await startLsp(folder({ ".graphqlrc.yml": "schema: s.json", "s.json": "<html>", "a.ts": ts("{ a(") }));
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["syntax: ("]);
  await lsp.edit("a.ts", "(", " }");
  await lsp.shows("a.ts", []);
  await expect(lsp.request("gqlens/schemaText", {})).rejects.toThrow("s.json cannot be read");
  expect(lsp.all("window/showMessage")).toMatchObject([{ message: expect.stringContaining("s.json cannot be read") }]);
});

test("the editor and the CLI agree", async () => {
  const disk = shop({
    "a.vue": `<script>\r\n${ts("{ books { isbn ...Gone } }")}</script>`,
    "b.graphql": "{ nope }\n{",
  });
  const lsp = await startLsp(disk);
  const reported = JSON.parse((await gqlens(disk.root, ["check", "--format", "json"])).stdout);
  const essentials = ({ code, message, range }) => ({ code, message, range });
  expect(reported).toHaveLength(4);
  await eventually(() =>
    ["a.vue", "b.graphql"].flatMap((name) => lsp.published(name).at(-1) ?? []).map(essentials),
  ).toEqual(reported.map(essentials));
});
