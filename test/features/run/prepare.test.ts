import { parse, print } from "graphql";
import { describe, expect, test } from "vitest";
import {
  checkVariables,
  chooseEndpoint,
  endpointsOf,
  listOperations,
  pickOperation,
} from "../../../server/features/run";
import { stoppedServer } from "../../support/servers";
import { config, project } from "./rig";

const tidy = (text) => print(parse(text));

test("every operation has a label of its own", async () => {
  const rig = await project({
    "q.ts":
      "const a = gql`query A { echo }`, b = gql`{ echo }`; gql`mutation { rate(stars: 1) }`; gql`query A { x: echo }`",
  });
  const file = rig.file("q.ts");
  expect(listOperations(file).map(({ label, name, kind }) => [label, name, kind])).toEqual([
    ["A", "A", "query"],
    ["b", undefined, "query"],
    ["mutation", undefined, "mutation"],
    ["A#2", "A", "query"],
  ]);
  expect(() => pickOperation(file)).toThrow("Choose one with --operation: A, b, mutation, A#2.");
  expect(rig.prepare("A#2").operation.document).toBe(tidy("query A { x: echo }"));
});

test.each(["a schema", "no schema", "a schema that is missing", "a schema that is out of reach"])(
  "with %s, each fragment is sent once and the client's parts not at all",
  async (state) => {
    const { url } = await stoppedServer();
    const rig = await project({
      "q.ts": `import { gql } from "@apollo/client"; import { B } from "./b";
        gql\`query Q($n: Int!, $on: Boolean!, $f: Filter) {
          books(first: $n, filter: $f) @connection(key: "k") { ...A ...B  seen @client @include(if: $on) }
        } fragment A on Book { ...B } \${B} \${B}\``,
      "b.ts": "export const B = gql`fragment B on Book { id } fragment Unused on Book { title }`",
      ...(state !== "a schema" && { "schema.graphql": undefined }),
      ...(state === "no schema" && { ".graphqlrc.json": undefined }),
      ...(state.endsWith("missing") && { ".graphqlrc.json": '{"schema":"schema.graphql"}' }),
      ...(state.endsWith("reach") && { ".graphqlrc.json": config({ url, retries: 0 }, { schema: undefined }) }),
    });
    const { operation, problems } = rig.prepare();
    expect(problems).toBeUndefined();
    expect(operation.document).toBe(
      tidy(`query Q($n: Int!, $f: Filter) { books(first: $n, filter: $f) { ...A ...B } }
        fragment A on Book { ...B } fragment B on Book { id }`),
    );
    expect(operation.data !== undefined).toBe(state === "a schema");
    expect(operation.variables.schema.required).toEqual(["n"]);
    expect(checkVariables(operation, '{"n": 1, "on": true, "f": {"shelf": "NEW"}}')).toEqual([]);
    expect(checkVariables(operation, '{"n": "1"}')).toHaveLength(1);
  },
);

test.each([
  ["{ books { id ${fields()} } }", "${fields()}", /cannot be known without running/],
  ["{ books(first: ${count}) { id } }", "${count}", /cannot be known without running/],
  ["{ books { ...Gone } } ${unknown()}", "Gone", /interpolation that cannot be followed/],
  ["{ books { titel } }", "titel", /Did you mean "title"/],
])("%s is refused", async (source, marked, message) => {
  const rig = await project(source);
  const { operation, problems } = rig.prepare();
  expect(operation).toBeUndefined();
  expect(rig.show(problems[0]).replace(/^\S+ /, "")).toBe(marked);
  expect(problems[0].message).toMatch(message);
});

describe("variables", () => {
  const SOURCE = `query ($f: Filter!, $k: Key!, $n: Int, $big: Big = 12345678901234567890) {
    books(filter: $f, key: $k, first: $n) { id } echo(big: $big) }`;

  test("the skeleton is valid, keeps defaults and sends no null", async () => {
    const { operation } = (await project(SOURCE)).prepare();
    const { skeleton } = operation.variables;
    expect(skeleton.replace(/\s/g, "")).toBe('{"f":{"shelf":"NEW"},"k":{"id":""},"big":12345678901234567890}');
    expect(checkVariables(operation, skeleton)).toEqual([]);
  });

  test("problems are placed in the text", async () => {
    const { operation } = (await project(SOURCE)).prepare();
    const found = (text) =>
      checkVariables(operation, text).map(({ start, end, message }) => `${text.slice(start, end)} ${message}`);
    expect(found('{"f": {"shelf": "OLD", "titel": 1, "not": 3}, "k": {}, "n": 2147483648, "n": 1}')).toEqual([
      '"OLD" $f.shelf must be one of NEW, USED.',
      '"titel" $f.titel is not a field of Filter. Did you mean "title"?',
      "3 $f.not must be an object of type Filter.",
      "{ $k must have exactly one of self, id.",
      "2147483648 $n must be a 32-bit integer.",
      '"n" $n is given twice. Remove one.',
    ]);
    expect(found("")).toEqual([" $f is required. Give it a value.", " $k is required. Give it a value."]);
    expect(found("[]")).toEqual([expect.stringContaining("must be a JSON object")]);
    expect(found("{f: 1}")).toEqual([expect.stringContaining("not valid JSON")]);
    expect(found("[".repeat(100_000))).toEqual([expect.stringContaining("nests deeper")]);
  });
});

describe("endpoints", () => {
  const endpoints = {
    live: { url: "http://127.0.0.1:1/live", headers: { Authorization: "x" } },
    dev: "http://127.0.0.1:1/dev",
  };
  const withConfig = async (settings) =>
    (await project({ "q.ts": "gql`{ echo }`", ".graphqlrc.json": JSON.stringify(settings) })).project;

  test("the default is so named, or is the schema's, or is the first", async () => {
    const { url } = await stoppedServer();
    const names = async (schema, more) =>
      endpointsOf(
        await withConfig({ schema, extensions: { gqlens: { retries: 0 }, endpoints: { ...endpoints, ...more } } }),
      ).map(({ name }) => name);
    expect(await names("schema.graphql")).toEqual(["live", "dev"]);
    expect(await names(url)).toEqual([url, "live", "dev"]);
    expect(await names(url, { own: url })).toEqual(["own", "live", "dev"]);
    expect(await names(url, { default: endpoints.dev })).toEqual(["default", url, "live", "dev"]);
  });

  test("an address that is not configured gets no credentials", async () => {
    const gqlens = { timeout: 7, subscription: { connectionParams: { token: "t" } } };
    const found = await withConfig({ schema: "schema.graphql", extensions: { endpoints, gqlens } });
    expect(chooseEndpoint(found, endpoints.live.url).name).toBe("live");
    const { headers, subscription, timeoutSeconds } = chooseEndpoint(found, "http://127.0.0.1:1/other").endpoint;
    expect([headers, subscription.connectionParams, timeoutSeconds]).toEqual([{}, {}, 7]);
    expect(() => chooseEndpoint(found, "stage")).toThrow("one of: live, dev.");
  });
});
