import { existsSync, readFileSync } from "node:fs";
import { buildSchema, introspectionFromSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { describe, expect, onTestFinished, test } from "vitest";
import { isOutage, waitAfter } from "../../server/lsp/outage";
import { createPlatform } from "../../server/platform";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { startHttp, stoppedServer } from "../support/servers";

const SDL = "type Query { books(kind: Kind, where: Where, first: Int): Int } enum Kind { OLD } input Where { a: Int }";
const ignore = () => undefined;
const NOPE = ["unknown-field: nope"];
const QUERY = { "a.ts": ts("{ nope }") };

async function serve(handler = createHandler({ schema: buildSchema(SDL) }), listen = {}) {
  const server = await startHttp(handler, listen);
  onTestFinished(server.close);
  return server;
}

const configFor = (url) => `schema: ${url}\nextensions: { gqlens: { retries: 0 } }\n`;

describe("an endpoint that is down", () => {
  test("is used once it is up, with nothing done in the editor", async () => {
    const { url, port } = await stoppedServer();
    const lsp = await startLsp(folder({ ".graphqlrc.yml": configFor(url), ...QUERY }));
    await eventually(lsp.status).toMatchObject({ state: "failed" });
    await serve(undefined, { port });
    await lsp.shows("a.ts", NOPE);
    await eventually(lsp.status).toMatchObject({ state: "ready" });
  });

  test("is announced once though its words change; a refused token and a server that shut down ask no more", async () => {
    const start = async (status) => {
      const server = await serve((_, response) => response.writeHead(status).end(`request ${server.requests.length}`));
      const lsp = await startLsp(folder({ ".graphqlrc.yml": configFor(server.url), ...QUERY }));
      await eventually(lsp.status).toMatchObject({ state: "failed" });
      return { lsp, requests: server.requests };
    };
    const stopped = await start(503);
    await stopped.lsp.connection.sendRequest("shutdown");
    const asked = stopped.requests.length;
    const refused = await start(401);
    const down = await start(503);
    await eventually(() => down.requests.length).toBeGreaterThanOrEqual(3);
    expect(down.lsp.all("window/showMessage")).toHaveLength(1);
    expect(down.lsp.all("window/logMessage").filter(({ message }) => message.includes("failed"))).toHaveLength(1);
    expect(refused.requests).toHaveLength(1);
    expect(stopped.requests).toHaveLength(asked);
  });

  const errorFrom = async (handler, options = {}) => {
    const { url } = await serve(handler);
    const platform = createPlatform({ log: { info: ignore, warn: ignore, error: ignore } });
    const endpoint = { url, label: url, headers: {}, secrets: [], retries: 0, ...options };
    const error = await platform.introspect(endpoint).catch((error) => error);
    expect(error.message).toContain(url);
    return error;
  };

  test.each([
    [429, "", true],
    [500, "", true],
    [502, "", true],
    [504, "", true],
    [401, "upstream answered HTTP 503", false],
    [404, "", false],
    [501, "", false],
    [200, "<html></html>", false],
    [200, '{"errors":[{"message":"Introspection is disabled"}]}', false],
  ])("HTTP %i %s is an outage: %s", async (status, body, expected) => {
    expect(isOutage(await errorFrom((_, response) => response.writeHead(status).end(body)))).toBe(expected);
  });

  test("a time-out is an outage", async () => {
    expect(isOutage(await errorFrom(ignore, { timeoutSeconds: 0.05 }))).toBe(true);
  });

  test("waits double up to a limit, and are as long as the server asks", async () => {
    expect([1, 2, 3, 7, 5000].map((count) => waitAfter(count, "down"))).toEqual([2000, 4000, 8000, 120_000, 120_000]);
    const error = await errorFrom((_, response) => response.writeHead(429, { "retry-after": "900" }).end());
    expect(waitAfter(1, error)).toBe(900_000);
  });
});

describe("Refresh Schema as a quick fix", () => {
  const fixAt = async (lsp, word) => {
    const { textDocument, position } = lsp.at("a.ts", word, 1);
    const range = { start: position, end: position };
    const actions = await lsp.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
    return actions.find(({ title }) => title === "Refresh Schema");
  };

  test("is offered for every kind of unknown name, and its command fetches the schema", async () => {
    let schema = buildSchema(SDL);
    const { url } = await serve(createHandler({ schema: () => schema }));
    const others = 'a: books(odd: 1, kind: NEW, where: { extra: 1 }, first: "text") ... on Gone { __typename }';
    const lsp = await startLsp(folder({ ".graphqlrc.yml": configFor(url), "a.ts": ts(`{ nope ${others} }`) }));
    await lsp.open("a.ts");
    await eventually(() => lsp.published("a.ts").at(-1)).toContainEqual(
      expect.objectContaining({ code: "unknown-type" }),
    );
    for (const word of ["nope", "odd", "NEW", "extra", "Gone"]) expect(await fixAt(lsp, word), word).toBeDefined();
    for (const word of ["books", "text"]) expect(await fixAt(lsp, word), word).toBeUndefined();

    await lsp.edit("a.ts", others, "");
    const { command } = await fixAt(lsp, "nope");
    expect(lsp.capabilities.executeCommandProvider.commands).toContain(command.command);
    schema = buildSchema(`${SDL} extend type Query { nope: Int }`);
    await lsp.request("workspace/executeCommand", command);
    await lsp.shows("a.ts", []);
  });

  test("is not offered for a schema file", async () => {
    const lsp = await startLsp(folder({ "schema.graphql": SDL, ...QUERY }));
    await lsp.shows("a.ts", NOPE);
    expect(await fixAt(lsp, "nope")).toBeUndefined();
  });
});

describe("naming a schema", () => {
  const read = (disk) => existsSync(disk.path(".graphqlrc.yml")) && readFileSync(disk.path(".graphqlrc.yml"), "utf8");

  test("an endpoint set in an empty folder can be corrected, and serves the command line", async () => {
    const { url } = await serve();
    const disk = folder({});
    const lsp = await startLsp(disk);
    expect(await lsp.request("gqlens/projects", {})).toMatchObject([{ state: "none" }]);
    for (const source of [(await stoppedServer()).url, url])
      expect(await lsp.request("gqlens/setSchema", { source })).toEqual({ configUri: lsp.uri(".graphqlrc.yml") });
    expect(read(disk)).toBe(`schema: "${url}"\n`);
    await eventually(lsp.status).toMatchObject({ state: "ready" });
    disk.write("a.ts", QUERY["a.ts"]);
    expect(await gqlens(disk.root, ["check"])).toMatchObject({ status: 1, stdout: expect.stringContaining("nope") });

    await lsp.open("a.ts", ts("{ books }"));
    const [{ uri }] = [await lsp.request("textDocument/definition", lsp.at("a.ts", "books"))].flat();
    expect(uri.split("/").at(-1)).toBe(`schema-of-127.0.0.1-${new URL(url).port}.graphql`);
  });

  test.each([
    ["api/[v1] dump.json", JSON.stringify(introspectionFromSchema(buildSchema(SDL)))],
    ["node_modules/kit/api.sdl", SDL],
  ])("%s, which was not found, can be chosen", async (name, text) => {
    const disk = folder({ [name]: text, ".graphqlrc.yml": "documents: a.ts # ours\n", ...QUERY });
    const lsp = await startLsp(disk);
    await lsp.request("gqlens/setSchema", { source: lsp.uri(name) });
    await lsp.shows("a.ts", NOPE);
    expect(read(disk)).toContain("documents: a.ts # ours\n");
  });

  test("a file that is no schema is refused, and nothing is written", async () => {
    const disk = folder({ "data.json": "{}", "q.graphql": "{ a }" });
    const lsp = await startLsp(disk);
    for (const name of ["data.json", "q.graphql"])
      await expect(lsp.request("gqlens/setSchema", { source: lsp.uri(name) })).rejects.toThrow(name);
    expect(read(disk)).toBe(false);
  });

  test.each([
    ["a configured file", { ".graphqlrc.yml": "schema: s.graphql\n", "s.graphql": SDL }, "", {}],
    ["a file that was found", { "schema.graphql": SDL }, "", {}],
    ["headers", { ".graphqlrc.yml": "schema:\n  - ${UNSET_API}:\n      headers: { A: b }\n" }, "", {}],
    ["an address that may hold a key", {}, "?key=1", {}],
    ["a setting, which would win", { "s.sdl": SDL }, "", { schema: "s.sdl" }],
  ])("the configuration is left alone for %s", async (_, files, query, settings) => {
    const disk = folder({ ...files, ...QUERY });
    const before = read(disk);
    const lsp = await startLsp(disk, { settings });
    expect(await lsp.request("gqlens/setSchema", { source: (await stoppedServer()).url + query })).toBeNull();
    expect(read(disk)).toBe(before);
  });
});
