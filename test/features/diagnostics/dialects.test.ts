import { expect, test } from "vitest";
import { fixture, ts } from "../../support/fixture";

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
