import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { resultText } from "../../client/run/result-text";
import { startServer } from "../../examples/countries/server.mjs";
import { keepLatest } from "../../server/protocol/run";
import { folder } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { startHttp } from "../support/servers";

const SCHEMA = readFileSync(new URL("../../examples/countries/schema.graphql", import.meta.url), "utf8");
const SOURCE = `/* 🚲 */ gql\`query One { country(code: "KE") { ...Bits } }\`;
gql\`query Some($on: Continent, $first: Int!) { countries(filter: { continent: $on }, first: $first) { code } }\`;
gql\`mutation Add { addVisit(input: { country: "KE" }) { id } }\`;
gql\`subscription Watch { visitAdded { nights } }\`;
`;
const EVENT = 'event: next\ndata: {"data":{"visitAdded":{"nights":1}}}\n\n';

/** With `handler`, the endpoint is that; otherwise it is the example's server. */
async function start(handler = undefined, options = {}) {
  const api = handler ? await startHttp(handler) : await startServer({ port: 0 });
  onTestFinished(() => api.close());
  const endpoint = { url: api.url, ...(handler && { subscription: { protocol: "sse" } }) };
  const disk = folder({
    "schema.graphql": SCHEMA,
    "a.ts": SOURCE,
    "bits.ts": "gql`fragment Bits on Country { name area }`;\n",
    ".graphqlrc.json": JSON.stringify({ schema: "schema.graphql", extensions: { endpoints: { main: endpoint } } }),
  });
  const lsp = await startLsp(disk, options);
  await lsp.open("a.ts");
  const uri = lsp.uri("a.ts");
  const endpoints = async () => (await lsp.request("gqlens/runEndpoints", { uri })).endpoints;
  return {
    ...lsp,
    api,
    ask: (method, params) => lsp.request(`gqlens/${method}`, { uri, ...params }),
    run: async (label, kind, more = {}, ...token) =>
      lsp.connection.sendRequest(
        "gqlens/run",
        { id: 1, uri, label, kind, endpoint: (await endpoints())[0], ...more },
        ...token,
      ),
    results: () => lsp.all("gqlens/runUpdate").flatMap(({ results }) => results),
    command: (...args) =>
      lsp.request("workspace/executeCommand", { command: "gqlens.runOperation", arguments: [uri, ...args] }),
  };
}

const json = (status, body) => (_, response) =>
  response.writeHead(status, { "content-type": "application/json" }).end(body);
const stream = (response) => response.writeHead(200, { "content-type": "text/event-stream" });

describe("choosing", () => {
  test("lenses name their operation", async () => {
    const lenses = async (lsp) =>
      (await lsp.request("textDocument/codeLens", { textDocument: { uri: lsp.uri("a.ts") } }))
        .filter(({ command }) => !command.title.startsWith("Generate"))
        .map(({ command }) => `${command.title} ${command.arguments[1]}`);
    expect(await lenses(await start())).toEqual(["Run One", "Run Some", "Run Add", "Run Watch"]);
  });

  test("the cursor picks its operation, and never a neighbour of a broken one", async () => {
    const lsp = await start();
    const at = async (text) =>
      (await lsp.ask("operations", { position: lsp.at("a.ts", text).position })).map(({ label }) => label);
    expect(await at("addVisit")).toEqual(["Add"]);
    expect(await at("/*")).toEqual(["One", "Some", "Add", "Watch"]);
    expect(await at("`;")).toEqual(["One"]);
    await lsp.edit("a.ts", "{ nights } }", "{ nights } } query Broken { places(");
    await expect(at("places")).rejects.toThrow("syntax error");
    await expect(lsp.run("Broken", "query")).rejects.toThrow('no operation "Broken"');
  });
});

describe("a query or mutation", () => {
  test("is sent from unsaved text, with its variables", async () => {
    const lsp = await start();
    await lsp.edit("a.ts", "{ code }", "{ continent }");
    const end = await lsp.run("Some", "query", { variables: '{ "on": "ASIA", /* few */ "first": 1 }' });
    expect(end).toMatchObject({ reason: "complete", isChecked: true });
    expect(lsp.results().map(({ status, json }) => [status, JSON.parse(json)])).toEqual([
      [200, { data: { countries: [{ continent: "ASIA" }] } }],
    ]);
  });

  const FAULTY = `{"errors":[{"message":"No","path":["country","area"]}],"data":{"country":{"name":5,"area":1}},"extensions":{"n":12345678901234567890123}}`;

  test("has errors and drift placed in the fragment's file, from a 4xx body too", async () => {
    const lsp = await start(json(400, FAULTY));
    await lsp.run("One", "query");
    const [{ status, json: text, findings }] = lsp.results();
    expect(status).toBe(400);
    expect(text).toContain("12345678901234567890123");
    const placed = findings.map(({ kind, locations: [at] }) => [
      kind,
      at.uri,
      lsp.documentOf("bits.ts").getText(at.range),
    ]);
    expect(placed).toEqual([
      ["server-error", lsp.uri("bits.ts"), "area"],
      ["drift", lsp.uri("bits.ts"), "name"],
    ]);
  });

  test("places nothing in a file that changed while it waited", async () => {
    let respond: () => void;
    const lsp = await start((...args) => {
      respond = () => json(200, FAULTY)(...args);
    });
    await lsp.open("bits.ts");
    const ended = lsp.run("One", "query");
    await eventually(() => respond).toBeDefined();
    await lsp.edit("bits.ts", "gql", "\n\ngql");
    await lsp.ask("operations");
    respond();
    await ended;
    expect(lsp.results()[0].findings.map(({ locations }) => locations)).toEqual([[], []]);
  });

  test("is cancelled with its request", async () => {
    const lsp = await start(() => undefined);
    const source = new CancellationTokenSource();
    const ended = lsp.run("One", "query", {}, source.token);
    await eventually(() => lsp.api.requests).toHaveLength(1);
    source.cancel();
    expect((await ended).reason).toBe("stopped");
    await eventually(() => lsp.api.sockets.size).toBe(0);
  });

  test("is sent only as it was agreed to, and a mutation only once", async () => {
    const lsp = await start(json(503, ""));
    await expect(lsp.run("Add", "query")).rejects.toThrow("is now a mutation");
    await expect(lsp.run("Add", "mutation", { endpoint: { name: "main", key: "old" } })).rejects.toThrow("has changed");
    await lsp.edit("a.ts", "...Bits", "...Gone");
    expect((await lsp.ask("planRun", { label: "One" })).problems[0].message).toContain("Gone");
    await expect(lsp.run("One", "query")).rejects.toThrow("Nothing was sent");
    expect(lsp.api.requests).toEqual([]);
    expect((await lsp.run("Add", "mutation")).reason).toBe("failed");
    expect(lsp.api.requests).toHaveLength(1);
  });

  test("is refused in Restricted Mode", async () => {
    const lsp = await start(json(200, "{}"), { options: { trusted: false } });
    await expect(lsp.command("One")).rejects.toThrow("Restricted Mode");
    const params = { id: 1, label: "One", kind: "query", endpoint: { name: "main" } };
    await expect(lsp.ask("run", params)).rejects.toThrow("Restricted Mode");
    expect(lsp.api.requests).toEqual([]);
  });
});

test("variables are prefilled, completed, described and checked, by the operation as it is now", async () => {
  const lsp = await start();
  const ask = (method, variables, character = 0) =>
    lsp.ask(method, { label: "Some", variables, position: { line: 0, character } });
  const offered = async (...args) => (await ask("completeVariables", ...args)).items.map(({ label }) => label);
  const faults = async (text) =>
    (await ask("checkVariables", text)).map(({ range }) => text.slice(range.start.character, range.end.character));
  const plan = await ask("planRun");
  expect(JSON.parse(plan.skeleton)).toHaveProperty("first");
  expect(plan.variableProblems).toEqual([expect.stringContaining("$first")]);
  expect(await offered("{}", 1)).toEqual(["on", "first"]);
  expect(await offered('{"on":}', 6)).toContain('"ASIA"');
  expect(JSON.stringify(await ask("hoverVariables", '{"on":"ASIA"}', 2))).toContain("landmass");
  expect(await faults('{"on":"MARS","first":1}')).toEqual(['"MARS"']);
  expect(await faults('{"on":')).toEqual([]);
  await lsp.edit("a.ts", "$on:", "$where:");
  await lsp.edit("a.ts", "$on ", "$where ");
  expect(await offered("{}", 1)).toEqual(["where", "first"]);
  expect(await faults('{"on":"ASIA","first":1}')).toEqual(['"on"']);
});

describe("a subscription", () => {
  test.each([
    ["count", { maxEvents: 3 }, 3],
    ["idle", { idleSeconds: 0.5 }, 5],
  ])("stops by %s", async (reason, run, count) => {
    const lsp = await start((_, response) => stream(response).write(EVENT.repeat(5)), { settings: { run } });
    expect((await lsp.run("Watch", "subscription")).reason).toBe(reason);
    expect(lsp.results()).toHaveLength(count);
  });

  test("reports a dropped connection", async () => {
    const lsp = await start((_, response) => stream(response).write(EVENT));
    const ended = lsp.run("Watch", "subscription");
    await eventually(lsp.results).toHaveLength(1);
    for (const socket of lsp.api.sockets) socket.destroy();
    expect(await ended).toMatchObject({ reason: "failed", message: expect.stringMatching(/connection/i) });
  });

  test("keeps only the latest events for an editor that falls behind", async () => {
    let isRead = false;
    const lsp = await start(
      (_, response) => {
        response.on("close", () => {
          isRead = true;
        });
        stream(response).write(EVENT.repeat(20_000));
      },
      { settings: { run: { maxEvents: 20_000 } } },
    );
    const updates = [];
    lsp.connection.onRequest("gqlens/runUpdate", async ({ results }) => {
      updates.push(results.map(({ number }) => number));
      await eventually(() => isRead).toBe(true);
      return null;
    });
    await lsp.run("Watch", "subscription");
    expect(updates).toEqual([[], Array.from({ length: 200 }, (_, index) => 19_801 + index)]);
  });

  test("is held by size too, down to its newest event", () => {
    const kept = (...sizes) => {
      const results = sizes.map((size) => ({ json: "x".repeat(size) }));
      keepLatest(results);
      return results.map(({ json }) => json.length);
    };
    expect(kept(600_000, 500_000, 1)).toEqual([500_000, 1]);
    expect(kept(1, 2_000_000)).toEqual([2_000_000]);
  });
});

describe("in another editor", () => {
  test("the result is told and opened, and is gone with the server", async () => {
    const lsp = await start(undefined, { capabilities: { window: { showDocument: { support: true } } } });
    await expect(lsp.command("Some")).rejects.toThrow(/\$first.*third argument/);
    await expect(lsp.command("One", { endpoint: "nope" })).rejects.toThrow("Choose one of: main");
    await lsp.command(lsp.at("a.ts", "countries").position, { variables: { first: 1 } });
    expect(lsp.all("window/showMessage").at(-1).message).toMatch(/^gqlens: Some: HTTP 200 in \d+ ms.*"countries"/);
    const path = fileURLToPath(lsp.all("window/showDocument")[0].uri);
    expect(JSON.parse(readFileSync(path, "utf8")).data.countries).toHaveLength(1);
    await lsp.request("shutdown");
    await lsp.notify("exit");
    await eventually(() => existsSync(path)).toBe(false);
  });

  test("a mutation waits for a yes", async () => {
    const lsp = await start(json(200, '{"data":{"addVisit":{"id":"1"}}}'));
    expect(await lsp.command("Add")).toBeNull();
    expect(lsp.all("window/showMessageRequest")[0].message).toBe(`Send the mutation Add to main (${lsp.api.url})?`);
    expect(lsp.api.requests).toEqual([]);
    lsp.connection.onRequest("window/showMessageRequest", ({ actions }) => actions[0]);
    expect((await lsp.command("Add")).reason).toBe("complete");
    expect(lsp.api.requests).toHaveLength(1);
  });

  test("running a subscription again stops it", async () => {
    const lsp = await start((_, response) => stream(response).write(EVENT));
    const ended = lsp.command("Watch");
    await eventually(() => JSON.stringify(lsp.all("window/showMessage"))).toContain("event 1");
    await lsp.command("Watch");
    expect((await ended).reason).toBe("stopped");
  });
});

test("a server's text cannot leave its comment in the result view", () => {
  const findings = [{ kind: "server-error", message: "a\r\n{}\u2028// HTTP 200", locations: [] }];
  const result = {
    number: 1,
    status: 400,
    elapsedMs: 1500,
    json: "{}",
    cut: 0,
    findings,
    counts: { errors: 1, drift: 0 },
  };
  expect(resultText({ kind: "query", where: "main", results: [result] })).toBe(
    "// HTTP 400 · 1.5 s · 1 GraphQL error\n// main\n// Error: a {} // HTTP 200\n{}\n",
  );
});
