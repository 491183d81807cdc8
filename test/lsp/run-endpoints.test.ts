import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { valueToFill } from "../../client/run/first-value";
import { startServer } from "../../examples/countries/server.mjs";
import { folder } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";

const SCHEMA = readFileSync(new URL("../../examples/countries/schema.graphql", import.meta.url), "utf8");
const SOURCE = 'gql`query One { country(code: "KE") { name } }`;\n';
const CONFIG = "# Ours.\nschema: schema.graphql # checked in\n";
const client = (url) =>
  `import { HttpLink } from "@apollo/client";\nnew HttpLink({ uri: process.env.API ?? "${url}" });\n`;

async function start(files, options = {}) {
  const api = await startServer({ port: 0 });
  onTestFinished(() => api.close());
  const disk = folder({ "a.ts": SOURCE, ...(typeof files === "function" ? files(api.url) : files) });
  const lsp = await startLsp(disk, options);
  await lsp.open("a.ts");
  const uri = lsp.uri("a.ts");
  const ask = (method, params = {}) => lsp.request(`gqlens/${method}`, { uri, ...params });
  const read = (name) => readFileSync(disk.path(name), "utf8");
  return {
    ...lsp,
    url: api.url,
    disk,
    ask,
    read,
    files: () =>
      readdirSync(disk.root, { withFileTypes: true }).flatMap((each) => (each.isFile() ? read(each.name) : [])),
    run: async (endpoint) => (await ask("run", { id: 1, label: "One", kind: "query", endpoint })).reason,
    command: (...args) =>
      lsp.request("workspace/executeCommand", { command: "gqlens.runOperation", arguments: [uri, "One", ...args] }),
  };
}

test("the first endpoint is saved beside the schema file, and only that one is ever replaced", async () => {
  const lsp = await start((url) => ({
    "schema.graphql": SCHEMA,
    ".graphqlrc.yml": CONFIG,
    "client.ts": client(url) + client(`${url}?key=hush`),
  }));
  expect((await lsp.ask("runEndpoints")).endpoints).toEqual([]);
  expect(await lsp.ask("offerEndpoints")).toEqual({ addresses: [lsp.url], file: ".graphqlrc.yml" });
  const typo = `${lsp.url}x`;
  await lsp.ask("addEndpoint", { address: typo });
  expect((await lsp.ask("addEndpoint", { address: lsp.url })).file).toBeUndefined();
  expect(lsp.read(".graphqlrc.yml")).toContain(typo);
  const { endpoint } = await lsp.ask("addEndpoint", { address: lsp.url, replaces: typo });
  expect(lsp.read(".graphqlrc.yml")).toBe(`${CONFIG}extensions:\n  endpoints:\n    default: "${lsp.url}"\n`);
  expect((await lsp.ask("runEndpoints")).endpoints).toEqual([endpoint]);
  expect(await lsp.run(endpoint)).toBe("complete");
  expect((await lsp.ask("projectOf")).detail).toContain("schema.graphql");
});

test("of several projects, only the file's own gets it", async () => {
  const projects = {
    other: { schema: "schema.graphql", documents: "b/*" },
    app: { schema: "schema.graphql", documents: "a.ts" },
  };
  const lsp = await start({ "schema.graphql": SCHEMA, "package.json": JSON.stringify({ graphql: { projects } }) });
  await lsp.ask("addEndpoint", { address: lsp.url });
  expect(JSON.parse(lsp.read("package.json")).graphql.projects).toEqual({
    ...projects,
    app: { ...projects.app, extensions: { endpoints: { default: lsp.url } } },
  });
});

test.each([
  ["absent", {}],
  ["code", { "graphql.config.js": 'module.exports = { schema: "schema.graphql" };\n' }],
  ["another tool's", { "codegen.yml": "schema: schema.graphql\ngenerates: {}\n" }],
  ["silent about the schema", { ".graphqlrc.yml": "documents: a.ts\n" }],
  [
    "borrowing a tool's schema",
    { ".graphqlrc.yml": "documents: a.ts\n", "codegen.yml": "schema: schema.graphql\ngenerates: {}\n" },
  ],
  ["overridden", { ".graphqlrc.yml": "documents: a.ts\n" }, { schema: "schema.graphql" }],
])("where the configuration is %s, the editor remembers it and no file changes", async (_, files, settings = {}) => {
  const lsp = await start({ "schema.graphql": SCHEMA, ...files }, { settings });
  const before = lsp.files();
  const { project, endpoint, file } = await lsp.ask("addEndpoint", { address: lsp.url });
  expect(file).toBeUndefined();
  expect(await lsp.run(endpoint)).toBe("complete");
  expect(lsp.files()).toEqual(before);
  expect((await lsp.ask("projectOf")).detail).toContain("schema.graphql");

  const next = await startLsp(lsp.disk, { settings });
  const again = await next.request("gqlens/runEndpoints", { uri: lsp.uri("a.ts"), kept: { [project]: lsp.url } });
  expect(again.endpoints).toEqual([endpoint]);
});

test("a folder with nothing gets a configuration, and its schema from the endpoint", async () => {
  const lsp = await start({});
  const { endpoint, file } = await lsp.ask("addEndpoint", { address: ` ${lsp.url} ` });
  expect(file).toBe(".graphqlrc.yml");
  expect(await lsp.run(endpoint)).toBe("complete");
  await eventually(() => lsp.status().state).toBe("ready");
});

test("an address that may hold a secret is used, and reaches no file or answer", async () => {
  const lsp = await start({ "schema.graphql": SCHEMA, ".graphqlrc.yml": CONFIG });
  const added = await lsp.ask("addEndpoint", { address: `${lsp.url}?key=hush` });
  expect(added.mayBeSecret).toBe(true);
  expect(await lsp.run(added.endpoint)).toBe("complete");
  expect(JSON.stringify([added, lsp.files()])).not.toContain("hush");
  const keyed = await lsp.ask("addEndpoint", { address: `${lsp.url}/0123456789abcdef0123` });
  expect(JSON.stringify([keyed.endpoint.name, lsp.files()])).not.toContain("abcdef");
  await expect(lsp.ask("addEndpoint", { address: lsp.url.replace("//", "//me:hush@") })).rejects.toThrow("Set Token");
  await expect(lsp.ask("addEndpoint", { address: "countries" })).rejects.toThrow("http://");
});

test("a configuration with unsaved changes is left alone", async () => {
  const lsp = await start({ "schema.graphql": SCHEMA, ".graphqlrc.yml": CONFIG });
  await lsp.open(".graphqlrc.yml", `${CONFIG}# More.\n`, "yaml");
  const { endpoint, obstacle } = await lsp.ask("addEndpoint", { address: lsp.url });
  expect(obstacle).toContain("unsaved");
  expect(await lsp.run(endpoint)).toBe("complete");
  expect(lsp.read(".graphqlrc.yml")).toBe(CONFIG);
});

test("Restricted Mode takes no address", async () => {
  const lsp = await start({ "schema.graphql": SCHEMA, ".graphqlrc.yml": CONFIG }, { options: { trusted: false } });
  await expect(lsp.ask("addEndpoint", { address: lsp.url })).rejects.toThrow("Restricted Mode");
  await expect(lsp.command({ endpoint: lsp.url })).rejects.toThrow("Restricted Mode");
  expect(lsp.read(".graphqlrc.yml")).toBe(CONFIG);
});

test("another editor is offered the code's address, or may give one", async () => {
  const offered = await start((url) => ({
    "schema.graphql": SCHEMA,
    ".graphqlrc.yml": CONFIG,
    "client.ts": client(url),
  }));
  offered.connection.onRequest("window/showMessageRequest", ({ actions }) => actions[0]);
  expect((await offered.command()).results[0].json).toContain("Kenya");
  expect(offered.read(".graphqlrc.yml")).toContain(offered.url);

  const bare = await start({ "schema.graphql": SCHEMA });
  await expect(bare.command()).rejects.toThrow("third argument");
  expect((await bare.command({ endpoint: bare.url })).results[0].json).toContain("Kenya");
});

test.each([
  '{ "first": 10, "flag": false, "input": { "code": "«»", "nights": 0 } }',
  '{ "code": "KE", /* "" */ "nights": «0» }',
  '{ "codes": ["«»"] }',
  '{ "filter": {«»} }',
  '{ "on": "«AFRICA»", "first": 1 }',
])("the value to fill in is %s", (marked) => {
  const json = marked.replace(/[«»]/g, "");
  expect(valueToFill(json)).toEqual({ start: marked.indexOf("«"), end: marked.indexOf("»") - 1 });
});
