import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI, environment, gqlens } from "../../support/cli";
import { folder } from "../../support/fixture";
import { startGraphqlHttp, stoppedServer } from "../../support/servers";
import { closing, config, SDL, scripted, shop, TRANSPORTS } from "./rig";

const SOURCE = `query Titles($n: Int) { books(first: $n) { title } }
query Blurbs { books { blurb } }
query Echo($b: Big) { echo(big: $b) }
subscription Ticks { tick }
subscription Slow { tick(upTo: 1, hang: true) }
`;
const files = (url, more = {}) =>
  folder({ "schema.graphql": SDL, ".graphqlrc.json": config(url), "q.graphql": SOURCE, ...more }).root;
const run = (root, name, ...args) => gqlens(root, ["run", "q.graphql", "--operation", name, ...args]);

test("prints the response; errors and drift give status 1 and a place", async () => {
  const root = files((await closing(startGraphqlHttp(shop().schema))).url);
  const stdout = `${JSON.stringify({ data: { books: [{ title: "Emma" }] } }, null, 2)}\n`;
  expect(await run(root, "Titles", "--variables", '{"n":1}')).toEqual({ status: 0, stdout, stderr: "" });
  expect(await run(root, "Blurbs")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"errors"'),
    stderr: expect.stringContaining("q.graphql:2:24 error books[0].blurb: No blurb. [server-error]"),
  });
  const drifted = await scripted('{"data":{"books":[{"title":null}]}}');
  expect(await run(root, "Titles", "--endpoint", drifted.url)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("q.graphql:1:44 error books[0].title: expected a string, got null [drift]"),
  });
});

test("needs no configuration or schema, and --verbose shows no secret", async () => {
  const server = await scripted([401, '{"errors":[{"message":"Bad token s3cret-token"}]}']);
  const { root } = folder({ "q.ts": "gql`{ anything }`" });
  const args = ["run", "q.ts", "--endpoint", server.url, "--header", "Authorization: Bearer s3cret-token", "--verbose"];
  const { status, stdout, stderr } = await gqlens(root, args);
  expect([status, server.requests[0].headers.authorization]).toEqual([1, "Bearer s3cret-token"]);
  expect(stderr).toMatch(/with authorization\nHTTP 401/);
  expect(stdout + stderr).not.toContain("s3cret");
});

test("an address in --schema wins over the default endpoint", async () => {
  const [configured, given] = [await scripted("{}"), await closing(startGraphqlHttp(shop().schema))];
  const { status } = await run(files(configured.url), "Titles", "--schema", given.url);
  expect([status, configured.bodies]).toEqual([0, []]);
});

test("reads variables from a file, however it was saved", async () => {
  const server = await scripted('{"data":{"echo":1}}');
  const root = files(server.url, { "v.json": Buffer.from('\ufeff{\r\n"b": ["é", 18446744073709551615]}', "utf16le") });
  expect((await run(root, "Echo", "--variables", "@v.json")).status).toBe(0);
  expect(server.bodies[0]).toContain('"variables":{"b":["é",18446744073709551615]}');
});

test.each([
  [["q.graphql"], "Choose one with --operation: Titles, Blurbs"],
  [["q.graphql", "--operation", "Titles", "--variables", '{"n":"1"}'], "--variables:1:6 $n must be a 32-bit integer."],
  [["q.graphql", "--operation", "Echo", "--variables", "@gone.json"], "names no file"],
  [["q.graphql", "--operation", "Echo", "--variables", "@latin.json"], "latin.json:1:10 This is not UTF-8"],
  [["q.graphql", "--count", "0"], "--count takes a whole number above 0"],
  [["q.graphql", "--timeout", "soon"], "--timeout takes a number"],
  [["hole.ts"], "cannot be known without running the code"],
  [["broken.graphql"], "broken.graphql:1:"],
  [["."], "is not a file with GraphQL"],
])("%j sends nothing and gives status 2", async (args, message) => {
  const server = await scripted("{}");
  const root = files(server.url, {
    "hole.ts": "gql`${kind()} Q { echo }`",
    "broken.graphql": "query { books( }",
    "latin.json": Buffer.from('{"b":"café"}', "latin1"),
  });
  expect(await gqlens(root, ["run", ...args])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(server.requests).toEqual([]);
});

test("a server that is down gives status 2", async () => {
  const root = files((await stoppedServer()).url);
  for (const name of ["Titles", "Ticks"]) {
    const stderr = expect.stringContaining("connection was refused");
    expect(await run(root, name, "--retries", "0")).toEqual({ status: 2, stdout: "", stderr });
  }
});

test.each(Object.keys(TRANSPORTS))("%s: one line an event, until the count or Ctrl-C", async (name) => {
  const { schema, live } = shop();
  const root = files((await TRANSPORTS[name].start(schema)).url);
  const stdout = '{"data":{"tick":1}}\n{"data":{"tick":2}}\n';
  expect(await run(root, "Ticks", "--count", "2")).toEqual({ status: 0, stdout, stderr: "" });
  const child = spawn(process.execPath, [CLI, "run", "q.graphql", "--operation", "Slow"], {
    cwd: root,
    env: environment(root),
  });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  // Windows has no signals: there, this ends the process outright.
  expect(await once(child, "exit")).toEqual(process.platform === "win32" ? [null, "SIGINT"] : [0, null]);
  await expect.poll(() => live.size, { timeout: 20_000 }).toBe(0);
});

test("--timeout also bounds the wait for the schema", async () => {
  const { url } = await scripted(() => undefined);
  const { status, stderr } = await run(files(url), "Titles", "--schema", url, "--timeout", "0.1");
  expect([status, stderr.match(/within [\d.]+ s/g)]).toEqual([2, ["within 0.1 s", "within 0.1 s"]]);
});

test("a file outside `documents` runs, and is told why its response is not checked", async () => {
  const { url } = await scripted('{"data":{"books":[]}}');
  const root = files(url, { ".graphqlrc.json": JSON.stringify({ ...JSON.parse(config(url)), documents: "src/*.ts" }) });
  expect(await run(root, "Titles")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("leave out q.graphql"),
  });
});
