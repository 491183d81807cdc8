import { json } from "node:stream/consumers";
import { buildSchema, GraphQLError, graphqlSync, NoSchemaIntrospectionCustomRule } from "graphql";
import { describe, expect, test } from "vitest";
import { startApollo, startGraphqlHttp, startYoga } from "../support/servers";
import { answering, failure, introspect, normal, recordingLog, running, SDL, schema, serve } from "./rig";

const lacking =
  (...names) =>
  (context) => ({
    Field({ name }) {
      const type = context.getParentType();
      if (!names.includes(`${type}.${name.value}`)) return;
      context.reportError(new GraphQLError(`Cannot query field "${name.value}" on type "${type}".`));
    },
  });

const depthLimit =
  (limit, message = `Query depth exceeds ${limit}.`) =>
  (context) => {
    let depth = 0;
    const enter = () => void (++depth === limit + 1 && context.reportError(new GraphQLError(message)));
    return { Field: { enter, leave: () => void depth-- } };
  };

const yogaPlugin = (rule) => ({ onValidate: ({ addValidationRule }) => addValidationRule(rule) });

describe.each([
  ["graphql-http", (...validationRules) => startGraphqlHttp(schema, { validationRules })],
  ["Yoga", (...rules) => startYoga(schema, { plugins: rules.map(yogaPlugin) })],
  ["Apollo Server", (...validationRules) => startApollo(schema, { validationRules })],
])("%s", (_, start) => {
  test("gives its whole schema in one request", async () => {
    const { url, requests } = await running(start());
    expect(await introspect(url)).toBe(SDL);
    expect(requests.map(({ headers }) => headers.accept)).toEqual([
      "application/graphql-response+json, application/json;q=0.9",
    ]);
  });

  test("without @oneOf, keeps deprecated arguments", async () => {
    const { url, requests } = await running(start(lacking("__Type.isOneOf")));
    expect(await introspect(url)).toBe(SDL.replace(" @oneOf", ""));
    expect(requests).toHaveLength(2);
  });

  test("with introspection as of 2018", async () => {
    const newer = ["__Type.isOneOf", "__Type.specifiedByURL", "__Schema.description", "__Directive.isRepeatable"];
    const { url } = await running(start(lacking(...newer, "__InputValue.isDeprecated")));
    expect(await introspect(url)).toContain("books(by: By, ids: [ID!]!): [String!]!");
  });

  test.each([undefined, "No."])("with a depth limit (message: %s), loses nothing", async (message) => {
    expect(await introspect((await running(start(depthLimit(9, message)))).url)).toBe(SDL);
  });

  test("with a depth limit too low for its types, says so", async () => {
    expect(await failure((await running(start(depthLimit(7)))).url)).toMatch(/cuts short the type of .*or SDL/);
    expect(await failure((await running(start(depthLimit(3)))).url)).toMatch(/depth exceeds 3.*Exempt introspection/);
  });

  test("with introspection disabled, says so at once", async () => {
    const { url, requests } = await running(start(NoSchemaIntrospectionCustomRule));
    expect(await failure(url)).toMatch(/^Introspection is disabled on .*schema file/);
    expect(requests).toHaveLength(1);
  });
});

test("Apollo Server's own switch for introspection is recognised", async () => {
  const { url } = await running(startApollo(schema, { introspection: false }));
  expect(await failure(url)).toMatch(/^Introspection is disabled/);
});

test.each([
  [200, { errors: [{ message: "Invalid query" }] }],
  [400, "Bad request"],
  [422, { errors: ["no"] }],
  [500, { errors: [{ message: "Unexpected" }] }],
])("an old server that refuses with %i and no reason", async (status, body) => {
  const { url } = await serve(async (request, response) => {
    const { query } = await json(request);
    const isNew = /isOneOf|specifiedByURL|args\(/.test(query);
    (isNew ? answering(status, body) : answering(200, graphqlSync({ schema, source: query })))(request, response);
  });
  expect(await introspect(url)).toContain("books(by: By, ids: [ID!]!): [String!]!");
});

test("a schema that comes with errors is used, with a warning", async () => {
  const log = recordingLog();
  const { url } = await running(startGraphqlHttp(buildSchema("scalar J type Query { a(j: J = { b: 1 }): Int }")));
  expect(await introspect(url, {}, { log })).toBe(normal("scalar J type Query { a(j: J): Int }"));
  expect(log.lines.warn).toEqual([expect.stringContaining("came with errors")]);
});

test.each([
  [401, "", /HTTP 401 Unauthorized\. No credentials were sent: set an Authorization header/],
  [403, { message: "Bad scope" }, /HTTP 403 Forbidden: .*Bad scope.*No credentials/],
  [404, "<html>Cannot POST</html>", /HTTP 404.*Check the address: the path/],
  [405, "", /accepts POST/],
  [200, "<!DOCTYPE html><title>Sign in</title>", /HTML page.*login page/],
  [200, "", /empty body/],
  [200, { ok: true }, /not with a GraphQL response: \{"ok":true\}/],
  [200, '{"data":{"__sch', /not with a GraphQL response/],
  [200, { data: { __schema: null } }, /Introspection is disabled/],
  [200, { errors: [{ message: 'Cannot query field "__schema" on type "Query".' }] }, /Introspection is disabled/],
  [200, { errors: [{ message: "No", extensions: { code: "UNAUTHENTICATED" } }] }, /refused access.*"No".*No credent/],
  [503, "\u001b[31mdown\nfor now", /HTTP 503 Service Unavailable: \[31mdown for now\. Check the server's log/],
])("HTTP %i with %j", async (status, body, message) => {
  const { url, requests } = await serve(answering(status, body));
  expect(await failure(url)).toMatch(message);
  // Where POST is refused, the address may serve a file.
  expect(requests).toHaveLength([403, 404, 405].includes(status) ? 2 : 1);
});

test("a server that refuses everything is left alone after a bounded number of requests", async () => {
  const { url, requests } = await serve(answering(400, { errors: [{ message: "Persisted queries only" }] }));
  expect(await failure(url)).toMatch(/refused even the simplest.*"Persisted queries only".*schema file/);
  expect(requests).toHaveLength(9);
});
