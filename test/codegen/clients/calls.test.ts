import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { useDeferStream } from "@graphql-yoga/plugin-defer-stream";
import { buildSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { createClient as createSocketClient } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { gqlens } from "../../support/cli";
import { eventually } from "../../support/lsp";
import { DEFER, RELEASES, startRelease } from "../../support/server-releases";
import { startHttp, startYoga, stoppedServer } from "../../support/servers";
import { tscSync } from "../../support/tsc";
import { book, bookshop, closing, PRINTED, rootValue, SDL, schema } from "./rig";

const require = createRequire(import.meta.url);
const SOURCE = `// @ts-nocheck
gql\`
  query Books($since: Instant) { books(since: $since) { title printedAt } }
  query notes { books { title note } }
  mutation Add($title: String!, $at: Instant!) { add(title: $title, at: $at) { title printedAt } }
  mutation Delete { add(title: """
export const x = 1
""", at: "") { id } }
  "Described." query Later("Whether to wait." $late: Boolean!, $since: Instant) {
    books(since: $since) @stream { title ...Printed @defer(if: $late) }
  }
  """Described too.""" fragment Printed on Book { printedAt }
  query Then { books { id } }
  subscription Added($count: Int!, $since: Instant) { added(count: $count, since: $since) { title printedAt } }
\`;`;
const CONSUMER = `
import { createClient as createSocketClient } from "graphql-ws";
import { add, added, books, createClient, deleteMutation, notes, thenQuery } from "wrapper";
const client = createClient({ endpoint: "/", fetch, subscriptions: createSocketClient({ url: "/" }) });
export const when: Date | undefined = (await books({}, { client, throwOnErrors: true })).data.books[0]?.printedAt;
// @ts-expect-error: data may be null
(await books()).data.books;
// @ts-expect-error: variables are required
await add();
// @ts-expect-error: a title is text
await add({ title: 1, at: new Date() });
declare const forms: HeadersInit;
createClient({ endpoint: "/", headers: async () => forms });
await notes({ headers: forms });
await notes({ headers: new Map([["a", "b"]]) });
// @ts-expect-error: a header is text
await notes({ headers: { a: 1 } });
await Promise.all([notes({ client }), deleteMutation(), thenQuery()]);
for await (const { data } of added({ count: 1 }, { throwOnErrors: true })) data.added.title.trim();
`;
const STRICT = {
  ...{ strict: true, noUnusedLocals: true, noUnusedParameters: true, noUncheckedIndexedAccess: true },
  ...{ exactOptionalPropertyTypes: true, noImplicitOverride: true, noImplicitReturns: true },
  ...{ module: "nodenext", target: "es2022", lib: ["es2022", "dom"], types: [], allowJs: true, checkJs: true },
  skipDefaultLibCheck: true,
};

/** Builds the output as a package, with declarations, and compiles a consumer against those. */
async function publish(root, ending, type) {
  const write = (name, value) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof value === "string" ? value : JSON.stringify(value));
  };
  const tsc = (folder) => expect(tscSync(join(root, folder))).toBe("");
  const main = `dist/api.decoders.${ending.replace("ts", "js")}`;
  write("lib/package.json", { name: "wrapper", type, exports: `./${main}` });
  write("lib/schema.graphql", SDL + DEFER);
  write("lib/.graphqlrc.json", {
    schema: "schema.graphql",
    extensions: { gqlens: { client: true, outDir: "generated", scalars: { Instant: "date" } } },
  });
  write(`lib/api.${ending}`, SOURCE);
  write("lib/tsconfig.json", {
    compilerOptions: { ...STRICT, declaration: true, rootDir: "generated", outDir: "dist" },
    include: ["generated"],
  });
  expect(await gqlens(join(root, "lib"), ["generate"])).toMatchObject({ status: 0 });
  tsc("lib");
  const sockets = resolve("node_modules/graphql-ws/dist/client.d.ts");
  for (const name of ["dist", "package.json"]) {
    cpSync(join(root, "lib", name), join(root, "app/node_modules/wrapper", name), { recursive: true });
  }
  write("app/main.mts", CONSUMER);
  write("app/tsconfig.json", {
    compilerOptions: {
      ...STRICT,
      noEmit: true,
      allowJs: false,
      checkJs: false,
      skipLibCheck: true,
      paths: { "graphql-ws": [sockets] },
    },
  });
  tsc("app");
  // JavaScript is run as gqlens wrote it.
  const file = join(root, "lib", ending.endsWith("ts") ? main : `generated/api.decoders.${ending}`);
  return ending.startsWith("c") ? require(file) : import(pathToFileURL(file).href);
}

/** A real GraphQL server behind a gate that answers the first requests its own way. */
function flaky(...failures) {
  const handler = createHandler({ schema, rootValue });
  return closing(startHttp((request, response) => (failures.shift() ?? handler)(request, response)));
}
const answer =
  (status, body = "", headers = {}) =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
function withResolvers(sdl) {
  const built = buildSchema(sdl);
  built.getQueryType().getFields().books.resolve = (_, given) => rootValue.books(given);
  return built;
}
const hangUp = (request) => request.socket.destroy();
const silence = () => undefined;

describe.each([
  ["ts", "module"],
  ["js", "module"],
  ["mjs", "commonjs"],
  ["mts", "commonjs"],
  ["cjs", "module"],
  ["cts", "module"],
])("a .%s source in a %s package", (ending, type) => {
  const root = mkdtempSync(join(tmpdir(), "gqlens-calls-"));
  let api: Awaited<ReturnType<typeof publish>>;
  beforeAll(async () => {
    api = await publish(root, ending, type);
  }, 120_000);
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const via = (server, options = {}) => ({ client: api.createClient({ endpoint: server.url, ...options }) });

  test("calls go through the default client, with variables encoded and the response decoded", async () => {
    await expect(api.books()).rejects.toThrow("setDefaultClient(createClient(");
    api.setDefaultClient(via(await bookshop()).client);
    const at = new Date(0);
    expect((await api.books()).data).toEqual({ books: [{ title: "Emma", printedAt: new Date(PRINTED) }] });
    expect((await api.add({ title: "Kim", at })).data).toEqual({ add: { title: "Kim", printedAt: at } });
    expect((await api.deleteMutation()).data).toEqual({ add: { id: "export const x = 1" } });
  });

  if (ending.length > 2) return;

  test("the server's errors are returned, or thrown on request", async () => {
    const server = await bookshop();
    const data = { books: [{ title: "Emma", note: null }] };
    const errors = [expect.objectContaining({ message: "No notes today.", path: ["books", 0, "note"] })];
    expect(await api.notes(via(server))).toEqual({ data, errors });
    const strict = via(server, { throwOnErrors: true });
    const error = await api.notes(strict).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(api.ExecutionError);
    expect(error).toMatchObject({ message: "notes failed: No notes today.", data, errors });
    expect(await api.notes({ ...strict, throwOnErrors: false })).toEqual({ data, errors });
    const refused = await api.add({ at: new Date() }, via(server));
    expect(refused).toMatchObject({ data: null, errors: [{ message: expect.stringContaining("$title") }] });
  });

  test("a server that has drifted gives a DecodeError, and is asked once", async () => {
    const server = await bookshop({ books: [book("Emma", "soon")] });
    await expect(api.books({}, via(server))).rejects.toThrow(/^books\[0\]\.printedAt: expected an ISO 8601 date/);
    expect(server.requests).toHaveLength(1);
  });

  test("queries are retried, with fresh headers each time", async () => {
    const server = await flaky(hangUp, answer(503, "", { "retry-after": "0" }));
    let token = 0;
    const options = via(server, { headers: async () => ({ Authorization: `t${++token}`, "X-A": "1", "X-B": "1" }) });
    const { data } = await api.books({}, { ...options, headers: { "x-a": "2", "x-b": undefined } });
    expect(data.books).toHaveLength(1);
    const seen = server.requests.map(({ headers }) => `${headers.authorization} ${headers["x-a"]} ${headers["x-b"]}`);
    expect(seen).toEqual(["t1 2 undefined", "t2 2 undefined", "t3 2 undefined"]);
  });

  test.each([
    ["a dropped connection", hangUp, "network"],
    ["503", answer(503), "response"],
  ])("after %s, a query stops at the limit and a mutation is never retried", async (_, failure, reason) => {
    const server = await flaky(failure, failure, failure);
    await expect(api.books({}, via(server, { retries: 1 }))).rejects.toMatchObject({ reason });
    expect(server.requests).toHaveLength(2);
    await expect(api.deleteMutation(via(server, { retries: 5 }))).rejects.toMatchObject({ reason });
    expect(server.requests).toHaveLength(3);
  });

  test.each([
    [answer(200, "<html>", { "content-type": "text/html" }), "status 200 and text/html that is not a GraphQL response"],
    [answer(200, "null"), "not a GraphQL response"],
    [answer(401, '{"message":"no"}'), "status 401 and a refusal. Check the credentials"],
    [answer(307, "", { location: "/elsewhere" }), "status 307 and a redirect"],
    [answer(429, "", { "retry-after": "3600" }), "status 429"],
  ])("an answer that no retry would mend (%#)", async (failure, message) => {
    const server = await flaky(failure);
    const error = await api.books({}, via({ url: `${server.url}?key=SECRET` })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(api.RequestError);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("SECRET");
    expect(server.requests).toHaveLength(1);
  });

  test("no server, no answer and bad options each name their cause", async () => {
    const stopped = await stoppedServer();
    await expect(api.books({}, via(stopped, { retries: 0 }))).rejects.toThrow(/could not be reached.*ECONNREFUSED/);
    const server = await flaky((_, response) => response.writeHead(200).write("{"));
    await expect(api.books({}, via(server, { retries: 0, timeout: 50 }))).rejects.toMatchObject({ reason: "timeout" });
    await expect(api.books({}, via(server, { headers: { "X-Key": "SEC\nRET" } }))).rejects.toThrow(
      /^The X-Key header holds a character that HTTP forbids\.$/,
    );
    expect(() => api.createClient({})).toThrow("needs an endpoint");
    expect(() => via(server, { retries: -1 })).toThrow("retries must");
    expect(() => via({ url: server.url.replace("//", "//a:b@") })).toThrow("Send them in headers");
    await expect(api.added({ count: 1 }, via(server)).next()).rejects.toThrow("need a graphql-ws client");
  });

  test.each([
    ["a request", silence],
    ["the wait before a retry", answer(503, "", { "retry-after": "60" })],
  ])("a signal ends %s", async (_, failure) => {
    const server = await flaky(failure);
    const controller = new AbortController();
    const call = api.books({}, { ...via(server), signal: controller.signal }).catch((thrown) => thrown);
    await eventually(() => server.requests).toHaveLength(1);
    controller.abort("stop");
    expect(await call).toBe("stop");
    await expect(api.books({}, { ...via(server), signal: controller.signal })).rejects.toBe("stop");
    expect(server.requests).toHaveLength(1);
  });

  test.each([
    ...Object.keys(RELEASES).map((name) => [name, () => startRelease(name, SDL + DEFER, rootValue)]),
    ["Yoga", () => startYoga(withResolvers(SDL + DEFER), { plugins: [useDeferStream()] })],
    ["a server without @defer", () => startYoga(withResolvers(SDL))],
  ])("deferred and streamed data comes whole from %s", async (_, start) => {
    const bodies = [];
    const spy = (url, init) => bodies.push(JSON.parse(init.body)) && fetch(url, init);
    const variables = Object.freeze({ late: true, since: new Date(0) });
    const result = await api.later(variables, via(await closing(start()), { fetch: spy }));
    expect(result).toEqual({ data: { books: [{ title: "Emma", printedAt: new Date(0) }] } });
    expect(Object.keys(bodies[0].variables)).toEqual(["since"]);
    expect(api.LaterDocument).toContain("@defer(if: $late)");
  });

  test.each([
    ["Headers", (pairs) => new Headers(pairs)],
    ["a list", (pairs) => pairs],
    ["a Map", (pairs) => new Map(pairs)],
    ["an object", Object.fromEntries],
  ])("headers may be %s, with names in any case", async (_, form) => {
    const server = await bookshop();
    const shared = form(Object.entries({ Authorization: "t", "X-A": "1", ACCEPT: "application/json" }));
    for (const headers of [shared, async () => shared]) {
      await api.books({}, { ...via(server, { headers }), headers: form([["x-a", "2"]]) });
    }
    const headers = { authorization: "t", "x-a": "2", accept: "application/json" };
    expect(server.requests).toMatchObject([{ headers }, { headers }]);
  });

  test("a list may repeat a header, and what is no header is refused", async () => {
    const server = await bookshop();
    const pairs = ["A=1", "a=2", "Cookie=b", "cookie=c"].map((pair) => pair.split("="));
    await api.books({}, via(server, { headers: pairs }));
    for (const headers of [
      "a: SECRET",
      [["SECRET"]],
      Promise.resolve({}),
      () => ({}),
      { "a SECRET": "" },
      { a: () => "SECRET" },
    ]) {
      const error = await api.books({}, { ...via(server), headers }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).not.toContain("SECRET");
    }
    expect(server.requests).toMatchObject([{ headers: { a: "1, 2", cookie: "b; c" } }]);
  });

  test.each([
    ["ISO-8859-1", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
    ['"utf-16"', (text) => Buffer.from(text, "utf16le").swap16()],
    ["iso-8859-1", Buffer.from],
    ["utf8mb4", Buffer.from],
  ])("an answer with charset=%s is read", async (charset, encode) => {
    const body = encode('{"data":{"books":[{"title":"Café €","note":null}]}}');
    const server = await flaky(answer(200, body, { "content-type": `application/json; charset=${charset}` }));
    expect((await api.notes(via(server))).data.books[0].title).toBe("Café €");
  });

  test("the given fetch is used", async () => {
    const bodies = [];
    const spy = (url, init) => bodies.push(JSON.parse(init.body)) && fetch(url, init);
    await api.books({ since: new Date(PRINTED) }, via(await bookshop(), { fetch: spy }));
    expect(bodies).toEqual([{ query: api.BooksDocument, operationName: "Books", variables: { since: PRINTED } }]);
  });

  /** A negative count gives one event and then stays open. */
  async function live() {
    const http = await bookshop();
    const sockets = new WebSocketServer({ server: http.server });
    async function* added({ count, since }) {
      for (let index = 0; index < Math.abs(count); index++) yield { added: book(`No. ${index}`, since) };
      if (count < 0) await new Promise(silence);
    }
    const roots = { subscription: { added } };
    useServer({ schema, roots }, sockets);
    const url = http.url.replace("http", "ws");
    const subscriptions = createSocketClient({ url, webSocketImpl: WebSocket, retryAttempts: 0 });
    onTestFinished(() => subscriptions.terminate());
    return { options: via(http, { subscriptions }), sockets };
  }

  test("a subscription yields decoded events until the server ends it", async () => {
    const { options } = await live();
    const since = new Date(0);
    const events = [];
    for await (const { data } of api.added({ count: 2, since }, options)) events.push(data.added);
    expect(events).toEqual([0, 1].map((index) => ({ title: `No. ${index}`, printedAt: since })));
    expect((await api.added({}, options).next()).value.errors[0].message).toContain("$count");
    await expect(api.added({}, { ...options, throwOnErrors: true }).next()).rejects.toThrow(api.ExecutionError);
  });

  test("a subscription ends on a signal or a break, and reports a lost connection", async () => {
    const { options, sockets } = await live();
    const open = async (more = {}) => {
      const events = api.added({ count: -1 }, { ...options, ...more });
      expect((await events.next()).value.data.added.title).toBe("No. 0");
      return events;
    };
    const controller = new AbortController();
    const waiting = (await open({ signal: controller.signal })).next();
    controller.abort("stop");
    await expect(waiting).rejects.toBe("stop");
    await eventually(() => sockets.clients.size).toBe(0);
    await (await open()).return();
    await eventually(() => sockets.clients.size).toBe(0);

    const cut = (await open()).next();
    for (const socket of sockets.clients) socket.close(4403, "Forbidden");
    await expect(cut).rejects.toMatchObject({ status: 4403, message: expect.stringContaining("4403 Forbidden") });
  });
});
