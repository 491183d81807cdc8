import picomatch from "picomatch";
import { expect, test } from "vitest";
import { FILES_TO_READ, fileShowsGraphql, sourceShowsGraphql, TELLING_FILES } from "../../client/graphql-signs";
import { CONFIG_NAMES } from "../../server/config/names";
import { hasLookalike } from "../../server/hosts/javascript/looks";

test("every configuration that the server reads is a sign", () => {
  const { typescript: _, ...tools } = CONFIG_NAMES;
  const isTelling = picomatch(TELLING_FILES, { dot: true });
  expect(Object.values(tools).flatMap((names) => names.filter((name) => !isTelling(`app/${name}`)))).toEqual([]);
  expect(isTelling("app/tsconfig.json")).toBe(false);
});

test.each([
  "post(`query Me { me { id } }`)",
  'post("{ me { id } }")',
  "post('mutation($a: Int) { add(a: $a) }')",
  'post("\\n query\\n{ me }")',
  "post(`\n # Who\n ${PART}\n query Get${NAME} { me }`)",
  "post(`query ${name} { me }`)",
  "post(`{ id name }`)",
  'post("{user(id: 1) {id}}")',
  "const part = `fragment A on B { id }`",
  'const typeDefs = `"""Root"""\ntype Query { a: Int }`',
])("what the server takes for GraphQL is a sign: %s", (text) => {
  expect(hasLookalike(text)).toBe(true);
  expect(sourceShowsGraphql(text)).toBe(true);
});

test.each([
  ["gql``", true],
  ["using GraphQLClient", true],
  ["<page-query></page-query>", true],
  ['db.query("select 1"); format("{name}"); css`{ color: red }`', false],
  ['const { query } = request; if (kind === "query") { run(); }', false],
])("%s: %s", (text, expected) => expect(sourceShowsGraphql(text)).toBe(expected));

test.each([
  ["package.json", '{ "dependencies": { "@apollo/client": "4" } }', true],
  ["package.json", '{ "dependencies": { "urql": "4" } }', true],
  ["package.json", '{ "dependencies": { "react": "19" } }', false],
  ["Project.toml", '[deps]\nGraphQLClient = "1"', true],
  ["Project.toml", '[deps]\nJSON3 = "1"', false],
  ["apiSchema.json", '{ "data": { "__schema": {} } }', true],
  ["user.schema.json", '{ "$schema": "", "type": "object" }', false],
])("%s with %s: %s", (name, text, expected) => {
  expect(picomatch(FILES_TO_READ)(`app/${name}`)).toBe(true);
  expect(fileShowsGraphql(`/app/${name}`, text)).toBe(expected);
});
