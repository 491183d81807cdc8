import dns from "node:dns";
import { text } from "node:stream/consumers";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { introspectionFromSchema } from "graphql";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../../server/base/limits";
import { request, requestStream } from "../../server/platform/http/request";
import { resolveTarget } from "../../server/platform/http/target";
import { stoppedServer } from "../support/servers";
import { answering, endpointAt, failure, graphql, introspect, recordingLog, SDL, schema, serve } from "./rig";

const RESULT = JSON.stringify({ data: introspectionFromSchema(schema) });
const targetAt = (url, settings?) => resolveTarget(endpointAt(url, settings), { log: recordingLog(), env: {} });
const inTurn =
  (...handlers) =>
  (incoming, response) =>
    handlers.shift()(incoming, response);

test("a refused connection", async () => {
  expect(await failure((await stoppedServer()).url, { retries: 2 })).toMatch(/connection was refused.*running/);
});

test("an unknown host", async () => {
  const error = Object.assign(new Error("getaddrinfo ENOTFOUND"), { code: "ENOTFOUND" });
  const lookup = vi.spyOn(dns, "lookup").mockImplementation((_, __, done) => process.nextTick(done, error));
  onTestFinished(() => lookup.mockRestore());
  expect(await failure("http://api.invalid/graphql")).toMatch(/host name was not found.*spelling/);
  expect(lookup).toHaveBeenCalledOnce();
});

test.each([
  ["no answer", (incoming) => incoming.resume()],
  ["a body that never ends", (_, response) => response.write("{")],
])("%s times out, and the connection is closed", async (_, handler) => {
  const { url, sockets } = await serve(handler);
  expect(await failure(url, { timeoutSeconds: 0.2 })).toMatch(/did not answer within 0.2 s.*raise the timeout/);
  await expect.poll(() => sockets.size).toBe(0);
});

test.each([
  [/not valid HTTP/, "SSH-2.0\r\n"],
  [/closed before the answer was complete/, "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{"],
  [/no HTTP answer/, "HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n"],
])("a broken answer: %s", async (message, raw) => {
  expect(await failure((await serve(({ socket }) => socket.end(raw))).url)).toMatch(message);
});

test("passing failures are retried with growing pauses, and Retry-After is honoured", async () => {
  const log = recordingLog();
  const reset = ({ socket }) => socket.destroy();
  const { url } = await serve(inTurn(answering(503), reset, answering(429, "", { "retry-after": "1" }), graphql));
  expect(await introspect(url, { retries: 3 }, { log })).toBe(SDL);
  expect(log.lines.info.flatMap((line) => /again in (\d+)/.exec(line)?.[1] ?? [])).toEqual(["200", "400", "1000"]);
});

test.each([
  [{}, 3, /HTTP 503/],
  [{ "retry-after": "3600" }, 1, /pause of 3600 s/],
  [{ "retry-after": new Date(Date.now() + 86_400_000).toUTCString() }, 1, /pause of \d+ s/],
])("retries are bounded: %j", async (headers, count, message) => {
  const { url, requests } = await serve(answering(503, "", headers));
  expect(await failure(url, { retries: undefined })).toMatch(message);
  expect(requests).toHaveLength(count);
});

test("a request that is not repeatable is sent once", async () => {
  const { url, requests } = await serve(inTurn(answering(503), answering(303, "", { location: "/done" })));
  const target = await targetAt(url);
  expect((await request(target, { query: "mutation { a }" })).status).toBe(503);
  await expect(request(target, { query: "mutation { a }" })).rejects.toThrow(/not sent again/);
  expect(requests).toHaveLength(2);
});

test.each([301, 302, 307, 308])("a %i within the origin is followed, with credentials", async (status) => {
  const { url, requests } = await serve(inTurn(answering(status, "", { location: "/graphql/" }), graphql));
  expect(await introspect(url, { headers: { Authorization: "Bearer abcd" } })).toBe(SDL);
  expect(requests[1]).toMatchObject({ url: "/graphql/", headers: { authorization: "Bearer abcd" } });
});

test("a redirect to another origin, or in a circle, is not followed", async () => {
  const other = await serve(graphql);
  const away = await serve(answering(307, "", { location: `${other.url}?state=private` }));
  expect(await failure(away.url)).toContain(`redirects to ${other.url}, which is another origin`);
  expect(other.requests).toEqual([]);
  expect(await failure((await serve(answering(307, "", { location: "/graphql" }))).url)).toMatch(/more than 5 times/);
});

test.each([
  ["gzip", gzipSync],
  ["br", brotliCompressSync],
  ["deflate", deflateSync],
  ["gzip, br", (body) => brotliCompressSync(gzipSync(body))],
])("a body in %s, whole and damaged", async (encoding, compress) => {
  const headers = { "content-encoding": encoding };
  const { url } = await serve(
    inTurn(answering(200, compress(`\uFEFF${RESULT}`), headers), answering(200, RESULT, headers)),
  );
  expect(await introspect(url)).toBe(SDL);
  expect(await failure(url)).toMatch(/compressed answer .* is damaged/);
});

test("an answer past the size limit is refused, whether declared or unpacked", async () => {
  const size = LIMITS.responseBytes + 1;
  const declared = (_, response) => response.writeHead(200, { "content-length": size }).write("{");
  const packed = answering(200, gzipSync(Buffer.alloc(size, " "), { level: 1 }), { "content-encoding": "gzip" });
  for (const handler of [declared, packed]) {
    expect(await failure((await serve(handler)).url)).toMatch(/larger than the limit of 64 MB/);
  }
});

test.each(["127.0.0.1", "::1"])("localhost reaches a server on %s alone", async (host) => {
  const { port } = await serve(graphql, { host, port: (await stoppedServer()).port });
  expect(await introspect(`http://localhost:${port}/graphql`)).toBe(SDL);
});

test("bodies travel as text, and an empty operation name is left out", async () => {
  const { url } = await serve(async (incoming, response) => response.end(await text(incoming)));
  const target = await targetAt(url);
  const raw = '{"variables":{"n":9007199254740993,"s":"é🚲"}}';
  expect((await request(target, raw)).text).toBe(raw);
  expect((await request(target, { query: "{a}", operationName: "" })).text).toBe('{"query":"{a}"}');
});

test("an abort ends a waiting request with its reason", async () => {
  const controller = new AbortController();
  const { url, sockets } = await serve(() => controller.abort(new Error("Stop")));
  const pending = request(await targetAt(url), "{}", { signal: controller.signal, repeatable: true });
  await expect(pending).rejects.toThrow(/^Stop$/);
  await expect.poll(() => sockets.size).toBe(0);
});

test.each(["leaving", "aborting", "dropping"])("a stream delivers chunks as they come, and ends on %s", async (end) => {
  const controller = new AbortController();
  const { url, sockets } = await serve((_, response) => {
    response.writeHead(200, { "content-type": "Text/Event-Stream; charset=utf-8" }).write("data: 1\n\n");
  });
  const { mediaType, chunks } = await requestStream(await targetAt(url), "{}", { signal: controller.signal });
  const reader = chunks[Symbol.asyncIterator]();
  expect([mediaType, String((await reader.next()).value)]).toEqual(["text/event-stream", "data: 1\n\n"]);
  if (end === "leaving") await reader.return();
  else {
    if (end === "aborting") controller.abort(new Error("Stop"));
    else for (const socket of sockets) socket.destroy();
    await expect(reader.next()).rejects.toThrow(end === "aborting" ? /^Stop$/ : /connection closed/);
  }
  await expect.poll(() => sockets.size).toBe(0);
});
