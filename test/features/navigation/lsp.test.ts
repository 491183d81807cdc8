import { readFileSync } from "node:fs";
import { buildSchema } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { folder, ts } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";
import { startGraphqlHttp, startHttp } from "../../support/servers";

const PAGE = `// 🚲\r\n${ts('\r\nquery Page {\r\n  books(title: "🚲") { ...Bits ${more} pages }\r\n}\r\n')}`;
const FILES = {
  "schema.graphql": SCHEMA,
  "a.ts": PAGE,
  "b.ts": ts("fragment Bits on Book { id }"),
  "plain.ts": "let a;",
};
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const AT_CURSOR = [
  "hover",
  "signatureHelp",
  "definition",
  "references",
  "documentHighlight",
  "prepareRename",
  "rename",
];

async function start(files, options) {
  const disk = folder(files);
  const lsp = await startLsp(disk, options);
  await lsp.open("a.ts");
  const ask = (method, params) => lsp.request(`textDocument/${method}`, params);
  return { disk, lsp, ask, file: (name) => ({ textDocument: { uri: lsp.uri(name) } }) };
}

test("each request answers in lines and columns", async () => {
  const { lsp, ask, file } = await start(FILES);
  const { changes } = await ask("rename", { ...lsp.at("a.ts", "Bits"), newName: "Parts" });
  for (const name of ["a.ts", "b.ts"])
    expect(TextDocument.applyEdits(lsp.documentOf(name), changes[lsp.uri(name)])).toBe(
      FILES[name].replace("Bits", "Parts"),
    );
  const hover = await ask("hover", lsp.at("a.ts", "pages"));
  expect(hover.contents.value).toBe("```graphql\nBook.pages: Int!\n```");
  expect(lsp.documentOf("a.ts").getText(hover.range)).toBe("pages");
  expect((await ask("signatureHelp", lsp.at("a.ts", "title"))).activeParameter).toBe(2);
  const uses = await ask("references", { ...lsp.at("b.ts", "Bits"), context: { includeDeclaration: false } });
  expect(uses.map(({ uri }) => uri)).toEqual([lsp.uri("a.ts")]);
  expect(await ask("foldingRange", file("a.ts"))).toEqual([{ startLine: 2, endLine: 3 }]);
  expect(await ask("documentSymbol", file("a.ts"))).toMatchObject([{ name: "Page" }]);
  expect(await lsp.request("workspace/symbol", { query: "bits" })).toMatchObject([
    { location: { uri: lsp.uri("b.ts") } },
  ]);
  expect(lsp.capabilities.semanticTokensProvider).toBeUndefined();
});

test("outside a template the answer is null, even while the endpoint is silent", async () => {
  const server = await startHttp(() => undefined);
  onTestFinished(server.close);
  const { lsp, ask, file } = await start({ ...FILES, "graphql.config.yml": `schema: ${server.url}` });
  for (const method of AT_CURSOR)
    for (const at of [lsp.at("a.ts", "doc"), lsp.at("a.ts", "more"), lsp.at("plain.ts", "a")])
      expect(await ask(method, { ...at, newName: "1", context: {} })).toBeNull();
  for (const method of ["foldingRange", "documentSymbol"]) expect(await ask(method, file("plain.ts"))).toBeNull();
  expect((await ask("rename", { ...lsp.at("a.ts", "Bits"), newName: "Parts" })).changes).toHaveProperty([
    lsp.uri("b.ts"),
  ]);
});

test("a fault is logged and ends only its request; a refusal is not logged", async () => {
  const { lsp, ask } = await start(FILES);
  const faults = () => lsp.all("window/logMessage").filter(({ type }) => type === 1);
  await expect(ask("rename", { ...lsp.at("a.ts", "Bits"), newName: "a b" })).rejects.toThrow("not a GraphQL name");
  await expect(ask("rename", lsp.at("a.ts", "Bits"))).rejects.toMatchObject({ code: -32803 });
  await eventually(faults).toEqual([{ type: 1, message: expect.stringContaining("TypeError") }]);
  expect(await ask("definition", lsp.at("a.ts", "Bits"))).toMatchObject([{ uri: lsp.uri("b.ts") }]);
});

test("inlay hints are off until the setting turns them on", async () => {
  const settings = {};
  const capabilities = { workspace: { configuration: true, inlayHint: { refreshSupport: true } } };
  const { lsp, ask, file } = await start(FILES, { settings, capabilities });
  const hints = () => ask("inlayHint", { ...file("a.ts"), range: WHOLE });
  expect(await hints()).toBeNull();
  settings.inlayHints = true;
  await lsp.notify("workspace/didChangeConfiguration", { settings: null });
  await eventually(() => lsp.all("workspace/inlayHint/refresh").length).toBeGreaterThan(0);
  expect((await hints()).map(({ label }) => label)).toEqual([": [Book!]!", ": Int!"]);
});

test("an argument's hover lists its enum, and no reason for a deprecation can end the code block", async () => {
  const { lsp, ask } = await start({
    "schema.graphql": 'type Query { a(size: Size): Int } enum Size { S M @deprecated(reason: "x\\n```\\n<b>") }',
    "a.ts": ts("{ a(size: S) }"),
  });
  await lsp.open("a.ts");
  expect((await ask("hover", lsp.at("a.ts", "size"))).contents.value).toBe(
    '```graphql\nsize: Size\n```\n\n````graphql\nenum Size {\n  S\n  M @deprecated(reason: "x\\n```\\n<b>")\n}\n````',
  );
});

test("an endpoint's schema gives inert hovers, and a copy that holds no secret and is not checked", async () => {
  const secret = "s3cret-t0ken-value";
  const server = await startGraphqlHttp(
    buildSchema(`type Query { "[go](command:x) <b> ${secret}" a: Thing } type Thing { b: Int }`),
  );
  onTestFinished(server.close);
  const config = `schema:\n  - ${server.url}:\n      headers: { Authorization: "Bearer \${TOKEN}" }`;
  const { lsp, ask } = await start(
    { "graphql.config.yml": config, "a.ts": ts("{ a { nope } }") },
    { env: { TOKEN: secret } },
  );
  await lsp.shows("a.ts", ["unknown-field: nope"]);
  expect((await ask("hover", lsp.at("a.ts", "a {"))).contents.value).toContain("[go]\\(command:x) &lt;b>");
  const [{ uri, range }] = await ask("definition", lsp.at("a.ts", "a {"));
  const text = readFileSync(URI.parse(uri).fsPath, "utf8");
  for (const hidden of [secret, server.origin]) expect(uri + text).not.toContain(hidden);
  await lsp.open(uri, text, "graphql");
  expect(lsp.documentOf(uri).getText(range)).toBe("a");
  expect((await ask("hover", lsp.at(uri, "Thing"))).contents.value).toContain("type Thing");
  expect(await lsp.request("workspace/symbol", { query: "Thing" })).toEqual([]);
  await lsp.edit("a.ts", "nope", "b");
  await lsp.shows("a.ts", []);
  expect(lsp.published(uri)).toEqual([]);
});
