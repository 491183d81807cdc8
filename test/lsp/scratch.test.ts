import { readdirSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { startHttp } from "../support/servers";

const NEW = "untitled:Untitled-1";
const FILES = {
  "work/shop/.graphqlrc.yml": "schema: schema.graphql",
  "work/shop/schema.graphql": "type Query { book: Book  version: Int } type Book { id: ID  title: String }",
  "work/shop/a.graphql": "query Page { book { ...Bits } }",
  "work/shop/bits.graphql": "fragment Bits on Book { id }",
  "work/zoo/.graphqlrc.yml": "schema: schema.graphql",
  "work/zoo/schema.graphql": 'type Query { "The fiercest." lion: String  version: Int }',
};

/** `answer` stands for the user, who is asked through `window/showMessageRequest`. */
async function start({ files = {}, folders = ["work"], answer = () => null } = {}) {
  const disk = folder({ ...FILES, ...files });
  const lsp = await startLsp(disk, { folders });
  const asked = [];
  lsp.connection.onRequest("window/showMessageRequest", (params) => asked.push(params) && answer(params));
  const projectOf = async (name) =>
    (await lsp.request("gqlens/projectOf", { uri: lsp.uri(name) }))?.rootUri.split("/").at(-1);
  const fixes = (name) => {
    const start = { line: 0, character: 0 };
    const params = { textDocument: { uri: lsp.uri(name) }, range: { start, end: start }, context: { diagnostics: [] } };
    return lsp.request("textDocument/codeAction", params);
  };
  return { ...lsp, disk, asked, projectOf, fixes };
}

test("a built operation is checked, completed, documented and run in the project that it came from", async () => {
  const api = await startHttp((_, response) =>
    response.writeHead(200, { "content-type": "application/json" }).end('{"data":{"version":7}}'),
  );
  onTestFinished(() => api.close());
  const config = `schema: schema.graphql\nextensions: { endpoints: { main: "${api.url}" } }`;
  const lsp = await start({ files: { "work/zoo/.graphqlrc.yml": config } });
  const project = { name: "default", rootUri: lsp.uri("work/zoo") };
  const { text } = await lsp.request("gqlens/build", { project, field: "Query.version" });
  await lsp.open(NEW, text.replaceAll("\n", "\r\n"), "graphql");
  await lsp.shows(NEW, []);
  const [endpoint] = (await lsp.request("gqlens/runEndpoints", { uri: NEW })).endpoints;
  await lsp.request("gqlens/run", { id: 1, uri: NEW, label: "Version", kind: "query", endpoint });
  expect(JSON.stringify(lsp.all("gqlens/runUpdate"))).toMatch(/version\W+7/);

  await lsp.edit(NEW, "  version", "  lion book");
  await lsp.shows(NEW, ["unknown-field: book"]);
  expect(JSON.stringify(await lsp.request("textDocument/hover", lsp.at(NEW, "lion")))).toContain("The fiercest.");
  const { items } = await lsp.request("textDocument/completion", lsp.at(NEW, "book"));
  expect(items.map(({ label }) => label)).toContain("version");
  expect(lsp.asked).toEqual([]);
});

test("building into a buffer gives it the project", async () => {
  const lsp = await start();
  await lsp.open(NEW, "", "graphql");
  const cursor = { uri: NEW, position: { line: 0, character: 0 } };
  const project = { name: "default", rootUri: lsp.uri("work/zoo") };
  await lsp.request("gqlens/build", { project, field: "Query.version", cursor });
  expect(await lsp.projectOf(NEW)).toBe("zoo");
});

test.each([NEW, "elsewhere/try.graphql"])(
  "%s takes the only project, or the only one it fits, unasked",
  async (name) => {
    const files = { "elsewhere/try.graphql": "" };
    const alone = await start({ files, folders: ["work/zoo"] });
    await alone.open(name, "{ nope }", "graphql");
    await alone.shows(name, ["unknown-field: nope"]);
    const both = await start({ files });
    await both.open(name, "{ lion(x: 1) }", "graphql");
    await both.shows(name, ["unknown-argument: x"]);
    expect([...alone.asked, ...both.asked]).toEqual([]);
  },
);

test("a real choice is asked for once, outlasts a reload, and ends with the buffer", async () => {
  const answers = [{ title: "zoo" }, null];
  const lsp = await start({ answer: () => answers.shift() });
  await lsp.open(NEW, "", "plaintext");
  await lsp.open(NEW, "", "graphql");
  await eventually(() => lsp.projectOf(NEW)).toBe("zoo");
  expect(lsp.asked).toMatchObject([{ message: "gqlens: Which project is Untitled-1 for?" }]);
  expect(lsp.asked[0].actions.map(({ title }) => title).sort()).toEqual(["shop", "zoo"]);
  await lsp.edit(NEW, "", "{ book }");
  await lsp.request("gqlens/refreshSchema", {});
  await lsp.shows(NEW, ["unknown-field: book"]);
  expect([await lsp.projectOf(NEW), lsp.asked.length]).toEqual(["zoo", 1]);

  await lsp.close(NEW);
  await lsp.open(NEW, "{ version }", "graphql");
  await lsp.shows(NEW, ["not-checked: {"]);
  await eventually(() => lsp.asked.length).toBe(2);
  await lsp.edit(NEW, "version", "version nope");
  expect(await lsp.request("gqlens/explain", { uri: NEW })).toContain("could belong to several projects");
  const fix = (await lsp.fixes(NEW)).find(({ title }) => title === "Use project shop for this file");
  await lsp.request("workspace/executeCommand", fix.command);
  await lsp.shows(NEW, ["unknown-field: nope"]);
  expect([await lsp.projectOf(NEW), lsp.asked.length]).toEqual(["shop", 2]);
});

test("an empty buffer has the quick fixes too, and nobody is asked about a schema or plain code", async () => {
  const lsp = await start({ files: { "elsewhere/s.graphql": "type Query { a: Int }" } });
  await lsp.open("elsewhere/s.graphql", undefined, "graphql");
  await lsp.open("untitled:Untitled-2", "const a = 1;");
  await lsp.open("untitled:Untitled-3", "type A { a: Int }", "graphql");
  await lsp.open(NEW, "", "graphql");
  expect(await lsp.fixes(NEW)).toHaveLength(2);
  await eventually(() => lsp.asked.map(({ message }) => message)).toEqual([expect.stringContaining("Untitled-1")]);
});

test("a buffer whose language changes is read anew", async () => {
  const lsp = await start({ folders: ["work/zoo"] });
  await lsp.open(NEW, ts("{ nope }"), "graphql");
  await eventually(() => lsp.published(NEW).at(-1)?.[0]?.code).toBe("syntax");
  await lsp.open(NEW, ts("{ nope }"), "typescript");
  await lsp.shows(NEW, ["unknown-field: nope"]);
});

test.each([NEW, "elsewhere/try.graphql"])("%s borrows fragments, lends none, and generates nothing", async (name) => {
  const files = { "elsewhere/try.graphql": "", "work/shop/b.graphql": "query B { book { ...Mine } }" };
  const lsp = await start({ files, folders: ["work/shop"] });
  await lsp.open("work/shop/a.graphql", undefined, "graphql");
  await lsp.open(name, "query Page { book { ...Bits ...Mine } }\nfragment Mine on Book { id }\n", "graphql");
  await lsp.shows(name, []);
  await lsp.shows("work/shop/b.graphql", ["unknown-fragment: Mine"]);
  await lsp.edit(name, "\n", "\nfragment Bits on Book { nope }\n");
  await lsp.shows(name, ["unknown-field: nope"]);
  await lsp.shows("work/shop/a.graphql", []);
  const { changes } = await lsp.request("textDocument/rename", { ...lsp.at(name, "Bits on"), newName: "Pieces" });
  expect(Object.keys(changes)).toEqual([lsp.uri(name)]);
  await expect(lsp.request("gqlens/generate", { scope: "file", uri: lsp.uri(name) })).rejects.toThrow("Save this file");
  expect(readdirSync(lsp.disk.path("elsewhere"))).toEqual(["try.graphql"]);
});

test("with no folder open, each lone file still finds its own configuration", async () => {
  const lsp = await start({ folders: [], files: { "work/zoo/a.graphql": "{ lion(x: 1) }" } });
  await lsp.open("work/shop/bits.graphql", undefined, "graphql");
  await lsp.shows("work/shop/bits.graphql", []);
  await lsp.open("work/zoo/a.graphql", undefined, "graphql");
  await lsp.shows("work/zoo/a.graphql", ["unknown-argument: x"]);
  expect(lsp.asked).toEqual([]);
});
