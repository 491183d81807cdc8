import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSchema, printSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";
import { expect, onTestFinished } from "vitest";
import { UserError } from "../../server/base/errors";
import { normalizePath } from "../../server/base/paths";
import { withoutCredentials } from "../../server/config/endpoint";
import { createPlatform } from "../../server/platform";
import { startHttp } from "../support/servers";

export const schema = buildSchema(`
  "The shop."
  schema { query: Shop }
  directive @tag(name: String, old: Int @deprecated) repeatable on FIELD
  scalar Instant @specifiedBy(url: "https://example.com/instant")
  input By @oneOf { id: ID  title: String  isbn: String @deprecated(reason: "Use id.") }
  type Shop { books(by: By, ids: [ID!]!, limit: Int = 5 @deprecated(reason: "Use first.")): [String!]!  now: Instant }
`);
export const graphql = createHandler({ schema });
export const SDL = printSchema(schema);
export const normal = (sdl) => printSchema(buildSchema(sdl));

export function scratch() {
  const folder = normalizePath(realpathSync.native(mkdtempSync(join(tmpdir(), "gqlens-"))));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function recordingLog() {
  const lines = { info: [], warn: [], error: [] };
  const record = (level) => (message) => lines[level].push(message);
  return { lines, info: record("info"), warn: record("warn"), error: record("error") };
}

export async function running(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

export const serve = (handler, listen?) => running(startHttp(handler, listen));

export const answering =
  (status, body = "", headers = {}) =>
  (_, response) =>
    response
      .writeHead(status, headers)
      .end(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body));

export const endpointAt = (url, settings = {}) => ({
  url,
  label: withoutCredentials(url),
  headers: {},
  secrets: [],
  ...settings,
});

export async function introspect(url, settings = {}, options = {}) {
  return normal(
    await createPlatform({ log: recordingLog(), env: {}, ...options }).introspect(endpointAt(url, settings)),
  );
}

/** The message of the `UserError` that introspection must end in. */
export async function failure(url, settings = {}, options = {}) {
  const error = await introspect(url, { retries: 0, ...settings }, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  return error.message;
}
