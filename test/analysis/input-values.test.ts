import { parse, valueFromASTUntyped } from "graphql";
import { expect, test } from "vitest";
import { buildOperation } from "../../server/features/build";
import { checkVariables, prepareOperation } from "../../server/features/run";
import { applied } from "../features/actions/support";
import { fixture } from "../support/fixture";

const PRESETS = { Moment: "date", Huge: "bigint", Ratio: "number", Flag: "boolean", Blob: "json", Instant: "string" };
const SCALARS = ["DateTime", "Date", "UUID", "URL", "JSON", "BigInt", "Long", "Other", ...Object.keys(PRESETS)];
const TYPES = `${SCALARS.map((name) => `scalar ${name}`).join("\n")}
enum Order { OLD @deprecated  UP }
input Page { at: DateTime!  order: Order!  on: Boolean!  size: Int! = 5  note: String }
input Tree { kids: [Tree!]!  label: String! }
input Expr @oneOf { not: Expr  old: Int @deprecated  order: Order }`;
const EPOCH = "1970-01-01T00:00:00Z";
const PAGE = { at: EPOCH, order: "UP", on: false };

async function setUp(type, scalars = PRESETS) {
  const files = {
    "schema.graphql": `${TYPES}\ntype Query { f(a: ${type}): Int }`,
    ".graphqlrc.json": JSON.stringify({ schema: "schema.graphql", extensions: { gqlens: { scalars } } }),
  };
  const { workspace, cursor } = await fixture({ ...files, "a.graphql": `query Q($a: ${type}) { f$0(a: $a) }` });
  return {
    files,
    operation: prepareOperation(workspace, cursor.file, "Q").operation,
    build: (request) => buildOperation(cursor.file.clientSchema.schema, { field: "Query.f", scalars, ...request }),
  };
}

function argumentIn(text) {
  return valueFromASTUntyped(parse(text).definitions[0].selectionSet.selections[0].arguments[0].value);
}

test.each([
  ["Int!", 0],
  ["Int!", 0, { Int: "bigint" }],
  ["Float!", 0],
  ["Boolean!", false],
  ["String!", ""],
  ["ID!", ""],
  ["ID!", 0, { ID: "number" }],
  ["DateTime!", EPOCH],
  ["Date!", "1970-01-01"],
  ["UUID!", "00000000-0000-0000-0000-000000000000"],
  ["URL!", "https://example.com"],
  ["JSON!", {}],
  ["BigInt!", "0"],
  ["Long!", 0],
  ["Other!", ""],
  ["Moment!", EPOCH],
  ["Huge!", "0"],
  ["Ratio!", 0],
  ["Flag!", false],
  ["Blob!", {}],
  ["Instant!", ""],
  ["Order!", "UP"],
  ["[Boolean!]!", [false]],
  ["[[Order]]!", [["UP"]]],
  ["Page!", PAGE],
  ["[Page!]!", [PAGE]],
  ["Tree!", { kids: [], label: "" }],
  ["Expr!", { order: "UP" }],
])("the quick fix, the builder and Run fill %s with %j", async (type, expected, scalars = PRESETS) => {
  const { files, operation, build } = await setUp(type, scalars);
  const fixed = await applied({ ...files, "a.graphql": "{ $0f }" }, 'Add required argument "a" with a placeholder');
  const { skeleton } = operation.variables;
  expect({
    fix: argumentIn(fixed),
    inline: argumentIn(build({ inline: true }).text),
    build: JSON.parse(build().variables).a,
    run: JSON.parse(skeleton).a,
  }).toEqual({ fix: expected, inline: expected, build: expected, run: expected });
  expect(checkVariables(operation, skeleton)).toEqual([]);
});

test.each([
  ["Int", ["3.0", "null"], ["2147483648", "1.5", '"1"']],
  ["Float!", ["1e3"], ["1e999", "null"]],
  ["ID", ['""', "12345678901234567890", "1e3"], ["1.5", "true", "[1]"]],
  ["Boolean", ["false"], ["0"]],
  ["Order", ['"OLD"'], ['"up"', "{}"]],
  ["[Int!]", ["1", "[]"], ["[null]", "[[1]]"]],
  [
    "Expr",
    ['{"not": {"old": 0}}'],
    ["{}", '{"old": null}', '{"old": 1, "order": "UP"}', '{"old": 1, "old": 1}', '{"x": 1}'],
  ],
])("the builder and Run take and refuse the same values of %s", async (type, good, bad) => {
  const { operation, build } = await setUp(type);
  for (const args of good.map((value) => `{"a": ${value}}`)) {
    expect(checkVariables(operation, args), args).toEqual([]);
    expect(checkVariables(operation, build({ args }).variables), args).toEqual([]);
  }
  for (const args of bad.map((value) => `{"a": ${value}}`)) {
    expect(checkVariables(operation, args), args).toHaveLength(1);
    expect(() => build({ args }), args).toThrow(/^"a|twice/);
  }
});
