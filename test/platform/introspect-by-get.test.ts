import { introspectionFromSchema } from "graphql";
import { expect, test } from "vitest";
import { answering, failure, graphql, introspect, SDL, schema, serve } from "./rig";

const json = introspectionFromSchema(schema);
const fileServer = (body, refusal = 405) =>
  serve((request, response) =>
    (request.method === "GET" ? answering(200, body) : answering(refusal))(request, response),
  );

test.each([
  ["SDL", SDL],
  ["JSON", json],
  ["JSON with data", { data: json }],
])("%s is fetched at once from a file's address, and elsewhere when POST is refused", async (_, body) => {
  const server = await fileServer(body);
  expect(await introspect(server.url, { isFile: true })).toBe(SDL);
  expect(server.requests).toHaveLength(1);
  expect(await introspect(server.url)).toBe(SDL);
  expect(await introspect((await fileServer(body, 404)).url)).toBe(SDL);
});

test("an endpoint whose address looks like a file's is still introspected", async () => {
  expect(await introspect((await serve(graphql)).url, { isFile: true })).toBe(SDL);
});

test("an endpoint that takes only GET is introspected with it", async () => {
  const server = await serve((request, response) =>
    (request.method === "GET" ? graphql : answering(405))(request, response),
  );
  expect(await introspect(server.url, { usesGet: true })).toBe(SDL);
});

test.each([
  ["<html>Sign in</html>", /neither SDL nor/],
  ["type Query {\n a: }", /Syntax error in .*line 2/],
])("%s is refused", async (body, message) => {
  expect(await failure((await fileServer(body)).url, { isFile: true })).toMatch(message);
});

test("a secret in a description is hidden", async () => {
  const server = await fileServer('"For long-secret-1" type Query { a: Int }');
  expect(await introspect(server.url, { isFile: true, secrets: ["long-secret-1"] })).toContain("For ***");
});
