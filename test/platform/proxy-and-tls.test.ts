import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findProxy } from "../../server/platform/http/proxy";
import { createAuthority } from "../support/certificates";
import { startProxy, stoppedServer } from "../support/servers";
import { failure, graphql, introspect, recordingLog, running, SDL, scratch, serve } from "./rig";

const authority = createAuthority();
const tls = authority.issue(["127.0.0.1", "localhost"]);

function pemFile(text = authority.pem) {
  const path = `${scratch()}/ca.pem`;
  writeFileSync(path, text);
  return path;
}

test("a private authority is trusted only where it is named", async () => {
  const { url } = await serve(graphql, { tls });
  expect(await introspect(url, { caFile: pemFile() })).toBe(SDL);
  expect(await introspect(url.replace("127.0.0.1", "localhost"), { caFile: pemFile() })).toBe(SDL);
  const env = { NODE_EXTRA_CA_CERTS: pemFile() };
  expect(await introspect(url, {}, { env })).toBe(SDL);
  expect(await introspect(url, { caFile: pemFile(createAuthority().pem) }, { env })).toBe(SDL);
  expect(await failure(url)).toMatch(/not signed by a trusted authority.*caFile or NODE_EXTRA_CA_CERTS/);
});

test("each TLS failure has its own message, and sends nothing", async () => {
  const caFile = pemFile();
  const expired = await serve(graphql, { tls: authority.issue(["127.0.0.1"], { expired: true }) });
  const misnamed = await serve(graphql, { tls: authority.issue(["other.test"]) });
  const plain = await serve(graphql);
  expect(await failure(expired.url, { caFile })).toMatch(/has expired/);
  expect(await failure(misnamed.url, { caFile })).toMatch(/for another host name/);
  expect(await failure(plain.url.replace("http", "https"))).toMatch(/does not speak TLS/);
  expect(await failure(expired.url.replace("https", "http"))).toMatch(/start with http or https/);
  expect(await failure(expired.url, { caFile: `${caFile}.x` })).toMatch(/caFile names .* does not exist/);
  expect(await failure(expired.url, { caFile: pemFile("text") })).toMatch(/holds no certificate/);
  expect([expired, misnamed, plain].flatMap(({ requests }) => requests)).toEqual([]);
});

test("plain HTTP goes through HTTP_PROXY, unless NO_PROXY lists the host", async () => {
  const [proxy, { url }] = [await running(startProxy()), await serve(graphql)];
  expect(await introspect(url, {}, { env: { HTTP_PROXY: proxy.origin } })).toBe(SDL);
  expect(await introspect(url, {}, { env: { HTTP_PROXY: proxy.origin, NO_PROXY: "127.0.0.1" } })).toBe(SDL);
  expect(proxy.requests.map((request) => request.url)).toEqual([url]);
});

test.each([{}, { tls }])("HTTPS is tunnelled, and each party sees only its own credentials (%#)", async (listen) => {
  const proxy = await running(startProxy({ login: "ann:p@ss", ...listen }));
  const { url, port, requests } = await serve(graphql, { tls });
  const env = { HTTPS_PROXY: proxy.origin.replace("//", "//ann:p%40ss@") };
  expect(await introspect(url, { caFile: pemFile(), headers: { Authorization: "Bearer abcd" } }, { env })).toBe(SDL);
  expect(proxy.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
    [`127.0.0.1:${port}`, undefined],
  ]);
  expect(requests.map(({ headers }) => headers["proxy-authorization"])).toEqual([undefined]);
  expect(await failure(url, {}, { env })).toMatch(/not signed by a trusted authority/);
});

test("the editor's proxy wins over the environment's", async () => {
  const [proxy, { url }] = [await running(startProxy()), await serve(graphql)];
  const env = { HTTP_PROXY: (await stoppedServer()).origin };
  expect(await introspect(url, {}, { env, proxy: () => ({ url: proxy.origin }) })).toBe(SDL);
  expect(proxy.requests).toHaveLength(1);
});

test.each(["http", "https"])("a proxy's failures are told from the server's (%s)", async (scheme) => {
  const log = recordingLog();
  const [proxy, stopped] = [await running(startProxy({ login: "ann:sesame" })), await stoppedServer()];
  const through = (address) => failure(stopped.url.replace("http", scheme), {}, { log, env: { ALL_PROXY: address } });
  const messages = [
    await through(stopped.origin.replace("//", "//ann:sesame@")),
    await through(proxy.origin),
    await through(proxy.origin.replace("//", "//bob:sesame@")),
    await through(proxy.origin.replace("//", "//ann:sesame@")),
  ];
  expect(messages).toEqual([
    expect.stringMatching(/Cannot reach the proxy .*\(from ALL_PROXY\): the connection was refused/),
    expect.stringMatching(/asks for credentials \(HTTP 407\)/),
    expect.stringMatching(/refused its credentials/),
    expect.stringMatching(/HTTP 502.*NO_PROXY/),
  ]);
  expect(`${messages}${log.lines.info}`).not.toContain("sesame");
});

test.each([
  ["https://api.shop.test", "", true],
  ["https://api.shop.test", "*", false],
  ["https://api.shop.test", "other.test, SHOP.test", false],
  ["https://api.shop.test", ".shop.test", false],
  ["https://api.shop.test", "*.shop.test", false],
  ["https://api.myshop.test", "shop.test", true],
  ["https://shop.test", "shop.test:443", false],
  ["https://shop.test:8443", "shop.test:443", true],
  ["https://192.0.2.7", "192.0.2.0/24", false],
  ["https://192.0.2.7", "192.0.2.128/25,192.0.2.0/99,2.7", true],
  ["https://[2001:db8::1]", "2001:db8::1", false],
  ["https://[2001:db8::1]:8", "[2001:db8::1]:8", false],
  ["https://localhost:4000", "", false],
  ["http://shop.test", "", false],
])("%s with NO_PROXY=%s is proxied: %s", (address, NO_PROXY, isProxied) => {
  const env = { https_proxy: "proxy.test:3128" };
  const expected = isProxied ? "http://proxy.test:3128/" : undefined;
  expect(findProxy(new URL(address), { env: { ...env, NO_PROXY } })?.url.href).toBe(expected);
  expect(findProxy(new URL(address), { env, proxy: () => ({ noProxy: [NO_PROXY] }) })?.url.href).toBe(expected);
});

test("a proxy of another kind is refused by name", () => {
  const env = { HTTPS_PROXY: "socks5://ann:sesame@proxy.test" };
  expect(() => findProxy(new URL("https://shop.test"), { env })).toThrow(/^The proxy in HTTPS_PROXY is not an http/);
});
