import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { OTHER_SDL, SDL } from "../config/rig";
import { folder, ts } from "../support/fixture";
import { EDITOR, eventually, startLsp } from "../support/lsp";

const FILE = "lib/new.ts";
const BOOKS = ts("{ books { nope } }");
const FOREIGN = ts("query A { viewer } query B { search }");
const NOPE = ["unknown-field: nope"];
const ROOTS = ["unknown-field: viewer", "unknown-field: search"];

async function start(files, workspaceEdit = undefined) {
  const disk = folder({ "books.graphql": SDL, "src/old.ts": BOOKS, [FILE]: BOOKS, ...files });
  const capabilities = {
    ...EDITOR,
    workspace: { workspaceEdit, didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  const lsp = await startLsp(disk, { capabilities });
  await lsp.open("src/old.ts");
  await lsp.open(FILE);
  return { disk, lsp };
}

async function fixesIn(lsp) {
  await eventually(() => lsp.published(FILE).at(-1)?.[0]?.code).toBe("not-checked");
  const diagnostics = lsp.published(FILE).at(-1);
  const textDocument = { uri: lsp.uri(FILE) };
  return lsp.request("textDocument/codeAction", {
    textDocument,
    range: diagnostics[0].range,
    context: { diagnostics },
  });
}

test.each([
  [".graphqlrc.yml", "schema: books.graphql\ndocuments: src/*.ts # ours\n", "default"],
  [".graphqlrc.yml", "schema: books.graphql\nexclude: lib/new.ts\n", "default"],
  [".graphqlrc.yml", "schema: books.graphql\ndocuments: ['*/*.ts', '!lib/**']\n", "default, and stop excluding lib/**"],
  [".graphqlrc.yml", "documents: src/*.ts\nprojects:\n  web:\n    schema: books.graphql\n", "web"],
  [".graphqlrc.yml", "documents: src/*.ts\n", "default"],
  [".graphqlrc.toml", "[projects.web]\nschema = 'books.graphql'\ninclude = 'src'\n", "web"],
  ["package.json", '{ "graphql": { "schema": "books.graphql", "documents": ["src"] } }', "default"],
  ["graphql.config.js", "module.exports = { schema: 'books.graphql', documents: 'src' };", "default"],
])("the fix in %s gets the file checked: %j", async (name, text, project) => {
  const { disk, lsp } = await start({ [name]: text });
  const [fix] = await fixesIn(lsp);
  expect(fix.title).toBe(`Add this file to project ${project}`);
  disk.write(name, TextDocument.applyEdits(lsp.documentOf(name), fix.edit.changes[lsp.uri(name)]));
  await lsp.changed(name);
  await lsp.shows(FILE, NOPE);
  await lsp.shows("src/old.ts", NOPE);
});

test("the project whose schema fits comes first, and a folder can be added", async () => {
  const name = ".graphqlrc.yml";
  const { disk, lsp } = await start({
    "films.graphql": OTHER_SDL,
    "lib/deep/more.ts": BOOKS,
    [name]:
      "projects:\n  films: { schema: films.graphql, documents: lib/films }\n  books: { schema: books.graphql, documents: src }\n",
  });
  const fixes = await fixesIn(lsp);
  expect(fixes.map(({ title }) => title)).toEqual([
    "Add this file to project books",
    "Add the folder lib to project books",
    "Add this file to project films",
    "Add the folder lib to project films",
  ]);
  disk.write(name, TextDocument.applyEdits(lsp.documentOf(name), fixes[1].edit.changes[lsp.uri(name)]));
  await lsp.changed(name);
  await lsp.open("lib/deep/more.ts");
  await lsp.shows("lib/deep/more.ts", NOPE);
});

test("a project without documents keeps its files, and takes no other API's", async () => {
  const name = ".graphqlrc.yml";
  const { disk, lsp } = await start({ [name]: "schema: books.graphql\n", [FILE]: FOREIGN, "hub/a.ts": FOREIGN });
  const [fix] = await fixesIn(lsp);
  disk.write(name, TextDocument.applyEdits(lsp.documentOf(name), fix.edit.changes[lsp.uri(name)]));
  await lsp.changed(name);
  await lsp.shows(FILE, ROOTS);
  await lsp.shows("src/old.ts", NOPE);
  await lsp.open("hub/a.ts");
  await lsp.shows("hub/a.ts", ["not-checked: q"]);
});

test.each([true, false])(
  "with no graphql-config one is created; the editor can create files: %s",
  async (canCreate) => {
    const name = ".graphqlrc.yml";
    const { disk, lsp } = await start(
      { [FILE]: FOREIGN },
      { documentChanges: true, resourceOperations: canCreate ? ["create"] : [] },
    );
    const [{ edit, command }] = await fixesIn(lsp);
    expect([Boolean(edit), Boolean(command), existsSync(disk.path(name))]).toEqual([canCreate, !canCreate, false]);
    if (edit) {
      expect(edit.documentChanges[0]).toEqual({ kind: "create", uri: lsp.uri(name) });
      disk.write(name, edit.documentChanges[1].edits[0].newText);
      await lsp.changed(name);
    } else await lsp.request("workspace/executeCommand", command);
    await lsp.shows(FILE, ROOTS);
    await lsp.shows("src/old.ts", NOPE);
  },
);

test("a computed configuration gets advice instead of an edit", async () => {
  const { lsp } = await start({
    "graphql.config.js": "const documents = ['src']; module.exports = { schema: 'books.graphql', documents };",
  });
  const [{ command }] = await fixesIn(lsp);
  await expect(lsp.request("workspace/executeCommand", command)).rejects.toThrow('add "lib/new.ts" to documents');
});

test.each([
  ["a guessed project", { "films/schema.graphql": OTHER_SDL, "films/q.ts": ts("{ films { nope } }") }],
  [
    "a guessed project under a graphql-config",
    { "films/schema.graphql": OTHER_SDL, "films/q.ts": ts("{ films { nope } }"), ".graphqlrc.yml": "extensions: {}\n" },
  ],
  ["no other project", {}],
])("choosing a schema leaves others theirs: %s", async (_, files) => {
  const { disk, lsp } = await start({
    "books.graphql": undefined,
    "one/schema.graphql": SDL,
    "two/schema.graphql": `${SDL} type More { id: ID }`,
    ...files,
  });
  const selector = { uri: lsp.uri(FILE) };
  await eventually(async () => (await lsp.request("gqlens/projectOf", selector)).candidateUris).toHaveLength(2);
  const written = await lsp.request("gqlens/chooseSchema", { ...selector, schemaUri: lsp.uri("two/schema.graphql") });
  if (!files["films/q.ts"]) return expect([written, existsSync(disk.path(".graphqlrc.yml"))]).toEqual([null, false]);
  expect(written).toEqual({ configUri: lsp.uri(".graphqlrc.yml") });
  await lsp.shows(FILE, NOPE);
  await lsp.open("films/q.ts");
  await lsp.shows("films/q.ts", NOPE);
});
