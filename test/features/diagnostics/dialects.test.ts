import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { fixture, ts } from "../../support/fixture";
import { project } from "../generate/rig";

const manifest = (name) => JSON.stringify({ dependencies: { [name]: "1" } });

test.each([
  ["@apollo/client", '{ books @connection(key: "k") { id @export(as: "id") ... @nonreactive { title } } }'],
  ["urql", "{ books { title @_optional } item @populate }"],
  ["gql.tada", "fragment F on Book @_unmask { weight @_required }"],
  [
    "react-relay",
    `query Q($n: Int) { item { __id } ...F @arguments(length: $n) }
     fragment F on Query @argumentDefinitions(length: { type: "Int" }) { books(first: $length) { weight @required(action: LOG) } }`,
  ],
  [
    "houdini",
    `query Q { ...F @with(n: 1) books { ...All_insert @prepend id @Book_delete } }
     fragment F on Query @arguments(n: { type: "Int" }) { some: books(first: $n) @list(name: "All") { id } }`,
  ],
])("%s's additions pass only in a project that uses it", async (name, body) => {
  const f = await fixture({ "uses/package.json": manifest(name), "uses/a.ts": ts(body), "other/a.ts": ts(body) });
  expect(f.problems("uses/a.ts")).toEqual([]);
  expect(f.problems("other/a.ts").join()).toContain("unknown-directive");
});

test.each([
  ["@apollo/client", '{ books @conection(key: "k") { id } }', "unknown-directive: conection"],
  ["@apollo/client", "{ books { inBasket @client nope } }", "unknown-field: nope"],
  [
    "@apollo/client",
    "{ basket(id: 1) @client { size } books { ... on Book @client { a } nope } }",
    "unknown-field: nope",
  ],
  ["@apollo/client", "{ books { __id } }", "unknown-field: __id"],
  ["react-relay", "{ books { weight @required(action: SHOUT) } }", "invalid-value: SHOUT"],
  ["react-relay", "{ ...F @arguments(n: $n) } fragment F on Query { item { id } }", "undefined-variable: $n"],
  ["houdini", '{ books @list(name: "All") { ...Al_insert } }', "unknown-fragment: Al_insert"],
])("with %s, %s gives %s", async (name, body, problem) => {
  expect((await fixture({ "package.json": manifest(name), "a.ts": ts(body) })).problems("a.ts")).toEqual([problem]);
});

test("an import reveals the client, and configuration overrides detection", async () => {
  const source = `import { gql } from "@apollo/client/core";\n${ts('{ books @connection(key: "k") { __id } }')}`;
  expect((await fixture({ "a.ts": source })).problems("a.ts")).toEqual(["unknown-field: __id"]);
  const config = "schema: schema.graphql\nextensions: { gqlens: { clients: [relay] } }";
  expect((await fixture({ "a.ts": source, ".graphqlrc.yml": config })).problems("a.ts")).toEqual([]);
});

const POST = '@rest(type: "Person", path: "people", method: "POST")';

test.each([
  ["react-relay", 'query Q @exec_time_resolvers(enabledProvider: "p") @__debug { item { __token } }', []],
  [
    "react-relay",
    "query Q @relay_test_operation(emitRawText: true) @preloadable(hackPreloader: true) { item { id } }",
    [],
  ],
  ["urql", "query Q($n: String) @_a { books @_relayPagination(x: 1) { title @_cut(to: $n, by: [A]) } }", []],
  [
    "urql",
    "{ books { nope @_cut(to: $n) title @cut } }",
    ["unknown-field: nope", "undefined-variable: $n", "unknown-directive: cut"],
  ],
  ["@apollo/client", "{ books { title @_cut } }", ["unknown-directive: _cut"]],
  ["@apollo/client", `mutation M($input: [New!]!) { add(input: $input) ${POST} { name } }`, []],
  ["@apollo/client", `mutation M($input: New!) { __typename ... { add ${POST} { name } } }`, []],
  ["@apollo/client", "mutation M($to: Place) { move(to: $to) @client }", []],
  ["@apollo/client", `mutation M { add ${POST} { name } rate }`, ["unknown-operation-type: mutation"]],
  ["@apollo/client", "query Q($at: Place) { item @client { ...F } } fragment F on Item { near(to: $at) }", []],
  ["@apollo/client", 'query Q($n: String) { books(first: $n) @rest(path: "b") { id } }', []],
  ["@apollo/client", 'query Q($f: Builder, $b: Body) { a @rest(pathBuilder: $f, bodyKey: "b") { id } }', []],
  [
    "@apollo/client",
    'query Q($id: ID, $old: ID, $p: ID, $input: ID) { a @rest(path: "p/{args.id}/:old") { id } }',
    ["unused-variable: $p", "unused-variable: $input"],
  ],
  [
    "@apollo/client",
    'query Q($a: Only, $b: Both) { a(a: $a, b: $b) @rest(path: "a") { id } books(title: $b) { nope } }',
    ["unknown-type: Both", "unknown-field: nope"],
  ],
])("with %s, %s gives %j", async (name, body, problems) => {
  expect((await fixture({ "package.json": manifest(name), "a.ts": ts(body) })).problems("a.ts")).toEqual(problems);
});

test("urql's local directives are not sent, nor the variables that only they use", async () => {
  const { generate, read } = project({
    "package.json": manifest("urql"),
    "src/a.ts": ts("query A($n: Int) { books { title @_cut(to: $n) } }"),
  });
  expect((await generate()).problems).toBeUndefined();
  expect(read("src/a.decoders.ts")).toContain(print(parse("query A { books { title } }")));
});
