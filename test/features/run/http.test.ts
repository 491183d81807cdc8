import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { startApollo, startGraphqlHttp, startYoga } from "../../support/servers";
import { closing, project, SDL, scripted, shop } from "./rig";

const OK = '{"data":{"echo":1}}';
const SPREAD = {
  "q.ts": 'import "@apollo/client"; const q = gql`query Q { books { x: id @client  x2: title ...Bits } }`;',
  "bits.ts": "// é😀\r\nconst bits = gql`\r\n  fragment Bits on Book { seen @client, short: blurb }`;",
};

test.each([startGraphqlHttp, startYoga, startApollo])(
  "%o: an error lands in another file's fragment",
  async (start) => {
    const rig = await project(SPREAD, (await closing(start(shop().schema))).url);
    const { result, end } = await rig.run();
    expect(JSON.parse(result.json).data).toEqual({ books: [{ x2: "Emma", short: null }] });
    expect(result.errors.map(({ path, places }) => [path, places.map(rig.show)])).toEqual([
      [["books", 0, "short"], [rig.at("bits.ts", "blurb")]],
    ]);
    expect([result.status, result.drift, end.reason]).toEqual([200, [], "complete"]);
  },
);

test("GraphQL errors in a 400 are a result, placed by their locations", async () => {
  const server = await closing(startGraphqlHttp(buildSchema(SDL.replace("blurb", "teaser"))));
  const rig = await project(SPREAD, server.url);
  const { result } = await rig.run();
  expect([result.status, result.errors[0].places.map(rig.show)]).toEqual([400, [rig.at("bits.ts", "blurb")]]);
});

test("an error with no usable location is placed by its path, or else on the operation", async () => {
  const errors = [
    { message: "a", path: ["books", 3, "short", "deeper"] },
    { message: "b", path: ["books", 0, "x2"], locations: [{ line: 1, column: 2 }] },
    { message: "c", locations: [{ line: 900, column: 1 }, null] },
    "d",
  ];
  const rig = await project(SPREAD, (await scripted(JSON.stringify({ errors }))).url);
  expect((await rig.run()).result.errors.map(({ message, places }) => [message, ...places.map(rig.show)])).toEqual([
    ["a", rig.at("bits.ts", "blurb")],
    ["b", rig.at("q.ts", "title")],
    ["c", rig.at("q.ts", "Q")],
    ["d", rig.at("q.ts", "Q")],
  ]);
});

test("drift is placed on the field", async () => {
  const rig = await project(SPREAD, (await scripted('{"data":{"books":[{"short":7}]}}')).url);
  expect((await rig.run()).result.drift.map(({ message, places }) => [message, ...places.map(rig.show)])).toEqual([
    ["missing; expected a string", rig.at("q.ts", "title")],
    ["expected a string or null, got 7", rig.at("bits.ts", "blurb")],
  ]);
});

test("numbers keep their digits both ways, and an anonymous operation has no operationName", async () => {
  const body = '{"data":{"echo":{"9":[9007199254740993,1.10,{}],"__proto__":-1e400,"1":"\\u009b"}}}';
  const server = await scripted(body);
  const rig = await project("query ($b: Big) { echo(big: $b) }", server.url);
  const { result } = await rig.run({ variables: '{ "b": 123456789012345678901234567890, } // note' });
  expect([result.line, result.json.replace(/\s/g, "")]).toEqual([body, body]);
  expect(server.bodies[0]).toMatch(/^\{"query":"[^"]+","variables":\{"b":123456789012345678901234567890\}\}$/);
});

test("faulty variables, and Restricted Mode, send nothing", async () => {
  const server = await scripted(OK);
  const faulty = await (await project("mutation ($s: Int!) { rate(stars: $s) }", server.url)).run();
  expect(faulty.end).toMatchObject({ reason: "failed", message: expect.stringContaining("$s is required") });
  for (const source of ["{ echo }", "subscription { tick }"]) {
    const { end } = await (await project(source, server.url, { trusted: false })).run();
    expect(end).toMatchObject({ reason: "failed", message: expect.stringContaining("Restricted Mode") });
  }
  expect(server.requests).toEqual([]);
});

test.each([
  ["{ echo }", undefined, 2],
  ["{ echo }", 0, 1],
  ["mutation { echo: rate(stars: 1) }", undefined, 1],
  ["mutation { echo: rate(stars: 1) }", 1, 2],
])("%s with retries %s is sent %i times", async (source, retries, times) => {
  const server = await scripted([503, "busy"], OK);
  const { end } = await (await project(source, { url: server.url, retries: 5 })).run({ retries });
  expect([server.bodies.length, end.reason]).toEqual([times, times > 1 ? "complete" : "failed"]);
});

test("Retry-After sets the pause", async () => {
  const rig = await project("{ echo }", (await scripted([429, "", { "retry-after": "1" }], OK)).url);
  expect((await rig.run()).lines).toEqual([OK]);
  expect(rig.logged).toContainEqual(expect.stringContaining("again in 1000 ms"));
});

test("a request ends by time-out or by the signal", async () => {
  const stop = new AbortController();
  const server = await scripted(() => stop.abort());
  const rig = await project("{ echo }", server.url);
  expect((await rig.run({ signal: stop.signal })).events).toMatchObject([{ reason: "stopped" }]);
  expect((await rig.run({ timeoutSeconds: 0.05 })).end.message).toContain("did not answer within 0.05 s");
  await expect.poll(() => server.sockets.size).toBe(0);
});

test("secrets are hidden, but data that only equals a variable's value is kept", async () => {
  const server = await scripted(({ headers }, response) => {
    const said = `${headers.authorization} ${headers["x-shop"]}`;
    response.end(JSON.stringify({ data: { echo: said }, errors: [{ message: said }], extensions: { said } }));
  });
  const headers = { Authorization: "Bearer ${TOKEN}", "X-Shop": "${SHOP}" };
  const rig = await project(
    "{ echo }",
    { url: server.url, headers },
    { env: { TOKEN: "s3cret-token", SHOP: "riverside" } },
  );
  const { events, result } = await rig.run();
  expect(server.requests[0].headers.authorization).toBe("Bearer s3cret-token");
  expect(result.line).toBe(
    '{"data":{"echo":"*** riverside"},"errors":[{"message":"*** ***"}],"extensions":{"said":"*** ***"}}',
  );
  expect(JSON.stringify([events, rig.logged])).not.toContain("s3cret");
});
