import { buildSchema, introspectionFromSchema } from "graphql";
import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { SCHEMA } from "../support/schema";
import { windowsFolder } from "./wine";

const CARD = ts("fragment Card on Book { title }");
const PAGE = ts("\r\n  query Page {\r\n    books { titel ...Card }\r\n  }\r\n");
const project = (files) =>
  windowsFolder({ "schema.graphql": SCHEMA, "src/Card.ts": CARD, "src/pa gé.ts": PAGE, ...files });

const address = (drive, path) => `file:///${drive}/${path.split("\\").slice(1).map(encodeURIComponent).join("/")}`;
/** As VS Code writes addresses. */
const start = (disk, options = {}) =>
  startLsp(disk, { addressOf: (name) => address("c%3A", disk.windows(name)), ...options });

test.each([
  ["file:///c%3A/", "c%3A", (root) => root],
  ["file:///C:/", "C:", (root) => root],
  ["a folder that was opened in another case", "c%3A", (root) => root.toUpperCase()],
])("answers under the editor's own addresses: %s", async (_, drive, respell) => {
  const disk = project({ "src/closed.ts": ts("{ nope }") });
  const root = disk.windows();
  const lsp = await start(disk, { addressOf: (name) => address(drive, disk.windows(name).replace(root, respell)) });
  await lsp.open("src/pa gé.ts");
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel"]);
  await lsp.shows("src/closed.ts", ["unknown-field: nope"]);
  const targets = await lsp.request("textDocument/definition", lsp.at("src/pa gé.ts", "Card"));
  expect([targets].flat().map(({ uri }) => uri)).toEqual([lsp.uri("src/Card.ts")]);
  const { changes } = await lsp.request("textDocument/rename", { ...lsp.at("src/pa gé.ts", "Card"), newName: "Tile" });
  expect(Object.keys(changes).sort()).toEqual([lsp.uri("src/Card.ts"), lsp.uri("src/pa gé.ts")]);
  await lsp.edit("src/pa gé.ts", "titel", "id");
  await lsp.shows("src/pa gé.ts", []);
});

test("a file that is opened in another case is the file on disk, and no second one", async () => {
  const lsp = await start(project({ ".graphqlrc.yml": "schema: Schema.graphql\ndocuments: src/*.ts" }));
  await lsp.open("SRC/card.ts", ts("fragment Tile on Book { nope }"));
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel", "unknown-fragment: Card"]);
  await lsp.edit("SRC/card.ts", "Tile", "Card");
  await lsp.shows("SRC/card.ts", ["unknown-field: nope"]);
  await lsp.open("SCHEMA.graphql", `${SCHEMA} extend type Book { titel: ID }`, "graphql");
  await lsp.shows("src/pa gé.ts", []);
});

test("watches the disk itself where the editor does not", async () => {
  const disk = project({
    ".graphqlrc.yml": "schema: Api/Defs.ts",
    ".gitignore": "api\n",
    "Api/Defs.ts": ts(SCHEMA),
  });
  const lsp = await start(disk, { capabilities: {} });
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel"]);
  disk.write("src/né w/bad.ts", ts("{ nope }"));
  await lsp.shows("src/né w/bad.ts", ["unknown-field: nope"]);
  disk.rename("src/né w", "src/Né W");
  await lsp.shows("src/né w/bad.ts", []);
  await lsp.shows("src/Né W/bad.ts", ["unknown-field: nope"]);
  disk.remove("src/Né W");
  await lsp.shows("src/Né W/bad.ts", []);

  disk.rename("Api/Defs.ts", "Api/defs.ts");
  disk.write("Api/defs.ts", ts(`${SCHEMA} extend type Book { titel: ID }`));
  await lsp.shows("src/pa gé.ts", []);
  disk.write("Api/defs.ts", ts(SCHEMA));
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel"]);
});

test("an open file whose case changes stays one file, whenever the editor opens it again", async () => {
  const disk = project({ "src/Card.ts": ts("fragment Card on Book { nope }") });
  const lsp = await start(disk);
  await lsp.open("src/Card.ts");
  await lsp.shows("src/Card.ts", ["unknown-field: nope"]);
  disk.rename("src/Card.ts", "src/card.ts");
  await lsp.changed("src/Card.ts", "src/card.ts");
  await lsp.edit("src/Card.ts", "Card", "Tile");
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel", "unknown-fragment: Card"]);

  await lsp.open("src/card.ts", ts("fragment Card on Book { unsaved }"));
  await lsp.close("src/Card.ts");
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel"]);
  await lsp.shows("src/card.ts", ["unknown-field: unsaved"]);
  await eventually(() => lsp.published("src/Card.ts").at(-1)).toEqual([]);
  await lsp.close("src/card.ts");
  await lsp.shows("src/card.ts", ["unknown-field: nope"]);
});

test.each(["shelf", "list"])("imports and output follow when List.ts becomes %s.ts", async (stem) => {
  const disk = windowsFolder({
    "schema.graphql": SCHEMA,
    ".graphqlrc.yml": "schema: schema.graphql\nextensions: { gqlens: { integration: apollo } }",
    "src/List.ts": ts("query List { books { title } }"),
    "src/view.ts": 'import type { ListData } from "./List.decoders";\r\n',
  });
  expect(await gqlens(disk.root, ["generate"])).toMatchObject({ status: 0 });
  const lsp = await start(disk);
  const files = [{ oldUri: lsp.uri("src/List.ts"), newUri: lsp.uri(`src/${stem}.ts`) }];
  const { changes } = await lsp.request("workspace/willRenameFiles", { files });
  expect(changes).toMatchObject({ [lsp.uri("src/view.ts")]: [{ newText: `./${stem}.decoders` }] });
  disk.rename("src/List.ts", `src/${stem}.ts`);
  await lsp.notify("workspace/didRenameFiles", { files });
  await eventually(() => disk.list("src").filter((name) => name.includes(".decoders"))).toEqual([
    `${stem}.decoders.ts`,
  ]);
  await eventually(async () => (await gqlens(disk.root, ["generate", "--check"])).status).toBe(0);
});

test("a definition in an introspection result opens a copy in the cache", async () => {
  const lsp = await start(
    project({
      "schema.graphql": undefined,
      "schema.json": JSON.stringify(introspectionFromSchema(buildSchema(SCHEMA))),
    }),
  );
  await lsp.open("src/pa gé.ts");
  await lsp.shows("src/pa gé.ts", ["unknown-field: titel"]);
  const [{ uri }] = [await lsp.request("textDocument/definition", lsp.at("src/pa gé.ts", "books"))].flat();
  expect(uri).toMatch(/^file:\/\/\/c%3A\/Zo%C3%AB%20Ann%20\w+\/Local\/gqlens\/Cache\/sdl\//);
});

test("output follows a saved fragment, from the server's second thread", async () => {
  const disk = project({ "src/pa gé.ts": PAGE.replace("titel", "id") });
  expect((await gqlens(disk.root, ["generate"])).status).toBe(0);
  const lsp = await start(disk);
  await lsp.open("src/Card.ts");
  disk.write("src/Card.ts", CARD.replace("title", "heading: title"));
  await lsp.notify("textDocument/didSave", { textDocument: { uri: lsp.uri("src/Card.ts") } });
  await eventually(() => disk.read("src/Card.decoders.ts")).toContain("heading");
});
