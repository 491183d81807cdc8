import { describe, expect, test } from "vitest";
import { WebSocketServer } from "ws";
import { LIMITS } from "../../../server/base/limits";
import { createPlatform } from "../../../server/platform";
import { recordingLog } from "../../platform/rig";
import { createAuthority } from "../../support/certificates";
import { startHttp, startProxy } from "../../support/servers";
import { closing, notFound, project, scripted, shop, TRANSPORTS } from "./rig";

const ticks = (count) => Array.from({ length: count }, (_, index) => `{"data":{"tick":${index + 1}}}`);
const HANGING = "subscription { tick(upTo: 1, hang: true) }";

describe.each(Object.entries(TRANSPORTS))("%s", (_, { protocol, start }) => {
  const setUp = async (source) => {
    const { schema, live } = shop();
    const server = await start(schema);
    const released = () => expect.poll(() => live.size + server.sockets.size, { timeout: 20_000 }).toBe(0);
    return { rig: await project(source, server.url), server, released };
  };

  test("is negotiated, and streams to the end", async () => {
    const { rig } = await setUp("subscription ($n: Int!) { tick(upTo: $n) }");
    const { events, lines, end } = await rig.run({ variables: '{"n": 3}' });
    expect([events[0].protocol, lines, end.reason]).toEqual([protocol, ticks(3), "complete"]);
  });

  test.each(["count", "idle", "stopped"])("ends with %s, and the server lets go", async (reason) => {
    const { rig, released } = await setUp(HANGING);
    const stop = new AbortController();
    const options = {
      count: { count: 1 },
      idle: { idleSeconds: 0.5 },
      stopped: {
        signal: stop.signal,
        onEvent: ({ type }) => void (type === "result" && setImmediate(() => stop.abort())),
      },
    };
    const { lines, end } = await rig.run(options[reason]);
    expect([lines, end.reason]).toEqual([ticks(1), reason]);
    await released();
  });

  test("a dropped connection is reported", async () => {
    const { rig, server } = await setUp(HANGING);
    const { lines, end } = await rig.run({ onEvent: ({ type }) => type === "result" && server.close() });
    expect([lines, end.reason, end.message]).toEqual([ticks(1), "failed", expect.stringContaining("was dropped")]);
  });

  test("a refused subscription gives a placed error", async () => {
    const { rig } = await setUp("subscription { refused }");
    const { result, end } = await rig.run();
    expect(result.errors.map(({ message, places }) => [message, ...places.map(rig.show)])).toEqual([
      ["Not for you.", expect.stringMatching(/ refused$/)],
    ]);
    expect(end.reason).toBe("complete");
  });

  test("works through a proxy, with a private authority", async () => {
    const authority = createAuthority();
    const server = await start(shop().schema, { listen: { tls: authority.issue(["127.0.0.1"]) } });
    const proxy = await closing(startProxy());
    const files = { "q.ts": "gql`subscription { tick }`", "ca.pem": authority.pem };
    const endpoint = { url: server.url, caFile: "ca.pem", subscription: { protocol } };
    const rig = await project(files, endpoint, { env: { HTTPS_PROXY: proxy.origin } });
    expect((await rig.run({ count: 2 })).lines).toEqual(ticks(2));
    expect(proxy.requests.map(({ url }) => url)).toEqual([`127.0.0.1:${server.port}`]);
  });
});

describe.each(["graphql-ws", "subscriptions-transport-ws"])("connecting to %s", (name) => {
  const connectionParams = { auth: { token: "Bearer ${TOKEN}" }, version: 2 };

  test("uses the configured address, headers and parameters", async () => {
    const seen = [];
    const onConnect = (params, { url, headers }) => seen.push([params, url, headers["x-shop"]]) > 0;
    const server = await TRANSPORTS[name].start(shop().schema, { onConnect });
    const subscription = { url: `ws://127.0.0.1:${server.port}/live?key=\${TOKEN}`, connectionParams };
    const endpoint = { url: "http://127.0.0.1:1/graphql", headers: { "X-Shop": "one" }, subscription };
    const rig = await project(HANGING, endpoint, { env: { TOKEN: "s3cret" } });
    const { events } = await rig.run({ count: 1 });
    expect(seen).toEqual([[{ auth: { token: "Bearer s3cret" }, version: 2 }, "/live?key=s3cret", "one"]]);
    expect(JSON.stringify([events, rig.logged])).not.toContain("s3cret");
  });

  test("reports a refusal, and an unset variable", async () => {
    const server = await TRANSPORTS[name].start(shop().schema, { onConnect: () => false });
    const run = async (env) =>
      (await project(HANGING, { url: server.url, subscription: { connectionParams } }, { env })).run();
    expect((await run({ TOKEN: "s3cret" })).end.message).toMatch(/(4403: Forbidden|Prohibited).*connectionParams/);
    expect((await run({})).end.message).toContain("TOKEN is not set");
  });
});

test("a stored token goes to the endpoint's host only", async () => {
  const seen = [];
  const onConnect = (_, { headers }) => seen.push(headers.authorization) > 0;
  const { url, port } = await TRANSPORTS["graphql-ws"].start(shop().schema, { onConnect });
  const platform = createPlatform({
    log: recordingLog(),
    env: {},
    storedHeaders: async () => ({ Authorization: "kept" }),
  });
  for (const host of ["127.0.0.1", "localhost"]) {
    await (await project(HANGING, { url, subscription: { url: `ws://${host}:${port}/ws` } })).run(
      { count: 1 },
      platform,
    );
  }
  expect(seen).toEqual(["kept", undefined]);
});

test("a server with no transport is told apart, with both reasons", async () => {
  const { end } = await (await project(HANGING, (await closing(startHttp(notFound))).url)).run();
  expect(end.message).toMatch(/404 instead of opening a WebSocket.*Server-sent events failed too.*404/);
});

/** Acknowledges, and hands over the socket once it is subscribed to. */
async function rawSocket(onSubscribe) {
  const http = await closing(startHttp(notFound));
  new WebSocketServer({ server: http.server }).on("connection", (socket) => {
    socket.on("error", () => socket.terminate());
    socket.on("message", (text) => {
      const { type } = JSON.parse(text);
      if (type === "connection_init") socket.send('{"type":"connection_ack"}');
      if (type === "subscribe") socket.send('{"type":"ping"}');
      if (type === "pong")
        onSubscribe((payload, sent) => socket.send(`{"id":"1","type":"next","payload":${payload}}`, sent));
    });
  });
  return http;
}

const RAW = {
  WebSocket: rawSocket,
  SSE: (onSubscribe) =>
    scripted([404, ""], (_, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" });
      onSubscribe((payload, sent) => response.write(`: hello\r\nevent: next\r\ndata: ${payload}\r\n\r\n`, sent));
    }),
};

describe.each(Object.entries(RAW))("over %s", (_, start) => {
  test("events keep their digits and are checked for drift", async () => {
    const server = await start((send) => send('{"data":{"tick":9007199254740993}}'));
    const { result } = await (await project(HANGING, server.url)).run({ count: 1 });
    expect([result.line, result.drift[0].path]).toEqual(['{"data":{"tick":9007199254740993}}', ["tick"]]);
  });

  test("an event beyond the limit ends the subscription", async () => {
    const server = await start((send) => send(`"${"x".repeat(LIMITS.eventBytes + 2 ** 20)}"`));
    expect((await (await project(HANGING, server.url)).run()).end.message).toContain("larger than the limit of 16 MB");
  });

  test("a reader that pauses holds the server back", async () => {
    const event = JSON.stringify({ data: { tick: 1 }, extensions: { pad: "x".repeat(2 ** 18) } });
    let sent = 0;
    const server = await start(function flood(send) {
      if (++sent < 1000) send(event, (error) => error || setImmediate(flood, send));
    });
    const stream = (await project(HANGING, server.url)).stream();
    await stream.next();
    await stream.next();
    for (let before = -1; before !== sent; await new Promise((resolve) => setTimeout(resolve, 200))) before = sent;
    expect(sent).toBeLessThan(400);
    await stream.return();
  });
});

test.each([
  ['data: {"data":{"tick":1}}\n\n', ticks(1), "complete"],
  ['event: next\ndata: {"data":{"tick":1}}\n\nevent: complete\n\n', ticks(1), "complete"],
  ['event: ping\ndata: 1\n\nevent: next\ndata: {"data":{"tick":1}}\n\n', ticks(1), "failed"],
  ["event: error\ndata: Expired.\n\n", ['{"errors":[{"message":"Expired."}]}'], "complete"],
  ["event: next\ndata: <html>\n\n", [], "failed"],
])("the event stream %j", async (body, expected, reason) => {
  const { url } = await scripted([200, body, { "content-type": "text/event-stream" }]);
  const { lines, end } = await (await project(HANGING, { url, subscription: { protocol: "sse" } })).run();
  expect([lines, end.reason]).toEqual([expected, reason]);
});
