import { expect, test } from "vitest";
import { discover, SDL } from "./rig";

const URL = "http://localhost:4000/graphql";
const WITH_TOKEN = `schema:\n  - ${URL}:\n      headers: { Authorization: Bearer \${TOKEN} }\n`;
const yaml = (text, options = {}, files = {}) => discover({ ".graphqlrc.yml": text, ...files }, options);

test("the environment wins over .env.local, and that over .env", async () => {
  const text = `schema: { "${URL}": { headers: { a: "\${A}", b: "\${B}", c: "\${GQLENS_C}" } } }`;
  const files = { ".env": "A=1\nB=1\nGQLENS_C='x: \"y\" ${A}'", ".env.local": "A=2\nB=2" };
  const found = await yaml(text, { env: { A: "3" } }, files);
  expect(found.endpoint.headers).toEqual({ a: "3", b: "2", c: 'x: "y" ${A}' });
  expect(found.endpoint.secrets).toEqual(Object.values(found.endpoint.headers));
  expect(found.inputs).toContain(`${found.root}/.env.local`);
  expect(process.env.GQLENS_C).toBeUndefined();
});

test("an unset variable is named, unless an override replaces its header", async () => {
  expect((await yaml(WITH_TOKEN)).endpoint.blocked).toContain("The variable TOKEN is not set");
  expect((await yaml("schema: ${API}")).endpoint.blocked).toContain("The variable API is not set");
  expect((await yaml("schema: ${DIR}/a.graphql")).messages).toEqual([expect.stringContaining("DIR is not set")]);
  const { endpoint } = await yaml(WITH_TOKEN, { env: { K: "abc" }, overrides: { headers: { authorization: "${K}" } } });
  expect([endpoint.headers, endpoint.blocked]).toEqual([{ authorization: "abc" }, undefined]);
});

test.each([
  [`\${V:${URL}}`, "", URL, []],
  [`\${V:"${URL}"}`, "", URL, []],
  [`\${V:\${W:${URL}}}`, "", URL, []],
  ["${V}", URL, URL, []],
  ["${V}/graphql", "http://localhost:4000", URL, []],
  ["${V}", "http://me:hunter2@localhost:4000/graphql?key=abc", URL, ["hunter2", "abc"]],
  ["http://localhost/${V}/graphql", "hunter2", "http://localhost/${V}/graphql", ["hunter2"]],
  ["http://${V}@localhost/?a=${V}", "hunter2", "http://localhost/", ["hunter2"]],
  ["http://me:hunter2@localhost/?token=abc", "", "http://localhost/", ["hunter2", "abc"]],
])("%s with %j is shown as %s", async (address, V, label, secrets) => {
  const { endpoint } = await yaml(`schema: '${address}'`, { env: { V } });
  expect([endpoint.label, endpoint.blocked]).toEqual([label, undefined]);
  expect(endpoint.secrets).toEqual(secrets.length > 0 ? expect.arrayContaining(secrets) : []);
});

test("a value that is no address and no file is not shown", async () => {
  const found = await yaml("schema: ${V}", { env: { V: "hunter2" } });
  expect(found.schema).toEqual([]);
  expect(found.messages).toEqual(["${V} is neither an existing file nor an http(s) address. Check its value."]);
});

test("a named endpoint is the schema only where there is no other", async () => {
  const endpoints = `extensions: { endpoints: { a: "http://localhost/a", default: { url: "${URL}" } } }\n`;
  expect((await yaml(endpoints)).schema).toEqual([URL]);
  expect((await yaml(`${endpoints}schema: s.gql`)).schema).toEqual(["s.gql", URL]);
  const found = await yaml(`${endpoints}schema: s.gql`, {}, { "s.gql": SDL });
  expect([found.schema, found.project.endpoints.a.url]).toEqual([["s.gql"], "http://localhost/a"]);
});

test("Restricted Mode blocks endpoints, expands nothing, and keeps local schemas", async () => {
  const options = { trusted: false, env: { TOKEN: "hunter2", S: "other.gql" } };
  const found = await yaml(`${WITH_TOKEN}  - \${S:s.gql}`, options, { ".env": "TOKEN=hunter2", "s.gql": SDL });
  expect(found.schema).toEqual([URL, "s.gql"]);
  expect(found.endpoint.blocked).toContain("Restricted Mode");
  expect(JSON.stringify(found)).not.toContain("hunter2");
  const overridden = await yaml("", { trusted: false, overrides: { schema: [URL] } });
  expect(overridden.endpoint.blocked).toContain("Restricted Mode");
});
