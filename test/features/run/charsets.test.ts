import { setImmediate } from "node:timers/promises";
import { buildSchema, introspectionFromSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { introspect } from "../../platform/rig";
import { project, SDL, scripted } from "./rig";

/** `bytes` stand for `word`; the rest of a text is ASCII. */
const spelling = (word, bytes) => (text) =>
  Buffer.from(text.replaceAll(word, Buffer.from(bytes).toString("latin1")), "latin1");
const CASES = [
  ["ISO-8859-1", "é€", spelling("é€", [0xe9, 0x80])],
  ['"Shift_JIS"', "本", spelling("本", [0x96, 0x7b])],
  ["koi8-r", "да", spelling("да", [0xc4, 0xc1])],
  ["UTF-16LE", "é😀", (text) => Buffer.from(text, "utf16le")],
  ["utf-16", "é😀", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  // A wrong label, as some servers put on all text.
  ["iso-8859-1", "é😀", (text) => Buffer.from(text)],
];
const over = (url) => ({ url, subscription: { protocol: "sse" } });

describe.each(CASES)("charset=%s", (charset, word, encode) => {
  const answer = (type, text, status = 200) => [
    status,
    encode(text),
    { "content-type": `${type}; charset=${charset}` },
  ];
  const RESPONSE = `{"data":{"echo":"${word}"}}`;

  test("in a response, a refusal and a schema", async () => {
    const sdl = `"${word}" type Query { a: Int }`;
    const server = await scripted(
      answer("application/json", RESPONSE),
      answer("text/plain", word, 403),
      answer(
        "application/json",
        JSON.stringify({ data: introspectionFromSchema(buildSchema(sdl)) }).replaceAll("—", "-"),
      ),
      answer("text/plain", sdl),
    );
    const rig = await project("{ echo }", server.url);
    expect((await rig.run()).lines).toEqual([RESPONSE]);
    expect((await rig.run()).end.message).toContain(`Forbidden: ${word}.`);
    expect(await introspect(server.url)).toContain(`"${word}"`);
    expect(await introspect(server.url, { isFile: true })).toContain(`"${word}"`);
  });

  test("in events that come byte by byte, and in an answer in their place", async () => {
    const refusal = `{"errors":[{"message":"${word}"}]}`;
    const [status, bytes, headers] = answer("text/event-stream", `event: next\ndata: ${refusal}\n\nevent: complete`);
    const server = await scripted(
      async (_, response) => {
        response.writeHead(status, headers);
        for (const byte of bytes) await setImmediate(response.write(Buffer.of(byte)));
        response.end();
      },
      answer("application/json", refusal),
    );
    const rig = await project("subscription { tick }", over(server.url));
    for (const { lines, end } of [await rig.run(), await rig.run()]) {
      expect([lines, end.reason]).toEqual([[refusal], "complete"]);
    }
  });

  test("in one part of several", async () => {
    const head = (type) => Buffer.from(`\r\n--b\r\nContent-Type: application/json${type}\r\n\r\n`);
    const body = Buffer.concat([
      head(""),
      Buffer.from('{"data":{"a":"ü"},"hasNext":true}'),
      head(`;charset=${charset}`),
      encode(`{"incremental":[{"path":[],"data":{"b":"${word}"}}],"hasNext":false}`),
      Buffer.from("\r\n--b--"),
    ]);
    const server = await scripted([200, body, { "content-type": "multipart/mixed; boundary=b" }]);
    const rig = await project({ "schema.graphql": SDL, "q.ts": "gql`{ a: echo b: echo }`" }, server.url);
    expect((await rig.run()).lines).toEqual([`{"data":{"a":"ü","b":"${word}"}}`]);
  });
});

test("a byte-order mark wins, and an unknown charset is read as UTF-8 with a warning", async () => {
  const response = '{"data":{"echo":"é"}}';
  const labelled = (charset, text) => [200, text, { "content-type": `application/json; charset=${charset}` }];
  const server = await scripted(labelled("koi8-r", `\ufeff${response}`), labelled("utf8mb4", response));
  const rig = await project("{ echo }", server.url);
  expect([(await rig.run()).lines, (await rig.run()).lines]).toEqual([[response], [response]]);
  expect(rig.logged.filter((line) => line.includes("charset"))).toEqual([expect.stringContaining('"utf8mb4"')]);
});
