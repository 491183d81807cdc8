import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createClient } from "graphql-ws";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { ADD_VISIT, COUNTRIES, SEARCH, VISIT_ADDED } from "../../examples/countries/src/queries";

const script = fileURLToPath(new URL("../../examples/countries/server.mjs", import.meta.url));
const server = spawn(process.execPath, [script], { env: { ...process.env, PORT: "0" } });
let url = "";

beforeAll(async () => {
  url = /http:\S+/.exec(String(await once(server.stdout, "data")))[0];
});
afterAll(() => server.kill());

async function send(query, variables) {
  const headers = { "content-type": "application/json" };
  return (await fetch(url, { method: "POST", headers, body: JSON.stringify({ query, variables }) })).json();
}

test("answers the example's queries", async () => {
  expect(await send(COUNTRIES, { continent: "OCEANIA" })).toEqual({
    data: {
      countries: [{ code: "NR", name: "Nauru", flag: "🇳🇷", continent: "OCEANIA", currency: "AUD", capital: null }],
    },
  });
  expect((await send(SEARCH, { text: "PORT" })).data.search).toEqual([
    { __typename: "Country", name: "Portugal" },
    { __typename: "Language", code: "pt" },
  ]);
});

test("has a value for every field that promises one", async () => {
  const { data, errors } = await send(`{
    places { name ... on City { country { code } } ... on Country { emoji area languages { name } neighbours { code } } }
  }`);
  expect(errors).toBeUndefined();
  expect(data.places).toHaveLength(19);
});

test("announces a visit to a subscriber", async () => {
  const client = createClient({ url: url.replace("http", "ws"), webSocketImpl: WebSocket });
  const events = [];
  client.subscribe({ query: VISIT_ADDED }, { next: (event) => events.push(event), error: vi.fn(), complete: vi.fn() });
  try {
    // The protocol does not acknowledge a subscription, so visit until one is heard of.
    await expect
      .poll(
        async () => {
          await send(ADD_VISIT, { input: { country: "JP", arrivedAt: "2024-04-01T09:00:00+09:00" } });
          return events[0];
        },
        { timeout: 60_000 },
      )
      .toEqual({
        data: {
          visitAdded: { arrivedAt: "2024-04-01T00:00:00.000Z", country: { code: "JP", name: "Japan", flag: "🇯🇵" } },
        },
      });
  } finally {
    await client.dispose();
  }
});

test.each([
  [{ country: "XX" }, 'No country has the code "XX".'],
  [{ country: "JP", arrivedAt: "soon" }, "`arrivedAt` must be an ISO 8601 date and time."],
])("refuses the visit %j", async (input, message) => {
  expect(await send(ADD_VISIT, { input })).toMatchObject({ data: null, errors: [{ message }] });
});

test("says what to do when its port is taken", async () => {
  const env = { ...process.env, PORT: new URL(url).port };
  await expect(promisify(execFile)(process.execPath, [script], { env })).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is in use. Set PORT"),
  });
});
