import { describe, expect, test } from "vitest";
import { introspect } from "../../platform/rig";
import { startApollo, startGraphqlHttp, startYoga } from "../../support/servers";
import { closing, project, scripted, shop, TRANSPORTS } from "./rig";

const TICK = "subscription { tick(upTo: 1) }";
const MISFITS = {
  "Content-Type": "application/graphql",
  "Content-Length": "3",
  "Content-Encoding": "gzip",
  "Transfer-Encoding": "chunked",
  Connection: "Upgrade",
  Upgrade: "websocket",
  "Sec-WebSocket-Extensions": "permessage-deflate",
};

describe("configured headers", () => {
  test.each(Object.keys(TRANSPORTS))("do not break a subscription to %s", async (name) => {
    const server = await TRANSPORTS[name].start(shop().schema);
    for (const headers of [{ Accept: "application/json" }, MISFITS]) {
      const { lines, end } = await (await project(TICK, { url: server.url, headers })).run();
      expect([lines, end.reason]).toEqual([['{"data":{"tick":1}}'], "complete"]);
    }
  });

  test.each([startGraphqlHttp, startYoga, startApollo])("do not break a query or introspection: %o", async (start) => {
    const { url } = await closing(start(shop().schema, { introspection: true }));
    const headers = { ...MISFITS, Accept: "text/event-stream" };
    const rig = await project("{ echo }", { url, headers });
    expect((await rig.run()).lines).toEqual(['{"data":{"echo":null}}']);
    expect(rig.logged.filter((line) => line.includes("is not sent"))).toHaveLength(Object.keys(MISFITS).length);
    expect(await introspect(url, { headers })).toContain("type Book");
  });

  test("are sent as written where they fit, less the compression that cannot be read", async () => {
    const server = await scripted('{"data":{"echo":1}}');
    const fitting = { accept: "application/vnd.shop.preview+json", "content-type": "application/json; charset=UTF-8" };
    const headers = { ...fitting, "accept-encoding": "gzip;q=0.5, br, zstd" };
    await (await project("{ echo }", { url: server.url, headers })).run();
    expect(server.requests[0].headers).toMatchObject({ ...fitting, "accept-encoding": "gzip;q=0.5, br" });
  });
});

describe("an answer's headers", () => {
  const TOO_LARGE = /^The headers in the answer of \S+ are larger than the limit of 1 MB\./;
  const withCookies = (count) => (_, response) =>
    response.setHeader("set-cookie", Array(count).fill(`a=${"x".repeat(100)}`));

  test("may be large and many, up to a limit that is named", async () => {
    const server = await TRANSPORTS["graphql-yoga"].start(shop().schema);
    server.server.prependListener("request", withCookies(3000));
    expect((await (await project("{ echo }", server.url)).run()).lines).toHaveLength(1);
    expect((await (await project(TICK, server.url)).run()).lines).toEqual(['{"data":{"tick":1}}']);
    expect(await introspect(server.url)).toContain("type Book");
    server.server.on("request", withCookies(11_000));
    expect((await (await project("{ echo }", server.url)).run()).end.message).toMatch(TOO_LARGE);
  });

  test("may be large when a WebSocket opens", async () => {
    let size = 100_000;
    const server = await TRANSPORTS["graphql-ws"].start(shop().schema);
    server.webSockets.on("headers", (lines) => lines.push(`Set-Cookie: a=${"x".repeat(size)}`));
    const rig = await project(TICK, server.url);
    expect((await rig.run()).lines).toEqual(['{"data":{"tick":1}}']);
    size = 2_000_000;
    expect((await rig.run()).end.message).toMatch(TOO_LARGE);
  });
});
