import { expect, test } from "vitest";
import { schemaStatus } from "../../../server/analysis/schema-status";
import { gqlens } from "../../support/cli";
import { fixture, folder } from "../../support/fixture";
import { eventually, startLsp } from "../../support/lsp";
import { RICH_SCHEMA } from "../../support/schema";
import { startHttp } from "../../support/servers";

const FILES = {
  "schema.graphql": RICH_SCHEMA,
  "Shop.jl": 'module Shop\nimport GraphQLClient as GQL\ninclude("books.jl")\nend\n',
  "books.jl": 'books(c) = GQL.query(c, "books"; output_fields=["titel", "pages"])\n',
};

test("check reports a file that has only calls", async () => {
  const { status, stdout, stderr } = await gqlens(folder(FILES).root, ["check", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject([{ file: "books.jl", code: "unknown-field" }]);
  expect(stderr).toContain("Checked 1 document in 1 file");
  expect(status).toBe(1);
});

test("the server checks a closed file, explains its names and follows its module", async () => {
  const lsp = await startLsp(folder(FILES));
  await lsp.shows("books.jl", ["unknown-field: titel"]);
  const hover = await lsp.request("textDocument/hover", lsp.at("books.jl", "pages", 1));
  expect(hover.contents.value).toContain("Book.pages: Int!");
  expect(lsp.documentOf("books.jl").getText(hover.range)).toBe("pages");
  const definition = await lsp.request("textDocument/definition", lsp.at("books.jl", "pages", 1));
  expect(JSON.stringify(definition)).toContain("schema.graphql");
  const { textDocument, position } = lsp.at("books.jl", "titel", 1);
  const range = { start: position, end: position };
  const fixes = await lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
  expect(fixes).toMatchObject([{ title: 'Change to "title"', isPreferred: true }]);
  await lsp.open("Shop.jl", undefined, "julia");
  await lsp.edit("Shop.jl", "GraphQLClient", "Other");
  await lsp.shows("books.jl", []);
});

test("a client's address is offered and not contacted", async () => {
  let requests = 0;
  const { url } = await startHttp((_request, response) => response.end(String(++requests)));
  const disk = folder({ "a.jl": `using GraphQLClient\nclient = Client("${url}")\n` });
  expect((await gqlens(disk.root, ["check"])).stderr).toContain(url);
  const lsp = await startLsp(disk);
  await eventually(() => lsp.status()).toMatchObject({ offeredEndpoints: [url], detail: expect.stringContaining(url) });
  expect(requests).toBe(0);
});

test.each([
  "http://me:secret@localhost/graphql",
  "http://localhost/graphql?key=secret",
  "http://localhost/0123456789abcdef0123/graphql",
  "http://localhost/\\${TOKEN}",
  "http://localhost/$path",
])("%s is not offered", async (address) => {
  const code = `using GraphQLClient\nClient("${address}")\nClient("http://127.0.0.1/plain")`;
  const { workspace } = await fixture({ "schema.graphql": undefined, "a.jl": code });
  expect(schemaStatus(workspace.projects[0]).detail).toContain("connects to http://127.0.0.1/plain, which");
});
