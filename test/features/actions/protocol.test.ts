import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folder, ts } from "../../support/fixture";
import { startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";

test("code actions carry their edit and diagnostics, honour `only`, and stay inside templates", async () => {
  const source = (name) => `// 🚲\r\n${ts(`query Q { books(title: "🚲") { ${name} { id } } }`)}`;
  const lsp = await startLsp(folder({ "schema.graphql": SCHEMA, "a.ts": source("autor") }));
  const ask = (text, only) => {
    const { textDocument, position } = lsp.at("a.ts", text, 1);
    const range = { start: position, end: position };
    return lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });
  };
  const kinds = async (text, only) => (await ask(text, only)).map(({ kind }) => kind);
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["unknown-field: autor"]);

  expect(lsp.capabilities.codeActionProvider.codeActionKinds).toContain("quickfix");
  const [fix] = await ask("autor");
  expect(fix).toMatchObject({ kind: "quickfix", isPreferred: true, diagnostics: lsp.published("a.ts").at(-1) });
  expect(TextDocument.applyEdits(lsp.documentOf("a.ts"), fix.edit.changes[lsp.uri("a.ts")])).toBe(source("author"));
  expect(await kinds("books", ["refactor"])).toEqual(["refactor.extract", "refactor.rewrite"]);
  expect(await kinds("books", ["refactor.rewrite"])).toEqual(["refactor.rewrite"]);
  expect(await kinds("autor", ["source.fixAll", "quick"])).toEqual([]);
  expect(await kinds("export")).toEqual([]);
});

test("an empty selection hides no other problem, and can be filled", async () => {
  const lsp = await startLsp(folder({ "schema.graphql": SCHEMA, "a.ts": ts("{ books { titel author { } } }") }));
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["unknown-field: titel", "syntax: { }"]);
  const firstAt = async (text) => {
    const { textDocument, position } = lsp.at("a.ts", text, 1);
    const range = { start: position, end: position };
    const actions = await lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
    const { edit } = actions.find(({ title }) => !title.includes("gnore"));
    return TextDocument.applyEdits(lsp.documentOf("a.ts"), edit.changes[lsp.uri("a.ts")]);
  };
  expect(await firstAt("titel")).toBe(ts("{ books { title author { } } }"));
  expect(await firstAt("{ }")).toBe(ts("{ books { titel author { id name bio } } }"));
});
