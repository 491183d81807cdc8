import { json } from "node:stream/consumers";
import * as old from "graphql-15";
import { expect, test } from "vitest";
import { startHttp } from "../../support/servers";
import { project as generating, config as options } from "../generate/rig";
import { closing, project, SDL, scripted, shop, TRANSPORTS } from "./rig";

const QUERY = `"""
Described, at
some length.
"""
query Q("Described." $first: Int = 1) { books(first: $first) { ...Bits } }`;
const BITS = '"Described."\nfragment Bits on Book { id blurb }';
const FILES = { "q.ts": `gql\`${QUERY}\``, "bits.graphql": BITS };

/** graphql 15 has neither these descriptions nor `@oneOf`. */
function oldServer(sdl) {
  const schema = old.buildSchema(sdl.replace("@oneOf", ""));
  const rootValue = { books: [{ id: "1", blurb: () => Promise.reject(new Error("No blurb.")) }] };
  return closing(
    startHttp(async (request, response) => {
      response.end(JSON.stringify(await old.graphql({ schema, rootValue, source: (await json(request)).query })));
    }),
  );
}

test("an older server runs a described operation, and its errors land on the right words", async () => {
  expect(() => old.parse(QUERY)).toThrow("Syntax Error");
  const placesFrom = async (sdl) => {
    const rig = await project(FILES, (await oldServer(sdl)).url);
    const { result } = await rig.run();
    return [result.errors.flatMap(({ places }) => places.map(rig.show)), rig.at];
  };
  const [executed, at] = await placesFrom(SDL);
  expect(executed).toEqual([at("bits.graphql", "blurb")]);
  const [refused] = await placesFrom(SDL.replace("first: Int", "first: String"));
  expect(refused).toEqual([`q.ts:${FILES["q.ts"].indexOf("$first") + 1} first`, at("q.ts", "first")]);
  const [unknown] = await placesFrom(SDL.replaceAll("Book", "Tome"));
  expect(unknown).toEqual([at("bits.graphql", "Book")]);
});

test("a subscription is sent without descriptions, and strings that are values stay", async () => {
  const source = '"Described." subscription S("Described." $n: Int! = 1) { tick(upTo: $n) }';
  const rig = await project(source, (await TRANSPORTS["graphql-ws"].start(shop().schema)).url);
  expect((await rig.run()).lines).toEqual(['{"data":{"tick":1}}']);
  expect(old.parse(rig.prepare().operation.document).definitions).toHaveLength(1);

  const server = await scripted('{"data":{"echo":1}}');
  await (await project('"Described." query ("Described." $b: Big = "kept") { echo(big: $b) }', server.url)).run();
  expect(JSON.parse(server.bodies[0]).query).toBe('query ($b: Big = "kept") {\n  echo(big: $b)\n}');
});

test.each([
  [{ client: true }, FILES],
  [{ target: "zod" }, FILES],
  [{ integration: "apollo" }, { "q.graphql": QUERY, "bits.graphql": BITS }],
  [{ integration: "urql" }, { "q.graphql": QUERY, "bits.graphql": BITS }],
  [{}, { "q.jl": `q = gql"""${QUERY.replace(/^"""[^"]*"""/, '\n"Described."')}\n${BITS}"""` }],
])("no generated document holds one (%o)", async (settings, files) => {
  const rig = generating({ "schema.graphql": SDL, ".graphqlrc.json": options(settings), ...files });
  const { written, problems } = await rig.generate();
  const text = written.map(rig.read).join("\n");
  expect(problems).toBeUndefined();
  expect(text).toMatch(/query Q\(\\?\$first: Int = 1\)/);
  expect(text).not.toContain("Described");
});
