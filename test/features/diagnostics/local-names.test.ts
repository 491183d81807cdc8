import { expect, test } from "vitest";
import { fixture, ts } from "../../support/fixture";

const using = (name) => ({ "package.json": JSON.stringify({ dependencies: { [name]: "1" } }) });

test("Apollo's local types may be named, for as long as a template defines them", async () => {
  const f = await fixture({
    ...using("@apollo/client"),
    "local.ts": ts("type Cart { id: ID } input Place { row: Int }"),
    "a.ts":
      ts("query Q($at: Place) { cart(at: $at) @client { id } }") +
      ts("fragment C on Cart { id }", "c") +
      ts("fragment D on Carts { id }", "d"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-type: Carts"] });
  f.remove("local.ts");
  await f.changed("local.ts");
  expect(f.problems("a.ts")).toEqual(["unknown-type: Cart", "unknown-type: Carts"]);
});

test("a Relay resolver adds its field to its own type alone", async () => {
  const f = await fixture({
    ...using("react-relay"),
    "blurb.ts": "/**\n * @RelayResolver Book.blurb(length: Int): String\n */\nexport function blurb() {}",
    "a.ts": ts("{ books { blurb(length: 3) author { x: blurb } nope } }"),
  });
  expect(f.diagnostics("a.ts").map(({ message }) => /"\w+" on type "\w+"/.exec(message)[0])).toEqual([
    '"blurb" on type "Author"',
    '"nope" on type "Book"',
  ]);
});

test.each([
  "@relayField Book.summary: String",
  "@relayField Item.summary: String",
  "@RelayResolver\n * @onType Book\n * @fieldName summary",
  "@RelayResolver\n * @fieldName summary\n * @rootFragment Bits\n * @onInterface Item",
])("the docblock %j adds a field to Book", async (tags) => {
  const f = await fixture({
    ...using("react-relay"),
    "summary.ts": `/**\n * ${tags}\n */\nexport function summary() {}`,
    "pet.ts": "/**\n * @relayType Pet\n */\nexport function Pet() {}",
    "a.ts": ts("{ books { summary author { x: summary } } }") + ts("fragment P on Pet { id }", "p"),
  });
  expect(f.diagnostics("a.ts").map(({ message }) => message)).toEqual([expect.stringContaining('type "Author"')]);
});

test("Houdini's component fields are known, from a fragment or from a property's type", async () => {
  const f = await fixture({
    ...using("houdini"),
    "cover.tsx": 'type Props = { book: GraphQL<`{ ... on Book @componentField(field: "Cover") { id } }`> };',
    "card.ts": ts(
      'fragment F on Author @arguments(n: { type: "Int" }) @componentField(prop: "a", field: "Card") { id }',
    ),
    "a.ts": ts("{ books { Cover Card author { Card(n: 1) } } }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: Card"] });
});

const SCALARS = 'runtimeScalars: { Viewer: { type: "String", resolve: ({ session }) => session.name } }';

test.each([
  [SCALARS, {}],
  [`features: { ${SCALARS} }`, { ".graphqlrc.yml": "schema: schema.graphql" }],
])("a Houdini runtime scalar is checked as the type that it stands for (%#)", async (settings, files) => {
  const f = await fixture({
    ...files,
    "houdini.config.js": `export default { ${settings} };`,
    "a.ts": ts("query Q($a: Viewer!, $b: Viewer, $c: Viewers) { books(title: $a, first: $b, ids: $c) { id } }"),
  });
  expect(f.allProblems()).toEqual({ "a.ts": ["unknown-type: Viewers", "variable-type-mismatch: $b"] });
});

test.each([
  ["gatsby", ["unknown-fragment: Nope"]],
  ["urql", ["unknown-fragment: GatsbyImageSharpFluid", "unknown-fragment: Nope"]],
])("the fragments of Gatsby's plugins in a project that uses %s", async (name, expected) => {
  const f = await fixture({ ...using(name), "a.ts": ts("{ books { ...GatsbyImageSharpFluid ...Nope } }") });
  expect(f.problems("a.ts")).toEqual(expected);
});

test("a fragment that is only spread under @client may select what the server lacks", async () => {
  const f = await fixture({
    "a.ts": ts("{ current @client { ...Outer } books { ...Inner @client } }"),
    "bits.ts": ts("fragment Outer on Book { starred ...Inner } fragment Inner on Book { inBasket }"),
  });
  expect(f.allProblems()).toEqual({});
  f.write("b.ts", ts("{ books { ...Inner } }"));
  await f.changed("b.ts");
  expect(f.allProblems()).toEqual({ "bits.ts": ["unknown-field: inBasket"] });
});

test("a @client field is checked on the types that local SDL extends, and only there", async () => {
  const f = await fixture({
    "apollo.config.js":
      'module.exports = { client: { service: { name: "a", localSchemaFile: "schema.graphql" }, includes: ["src/**/*"] } };',
    "src/local.graphql": "extend type Book { picked: Boolean! }",
    "src/a.ts": ts("query A { books { title @client picked @client pickd @client author { starred @client } } }"),
  });
  expect(f.allProblems()).toEqual({ "src/a.ts": ["unknown-field: pickd"] });
  f.write("src/local.graphql", "extend type Book { pickd: Boolean! }");
  await f.changed("src/local.graphql");
  expect(f.allProblems()).toEqual({ "src/a.ts": ["unknown-field: picked"] });
});
