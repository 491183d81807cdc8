import { readdirSync, readFileSync } from "node:fs";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { expect, onTestFinished, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { SCHEMA } from "../support/schema";
import { startHttp, stoppedServer } from "../support/servers";

const NOPE = ["unknown-field: nope"];
const TOKEN = "s3cret-t0ken-value";

async function project(extra = "", files = {}) {
  const live = { schema: buildSchema(SCHEMA) };
  const server = await startHttp(createHandler({ schema: () => live.schema }));
  onTestFinished(server.close);
  const config = `schema:\n  - ${server.url}:\n      headers: { Authorization: "Bearer \${TOKEN}" }\n${extra}`;
  const disk = folder({
    ".graphqlrc.yml": config,
    ".env": `TOKEN=${TOKEN}`,
    "a.ts": ts("{ books { nope } }"),
    ...files,
  });
  return {
    server,
    disk,
    addNope: () => Object.assign(live, { schema: buildSchema(`${SCHEMA}extend type Book { nope: Int }`) }),
  };
}

test("the schema is introspected once however many files change, and again on request", async () => {
  const { server, disk, addNope } = await project();
  const lsp = await startLsp(disk);
  await lsp.shows("a.ts", NOPE);
  const asked = server.requests.length;
  const names = Array.from({ length: 200 }, (_, n) => `src/${n}.${n % 2 ? "ts" : "graphql"}`);
  for (const name of names) disk.write(name, name.endsWith("ts") ? ts("{ nope }") : "{ nope }");
  await lsp.changed(...names);
  await lsp.shows("src/199.ts", NOPE);
  expect(server.requests).toHaveLength(asked);
  addNope();
  expect(await lsp.request("gqlens/refreshSchema", {})).toMatchObject([{ state: "ready" }]);
  await lsp.shows("a.ts", []);
});

test("a refresh asks again though a request is under way, whose late refusal then changes nothing", async () => {
  const answer = createHandler({ schema: buildSchema(SCHEMA) });
  const held = [];
  const server = await startHttp((request, response) => {
    if (held.length > 0) answer(request, response);
    else held.push(response);
  });
  onTestFinished(server.close);
  const lsp = await startLsp(folder({ ".graphqlrc.yml": `schema: ${server.url}`, "a.ts": ts("{ books { nope } }") }));
  await eventually(() => held).toHaveLength(1);
  expect(await lsp.request("gqlens/refreshSchema", {})).toMatchObject([{ state: "ready" }]);
  held[0].writeHead(401).end();
  await eventually(() => JSON.stringify(lsp.all("window/logMessage"))).toContain("HTTP 401");
  expect(await lsp.request("gqlens/projects", {})).toMatchObject([{ state: "ready" }]);
  await lsp.shows("a.ts", NOPE);
});

test("polling picks up a change", async () => {
  const { disk, addNope } = await project("extensions: { gqlens: { pollSeconds: 1 } }");
  const lsp = await startLsp(disk);
  await lsp.shows("a.ts", NOPE);
  addNope();
  await lsp.shows("a.ts", []);
});

test("when the endpoint is down, the cached schema serves, with its age and without the token", async () => {
  const { server, disk } = await project();
  const env = { GQLENS_CACHE_DIR: disk.path(".git/cache") };
  const first = await gqlens(disk.root, ["check", "--verbose"], env);
  expect(server.requests[0].headers.authorization).toBe(`Bearer ${TOKEN}`);
  await server.close();
  const lsp = await startLsp(disk, { env });
  await lsp.shows("a.ts", NOPE);
  await eventually(lsp.status).toMatchObject({ state: "stale", loadedAt: expect.any(Number) });
  const second = await gqlens(disk.root, ["check", "--verbose"], env);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining("cached less than a minute ago") });
  const cache = readdirSync(disk.path(".git/cache"), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const stored = cache.map((entry) => readFileSync(`${entry.parentPath}/${entry.name}`, "utf8"));
  expect(stored.join()).toContain("type Book");
  expect(
    JSON.stringify([first, second, stored, lsp.all("window/logMessage"), lsp.all("window/showMessage"), lsp.status()]),
  ).not.toContain(TOKEN);
});

test("an unset variable is named, and setting it recovers", async () => {
  const { disk } = await project("", { ".env": undefined });
  const lsp = await startLsp(disk);
  await eventually(lsp.status).toMatchObject({ state: "failed", detail: expect.stringContaining("TOKEN") });
  disk.write(".env", `TOKEN=${TOKEN}`);
  await lsp.changed(".env");
  await lsp.shows("a.ts", NOPE);
});

test("an unreachable endpoint gives one message, and syntax is still checked", async () => {
  const { url } = await stoppedServer();
  const lsp = await startLsp(folder({ "a.ts": ts("{ a(") }), { settings: { schema: url } });
  await eventually(lsp.status).toMatchObject({ state: "failed", detail: expect.stringContaining(url) });
  await lsp.open("a.ts");
  await lsp.shows("a.ts", ["syntax: ("]);
  // The closed file may have shown that already. An answer comes after all that the server has sent.
  await lsp.request("gqlens/projects", {});
  expect(lsp.all("window/showMessage")).toHaveLength(1);
});

test("in Restricted Mode no code runs and no endpoint is asked, but a local schema works", async () => {
  const { server, disk } = await project("", {
    "local/graphql.config.js":
      'require("fs").writeFileSync(__dirname + "/ran", ""); module.exports = { schema: "s.graphql", documents: f() };',
    "local/s.graphql": SCHEMA,
    "local/a.ts": ts("{ nope }"),
  });
  const lsp = await startLsp(disk, { options: { trusted: false } });
  await lsp.shows("local/a.ts", NOPE);
  expect(await lsp.request("gqlens/projectOf", { uri: lsp.uri("a.ts") })).toMatchObject({
    state: "failed",
    detail: expect.stringContaining("Restricted Mode"),
  });
  expect(server.requests).toEqual([]);
  expect(readdirSync(disk.path("local"))).not.toContain("ran");
});

test("the cached schema outlives an unset token, and the variable is still named", async () => {
  const { server, disk } = await project();
  const lsp = await startLsp(disk);
  await lsp.shows("a.ts", NOPE);
  const asked = server.requests.length;
  disk.write(".env", "");
  await lsp.changed(".env");
  await eventually(lsp.status).toMatchObject({ state: "stale", detail: expect.stringContaining("is not set") });
  expect(await gqlens(disk.root, ["check"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("nope"),
    stderr: expect.stringContaining("is not set"),
  });
  expect(server.requests).toHaveLength(asked);
});
