import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { startGraphqlHttp } from "../support/servers";
import { answering, failure, graphql, introspect, recordingLog, running, SDL, serve } from "./rig";

const SECRET = 'sesame/"open"+sesame';

test("credentials in the address become a header, and stored headers win over configured ones", async () => {
  const { url, requests } = await serve(graphql);
  expect(await introspect(url.replace("//", "//ann:p%40ss%@"))).toBe(SDL);
  const storedHeaders = async () => ({ authorization: "Bearer stored" });
  await introspect(url, { headers: { Authorization: "Bearer old", "X-Team": " a\n" } }, { storedHeaders });
  expect(requests.map(({ headers }) => headers)).toMatchObject([
    { authorization: `Basic ${btoa("ann:p@ss%")}` },
    { authorization: "Bearer stored", "x-team": "a" },
  ]);
});

test.each([
  [{ blocked: "The variable TOKEN is not set." }, /^The variable TOKEN is not set\.$/],
  [{ headers: { "Authorization: sesame": "" } }, /header name "Authorization…" .* is not valid/],
  [{ headers: { "X-Key": "sesame\r\nX-Other: 1" } }, /value of the header X-Key .* line break/],
  [{ headers: { "X-Key": "sesame🚲" } }, /value of the header X-Key/],
  [{ url: "sesame" }, /not a valid address/],
])("nothing is sent with %j", async (settings, expected) => {
  const { url, requests } = await serve(graphql);
  const message = await failure(url, settings);
  expect(message).toMatch(expected);
  expect([message.includes("sesame"), requests]).toEqual([false, []]);
});

const echoes = (elsewhere) => [
  answering(401, { errors: [{ message: `Bad token ${SECRET}` }] }),
  answering(400, { errors: [{ message: `Odd ${encodeURIComponent(SECRET)}` }] }),
  answering(403, JSON.stringify({ got: SECRET }).replaceAll("s", "\\u0073")),
  answering(502, `${"x".repeat(290)}${SECRET}`),
  answering(302, "", { location: `${elsewhere}/${encodeURIComponent(SECRET)}` }),
  answering(200, { data: { __schema: { types: [{ kind: "SCALAR", name: SECRET }] } } }),
];

test.each([
  ["a variable", { headers: { "X-Tenant": SECRET }, secrets: [SECRET] }, {}, "//"],
  ["a bearer token", { headers: { Authorization: `Bearer ${SECRET}` } }, {}, "//"],
  ["a cookie", { headers: { Cookie: `theme=dark; id=${SECRET}` } }, {}, "//"],
  ["secret storage", {}, { storedHeaders: async () => ({ "X-Tenant": SECRET }) }, "//"],
  ["the address", {}, {}, `//ann:${encodeURIComponent(SECRET)}@`],
])("a secret from %s is hidden when the server echoes it", async (_, settings, options, login) => {
  for (const echo of echoes((await serve(graphql)).origin)) {
    const log = recordingLog();
    const message = await failure((await serve(echo)).url.replace("//", login), settings, { log, ...options });
    expect(message).toContain("***");
    expect(message + log.lines.info + log.lines.warn).not.toContain("sesame");
  }
});

test("a secret that the schema repeats is hidden, but names stay", async () => {
  const echoing = buildSchema('"For token_12345." type Query { production(key: String = "token_12345"): Int }');
  const { url } = await running(startGraphqlHttp(echoing));
  expect(await introspect(url, { secrets: ["token_12345", "production"] })).toBe(
    '"""For ***."""\ntype Query {\n  production(key: String = "***"): Int\n}',
  );
});

test("a short secret does not garble the message", async () => {
  const { url } = await serve(answering(401, "Key 1 expired in 2019"));
  expect(await failure(url, { headers: { "X-Key": "1" } })).toContain(
    `${url} answered HTTP 401 Unauthorized: Key *** expired in 2019. Check that the credentials are current`,
  );
});
