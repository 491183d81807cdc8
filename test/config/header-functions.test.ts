import { describe, expect, test } from "vitest";
import { discover } from "./rig";

const URL = "http://127.0.0.1:1/graphql";
const env = { TOKEN: "s3cret-token", API: URL };
const SENT = { Authorization: "Bearer s3cret-token" };
const houdini = (settings, before = "") => ({ "houdini.config.js": `${before}\nexport default { ${settings} };` });
const watching = (headers) => houdini(`watchSchema: { url: "${URL}", headers: ${headers} }`);

describe("Houdini", () => {
  test.each([
    watching("{ Authorization(env) { return `Bearer ${env.TOKEN}`; } }"),
    watching('{ Authorization: ({ TOKEN }) => "Bearer " + TOKEN }'),
    watching("function (env) { const token = env.TOKEN; return { Authorization: `Bearer ${token}` }; }"),
    houdini(
      "watchSchema: { url: (env) => env.API, headers }",
      "const headers = (e) => ({ Authorization: `Bearer ${e.TOKEN}` });",
    ),
    houdini("apiUrl: (env) => env.API, schemaPollHeaders: { Authorization: (env) => `Bearer ${env.TOKEN}` }"),
  ])("a simple function is read without running the file (%#)", async (files) => {
    const { endpoint, runs, messages } = await discover(files, { env });
    expect([endpoint.url, endpoint.headers, runs, messages]).toEqual([URL, SENT, [], []]);
    expect(endpoint.secrets).toContain(env.TOKEN);
    expect((await discover(files, { env: { API: URL } })).endpoint.blocked).toContain("TOKEN is not set");
  });

  test("any other is called, and what it takes from the environment stays secret", async () => {
    const files = watching('{ "X-Shop"(env) { if (env.TOKEN) return ["a", env.TOKEN].join("/"); }, None() {}, N: 2 }');
    const { endpoint, messages } = await discover(files, { env });
    expect([endpoint.headers, messages]).toEqual([{ "X-Shop": "a/s3cret-token", N: "2" }, []]);
    expect(endpoint.secrets).toContain(env.TOKEN);

    const restricted = await discover(files, { env, trusted: false });
    expect(restricted.runs).toEqual([]);
    expect(restricted.messages).toEqual([expect.stringMatching(/Restricted Mode.*watchSchema\.headers\.X-Shop/)]);
  });

  test.each([
    ["{ A: (env) => env.NONE.trim() }", "watchSchema.headers.A failed: Cannot read properties of undefined"],
    ["{ A(env) { throw new Error(env.TOKEN); } }", "watchSchema.headers.A failed: ${TOKEN}"],
    ["{ A: () => new Date() }", "watchSchema.headers.A is neither text nor"],
    ["{ A: () => ({ b: 1 }) }", "The header A is not sent."],
    ['() => "A: b"', "watchSchema.headers is ignored."],
  ])("%s is a warning", async (headers, message) => {
    const { problems, endpoint } = await discover(watching(headers), { env });
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining(message) }]);
    expect([endpoint.url, endpoint.headers]).toEqual([URL, {}]);
  });
});

describe.each([
  ["codegen.ts", (headers) => `{ schema: [{ "${URL}": { headers: ${headers} } }], generates: { a: {} } }`],
  ["graphql.config.js", (headers) => `{ projects: { a: { schema: { "${URL}": { headers: ${headers} } } } } }`],
  ["graphql.config.js", (headers) => `{ extensions: { endpoints: { a: { url: "${URL}", headers: ${headers} } } } }`],
  ["apollo.config.js", (headers) => `{ client: { service: { url: "${URL}", headers: ${headers} } } }`],
])("%s (%#)", (name, config) => {
  test.each([
    "() => ({ Authorization: `Bearer ${process.env.TOKEN}` })",
    "{ Authorization: async () => `Bearer ${await process.env.TOKEN}` }",
    'new Map([["Authorization", `Bearer ${process.env.TOKEN}`]])',
    "new Headers({ Authorization: `Bearer ${process.env.TOKEN}` })",
  ])("headers: %s", async (headers) => {
    const { endpoint, messages } = await discover({ [name]: `export default ${config(headers)}` }, { env });
    expect([new Headers(endpoint.headers).get("authorization"), messages]).toEqual([SENT.Authorization, []]);
  });
});

test("connection parameters may come from a function", async () => {
  const subscription = "{ connectionParams: async () => ({ token: await process.env.TOKEN }) }";
  const config = `export default { extensions: { endpoints: { a: { url: "${URL}", subscription: ${subscription} } } } }`;
  const { endpoint, messages } = await discover({ "graphql.config.js": config }, { env });
  expect([endpoint.subscription.connectionParams, messages]).toEqual([{ token: env.TOKEN }, []]);
});

test("other functions are not called, and a customFetch is mentioned", async () => {
  const config = `const fail = () => process.exit(1);
    export default { schema: ["${URL}"].slice(), customFetch: fail, config: { headers: fail }, generates: { a: {} } };`;
  const { schema, runs, messages, logged } = await discover({ "codegen.ts": config });
  expect([schema, runs, messages]).toEqual([[URL], ["codegen.ts"], []]);
  expect(logged).toContainEqual(expect.stringContaining("The customFetch in codegen.ts is not used."));
});

test("a function that returns itself many times ends in a message", async () => {
  const many = Array.from({ length: 50 }, (_, index) => `a${index}: { headers }`).join();
  const files = houdini("watchSchema: { headers }", `const headers = () => ({ ${many} });`);
  expect((await discover(files, { trusted: false })).messages).toEqual([expect.stringContaining("more than")]);
});
