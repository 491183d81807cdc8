import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folder } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";

const SPACES = { tabSize: 4, insertSpaces: true };

async function formatted(files, name, options = SPACES) {
  const lsp = await startLsp(folder(files));
  await lsp.open(name, undefined, name.endsWith(".ts") ? "typescript" : "graphql");
  expect(lsp.capabilities.documentFormattingProvider).toBe(true);
  const edits = await lsp.request("textDocument/formatting", { textDocument: { uri: lsp.uri(name) }, options });
  return TextDocument.applyEdits(lsp.documentOf(name), edits);
}

test("Format Document follows the editor's tabs, then the project's options", async () => {
  const files = { "a.graphql": "#😀\r\n{a}" };
  expect(await formatted(files, "a.graphql")).toBe("#😀\r\n{\r\n    a\r\n}\r\n");
  expect(await formatted(files, "a.graphql", { tabSize: 4, insertSpaces: false })).toBe("#😀\r\n{\r\n\ta\r\n}\r\n");
  expect(await formatted({ ...files, ".prettierrc": "tabWidth: 1" }, "a.graphql")).toBe("#😀\r\n{\r\n a\r\n}\r\n");
});

test.each([
  ["a.ts", "gql`{a}`"],
  ["a.graphql", "{a("],
])("Format Document leaves %s alone: %s", async (name, text) => {
  expect(await formatted({ [name]: text }, name)).toBe(text);
});

test("the command edits a host file, and tells what it left", async () => {
  const lsp = await startLsp(folder({ "a.ts": "gql`{a}`;\ngql`{b(}`;\n", "plain.ts": "" }));
  await lsp.open("a.ts");
  const run = (...args) => lsp.request("workspace/executeCommand", { command: "gqlens.formatFile", arguments: args });
  await run(lsp.uri("a.ts"));
  const [{ edit }] = lsp.all("workspace/applyEdit");
  expect(TextDocument.applyEdits(lsp.documentOf("a.ts"), edit.changes[lsp.uri("a.ts")])).toBe(
    "gql`\n  {\n    a\n  }\n`;\ngql`{b(}`;\n",
  );
  await run(lsp.uri("plain.ts"));
  await eventually(() => lsp.all("window/showMessage").map(({ message }) => message)).toEqual([
    'gqlens: The GraphQL at a.ts:2 was not formatted. Syntax error: Expected Name, found "}".',
    "gqlens: This file holds no GraphQL to format.",
  ]);
  await expect(run()).rejects.toThrow("takes the address");
});
