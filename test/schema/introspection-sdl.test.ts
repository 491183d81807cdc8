import { readFileSync } from "node:fs";
import fc from "fast-check";
import { buildClientSchema, buildSchema, introspectionFromSchema, parse, printSchema } from "graphql";
import { expect, test } from "vitest";
import { UserError } from "../../server/base/errors";
import { introspectionToSdl } from "../../server/schema/introspection-sdl";
import { normal, SDL, schema } from "../platform/rig";

const INT = { kind: "SCALAR", name: "Int" };
const withFields = (fields, ...types) => ({ types: [{ kind: "OBJECT", name: "Query", fields }, ...types] });

test("reads a response, its data, or a bare schema", () => {
  const data = introspectionFromSchema(schema);
  for (const json of [{ data }, data, data.__schema]) expect(normal(introspectionToSdl(json))).toBe(SDL);
  expect(introspectionToSdl(data)).not.toMatch(/__|scalar String|directive @(?:skip|include|deprecated|oneOf|spec)/);
});

test.each([
  "schema { query: Query } type Query { a: Int } type Mutation { notARoot: Int }",
  "schema { query: Q mutation: M subscription: S } type Q { a: Int } type M { a: Int } type S { a: Int }",
  `interface A { a: Int } interface B implements A { a: Int } union U = Query enum E { X "Why." Y @deprecated }
   input I { a: [[E!]]! = [[X]] s: String = "a\\"\\n" } type Query implements B & A { a("Doc." i: I = { s: "" }): Int }`,
])("round-trips %s", (sdl) => {
  expect(normal(introspectionToSdl(introspectionFromSchema(buildSchema(sdl))))).toBe(normal(sdl));
});

test("GitHub's schema comes out as graphql-js reads it", () => {
  const json = JSON.parse(readFileSync("node_modules/@octokit/graphql-schema/schema.json", "utf8"));
  const ours = buildSchema(introspectionToSdl(json), { assumeValidSDL: true });
  expect(printSchema(ours) === printSchema(buildClientSchema(json.data ?? json))).toBe(true);
});

test("descriptions and reasons keep their exact text", () => {
  const unit = fc.constantFrom('"', '"""', "\\", "\n", "\r", " ", "\t", "a", "🚲", "\0", "\u2028", "#", "$&");
  const property = fc.property(fc.string({ unit, minLength: 1 }), (text) => {
    const field = { name: "a", type: INT, description: text, isDeprecated: true, deprecationReason: text };
    const built = buildSchema(introspectionToSdl(withFields([{ ...field, args: [field] }])));
    const { a } = built.getQueryType().getFields();
    expect([a.description, a.deprecationReason, a.args[0].description]).toEqual([text, text, text]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ["{a: [1]}", "x: Json! = {a: [1]}"],
  ['{"a": "b", "c": {"d": null}}', 'x: Json! = {a: "b", c: {d: null}}'],
  [5, "x: Json! = 5"],
  ["1 # note", "x: Json! = 1"],
  ["2020-01-01T00:00", "x: Json"],
  ["", "x: Json"],
  ["1) { } type Extra {", "x: Json"],
])("the default %j", (defaultValue, printed) => {
  const args = [{ name: "x", type: { kind: "NON_NULL", ofType: { kind: "SCALAR", name: "Json" } }, defaultValue }];
  expect(introspectionToSdl(withFields([{ name: "a", type: INT, args }]))).toBe(
    `type Query {\n  a(${printed}): Int\n}\n`,
  );
});

test("members that no document could name are left out", () => {
  const values = { kind: "ENUM", name: "E", enumValues: [{ name: "2D" }, { name: "true" }, { name: "OK" }] };
  const fields = [
    { name: "a-b\ntype X", type: INT },
    { name: "ok", type: INT, args: [{ name: "$", type: INT }] },
  ];
  const sdl = introspectionToSdl(withFields(fields, values));
  expect(normal(sdl)).toBe(normal("type Query { ok: Int } enum E { OK }"));
  expect(sdl).toContain('# Left out, as its name is not valid: "2D"');
});

test.each([
  [null, /not a JSON object/],
  [{ name: "package" }, /has no "__schema"/],
  [{ data: null, errors: [{ message: "Denied" }] }, /holds the error "Denied"/],
  [{ __schema: {} }, /has no "types"/],
  [{ __schema: { types: [] } }, /lists no types/],
  [{ types: [{ name: "A" }] }, /A has no known "kind"/],
  [{ types: [{ name: "A", kind: "OBJECT" }] }, /A has no "fields"/],
  [{ types: [{ name: "A { }", kind: "SCALAR" }] }, /not valid GraphQL: "A \{ \}"/],
  [withFields([{ name: "a", type: { kind: "LIST" } }]), /cuts short the type of "a"/],
])("refuses %j", (json, message) => {
  expect(() => introspectionToSdl(json)).toThrow(message);
});

test("a spoiled result gives SDL that parses, or a UserError", () => {
  const { __schema } = introspectionFromSchema(schema);
  const text = JSON.stringify({ ...__schema, types: __schema.types.filter(({ name }) => !name.startsWith("__")) });
  const places = (node) =>
    node instanceof Object ? Object.keys(node).flatMap((key) => [[node, key], ...places(node[key])]) : [];
  const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom("\ud800", "a b", "NON_NULL", undefined));
  const property = fc.property(fc.nat(), junk, (index, value) => {
    const json = JSON.parse(text);
    const all = places(json);
    const [node, key] = all[index % all.length];
    node[key] = value;
    try {
      parse(introspectionToSdl(json));
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});
