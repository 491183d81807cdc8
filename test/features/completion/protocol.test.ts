import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folder, ts } from "../../support/fixture";
import { startLsp } from "../../support/lsp";
import { RICH_SCHEMA } from "../../support/schema";

const RICH_CLIENT = {
  completionItem: {
    snippetSupport: true,
    documentationFormat: ["markdown"],
    tagSupport: { valueSet: [1] },
    resolveSupport: { properties: ["documentation"] },
  },
  completionList: { itemDefaults: ["editRange"] },
};

async function editor(body, completion = {}, files = {}) {
  const disk = folder({ "schema.graphql": RICH_SCHEMA, "a.ts": ts(body), ...files });
  const lsp = await startLsp(disk, { capabilities: { textDocument: { completion } } });
  await lsp.open("a.ts");
  const after = (text, triggerCharacter, triggerKind = triggerCharacter ? 2 : 1) =>
    lsp.request("textDocument/completion", {
      ...lsp.at("a.ts", text, text.length),
      context: { triggerKind, triggerCharacter },
    });
  return { ...lsp, after, apply: (...edits) => TextDocument.applyEdits(lsp.documentOf("a.ts"), edits) };
}

const named = ({ items }, label) => items.find((item) => item.label === label);

test("a plain client gets plain edits and documentation at once", async () => {
  const { after, apply } = await editor('\r\n{ books(title: "🚲") { id } box }', {
    completionItem: { deprecatedSupport: true },
  });
  const list = await after("} bo");
  const book = named(list, "book");
  expect(apply(book.textEdit)).toBe(ts('\r\n{ books(title: "🚲") { id } book }'));
  expect(book).toMatchObject({ detail: "Book", documentation: "One book." });
  expect([book.insertTextFormat, book.command, list.itemDefaults]).toEqual([undefined, undefined, undefined]);
  expect(named(await after("{ id"), "isbn").deprecated).toBe(true);
});

test("a rich client gets snippets, one range, tags, and documentation when it asks", async () => {
  const { after, apply, request } = await editor("{ books { id } box }", RICH_CLIENT);
  const list = await after("} bo");
  const book = named(list, "book");
  expect(apply({ range: list.itemDefaults.editRange, newText: book.textEditText })).toBe(
    ts("{ books { id } book(id: $1) { $0 } }"),
  );
  expect([book.insertTextFormat, book.textEdit, book.documentation]).toEqual([2, undefined, undefined]);
  expect((await request("completionItem/resolve", book)).documentation).toEqual({
    kind: "markdown",
    value: "One book.",
  });

  const { items } = await after("{ id");
  expect(items.at(-1)).toMatchObject({ label: "isbn", tags: [1] });
  expect(items.length).toBeGreaterThan(10);
  expect(items.toSorted((one, other) => (one.sortText < other.sortText ? -1 : 1))).toEqual(items);
  for (let lists = 0; lists < 8; lists++) await after("{ id");
  expect(await request("completionItem/resolve", book)).toEqual(book);
});

test("a spread brings its import although later lists were asked for", async () => {
  const tag = 'import { gql } from "@apollo/client";\n';
  const { after, apply, request } = await editor(
    "",
    { completionItem: { resolveSupport: { properties: ["additionalTextEdits"] } } },
    {
      "a.ts": `${tag}gql\`{ books { id ...Ca } }\`;\n`,
      "card.ts": `${tag}export const CARD = gql\`fragment Card on Book { id }\`;\n`,
    },
  );
  const card = named(await after("...Ca"), "Card");
  await after("...Ca");
  await after("{ id");
  const { additionalTextEdits } = await request("completionItem/resolve", card);
  expect(apply(...additionalTextEdits)).toContain('import { CARD } from "./card";');
});

test("a space opens the list only where something must follow", async () => {
  const { after, capabilities } = await editor("{ find(filter: { shelf:  }) { id  } item { ... on  } }");
  expect(capabilities.completionProvider.triggerCharacters).toEqual(["@", "$", ".", "(", " "]);
  expect(await after("{ id ", " ")).toBeNull();
  expect((await after("shelf: ", " ")).items.map(({ label }) => label)).toEqual(["NEW", "USED", "$shelf"]);
  expect(named(await after("... on ", " "), "Film")).toBeDefined();
});

test("the first request already sees the fragments of closed files", async () => {
  const files = Array.from({ length: 250 }, (_, n) => [`f${n}.graphql`, `fragment F${n} on Book { id }`]);
  const { after } = await editor("{ books { ... } }", {}, Object.fromEntries(files));
  expect((await after("...", ".")).items.filter(({ label }) => /^F\d/.test(label))).toHaveLength(250);
});

test.each([
  ["without", {}],
  ["with", { completionItem: { resolveSupport: { properties: ["documentation", "additionalTextEdits"] } } }],
])("a new variable is declared for a client %s resolve support", async (_, abilities) => {
  const { after, apply, request } = await editor("# 🚲\r\n{ book(id: ) { id } }", abilities);
  const offered = named(await after("id: "), "$id");
  for (const item of [offered, await request("completionItem/resolve", offered)]) {
    expect(apply(item.textEdit, ...item.additionalTextEdits)).toBe(
      ts("# 🚲\r\nquery ($id: ID!) { book(id: $id) { id } }"),
    );
  }
});

test("the list closes once a leaf is typed in full, so that Enter is a line break", async () => {
  const { after } = await editor("{\n  books {\n    tit\n    title\n    author\n  }\n}", RICH_CLIENT);
  const typingOn = (text) => after(text, undefined, 3);
  const partial = await typingOn("tit");
  expect([partial.isIncomplete, named(partial, "title")?.label]).toEqual([true, "title"]);
  expect((await typingOn("title")).items).toEqual([]);
  expect(named(await after("title"), "title")).toBeDefined();
  expect(named(await typingOn("author"), "author").textEditText).toBe("author {\n\t$0\n}");
});
