import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { callFixesAt } from "../../../server/features/actions/call-fixes";
import { gqlens } from "../../support/cli";
import { applyEdits } from "../../support/edits";
import { fixture, folder } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

const piece = (text) => `@gql_str("${text}", false)`;
const FRAGMENTS = `const BITS = ${piece("fragment Bits on Book { id }")}
const CARD = ${piece("fragment Card on Book { title ...Bits }")}
const WHOLE = ${piece("fragment Whole on Book { ...Bits }")} * BITS`;
const page = (selections) => piece(`query Page { books { ${selections} } }`);

const CASES = [
  [`${page("...Bits")} * BITS`, []],
  [`BITS * "\\n" * ${page("...Card")} * CARD`, []],
  [`(@gql_str "{ books { ...Whole } }" false) * WHOLE`, []],
  [`${page("titel ...Bits")} * BITS`, ["unknown-field: titel"]],
  [`${piece("{ books { titel ...Bits } }")} * BITS`, ["unknown-field: titel"]],
  [page("titel ...Bits"), ["unknown-field: titel"]],
  [piece("fragment Own on Book { titel }"), ["unknown-field: titel"]],
  [`${page("author { ...Bits }")} * BITS`, ["impossible-spread: Bits"]],
  [`${page("...Bist")} * BITS`, ["unknown-fragment: Bist"]],
  [`${page("...Card")} * CARD`, ["fragment-not-included: Card"]],
  [`${page("...Bits ...Card")} * BITS`, ["fragment-not-included: Card"]],
  [`${page("...Bits")} * BITS * CARD`, ["unused-fragment: CARD"]],
  [`${page("...Whole")} * WHOLE * BITS`, ["duplicate-fragment: WHOLE"]],
  [`const PAGE = ${page("...Bits")}\nGraphQLClient.execute(c, PAGE; variables)`, ["fragment-not-included: Bits"]],
  [`GraphQLClient.execute(c, ${page("...Bits")})`, ["fragment-not-included: Bits"]],
  [`const PAGE = ${page("...Bits")}\nGraphQLClient.execute(c, PageDocument)`, []],
  [`const PAGE = ${page("...Card")} * CARD\nGraphQLClient.execute(c, PAGE * BITS)`, []],
  [`${page("...Card ...Made")} * CARD * more()`, []],
  [`${page("...Card")} * CARD * Other.BITS`, []],
  [`f(BITS) = ${page("...Card")} * BITS`, []],
  ['gql"{ books { titel ...Card } }"false * CARD', ["unknown-field: titel", "fragment-not-included: Card"]],
  [piece("query Other { nope }"), []],
];

test.each(CASES)("beside its fragments: %s", async (code, problems) => {
  const disk = await fixture({ "a.jl": `using GraphQLClient\n${FRAGMENTS}\n${code}` });
  expect(disk.problems("a.jl")).toEqual(problems);
});

test.each(CASES)("with fragments in another file: %s", async (code, problems) => {
  const disk = await fixture({
    "Shop.jl": 'module Shop\nusing GraphQLClient\ninclude("bits.jl")\ninclude("a.jl")\nend',
    "bits.jl": FRAGMENTS,
    "a.jl": code,
  });
  expect(disk.allProblems()).toEqual(problems.length > 0 ? { "a.jl": problems } : {});
});

const LONE = 'gql"fragment Bits on Book { id }"';
const REFUSED = ["refused-by-macro: Bits"];

test.each([
  [`using GraphQLClient: @gql_str\n${LONE}`, REFUSED],
  [`import GraphQLClient as GQL\nGQL.${LONE}`, REFUSED],
  ['import GraphQLClient\nGraphQLClient.@gql_str "fragment Bits on Book { id }"', REFUSED],
  ['import GraphQLClient\n@GraphQLClient.gql_str("fragment Bits on Book { id }")', REFUSED],
  [`using GraphQLClient\nmacro gql_str(text)\n text\nend\nGraphQLClient.${LONE}`, REFUSED],
  [`using GraphQLClient\nmacro gql_str(text)\n text\nend\n${LONE}`, []],
  [`using GraphQLClient\nusing .Own: @gql_str\n${LONE}`, []],
  [`using GraphQLClient\nOwn.${LONE}`, []],
  [`using GraphQLClient: Client\n${LONE}`, []],
  [`using GraphQLClient\nmodule Inner\n${LONE}\nend`, []],
  [LONE, []],
  ['using GraphQLClient\ngql"{ books { ...Nope } }"', ["unknown-fragment: Nope"]],
  ['using GraphQLClient\ngql"{ books { id( } }"', ["syntax: }"]],
])("whose macro: %s", async (code, problems) => {
  expect((await fixture({ "a.jl": code })).problems("a.jl")).toEqual(problems);
});

test("a macro of one's own in another file of the module ends the refusals", async () => {
  const disk = await fixture({ "M.jl": 'using GraphQLClient\ninclude("own.jl")\ninclude("a.jl")', "a.jl": LONE });
  expect(disk.allProblems()).toEqual({ "a.jl": REFUSED });
  disk.write("own.jl", "macro gql_str(text) text end");
  await disk.changed("own.jl");
  expect(disk.allProblems()).toEqual({});
});

test("the remedy names the constant to join", async () => {
  const { diagnostics } = await fixture({ "a.jl": `using GraphQLClient\n${FRAGMENTS}\ngql"{ books { ...Bits } }"` });
  expect(diagnostics("a.jl")[0].message).toContain('Write @gql_str("…", false) * BITS');
});

test.each([
  ['gql"fragment Own on Book { id }"', piece("fragment Own on Book { id }")],
  ['gql"query Page { books { ...Card } }"', `${page("...Card")} * CARD * BITS`],
  ['gql"query Page { books { ...Whole } }"', `${page("...Whole")} * WHOLE`],
  [`${page("...Card")} * CARD`, `${page("...Card")} * BITS * CARD`],
  [
    'GraphQLClient.gql"""\n  query($n: Int) { books(first: $n, title: "a\\n") { ...Bits } }\n"""',
    'GraphQLClient.@gql_str("""\n  query(\\$n: Int) { books(first: \\$n, title: "a\\\\n") { ...Bits } }\n""", false) * BITS',
  ],
  ['query(c, "books"; output_fields=[:id])', 'query(c, "books"; output_fields=["id"])'],
  [
    'query(c, "books"; output_fields="id", query_args=Dict(:first => 1))',
    'query(c, "books"; output_fields="id", query_args=Dict("first" => 1))',
  ],
  [
    'query(c, "find"; output_fields="id", query_args=Dict("filter" => Dict("shelf" => GQLEnum("NEW"))))',
    'query(c, "find"; output_fields="id", query_args=Dict("filter" => Dict("shelf" => "NEW")))',
  ],
  [
    'query(c, "find"; output_fields="id", query_args=Dict("filter" => Dict("shelf" => "NWE")))',
    'query(c, "find"; output_fields="id", query_args=Dict("filter" => Dict("shelf" => "NEW")))',
  ],
])("the fix of %s leaves nothing to report", async (code, fixed) => {
  const head = `using GraphQLClient\n${FRAGMENTS}\n`;
  const disk = await fixture({ "schema.graphql": RICH_SCHEMA, "a.jl": head + code });
  const [fix] = callFixesAt(disk.workspace, disk.file("a.jl"), disk.diagnostics("a.jl")[0]);
  expect(applyEdits(head + code, fix.edits)).toBe(head + fixed);
  disk.workspace.setText(disk.path("a.jl"), head + fixed);
  expect(disk.problems("a.jl")).toEqual([]);
});

test("the manual's way to share passes with the example, and its generated document holds the fragment", async () => {
  const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
  const [, code] = /## Sharing fragments.*?```julia\n(.*?)```/s.exec(read("docs/julia.md"));
  const disk = folder({
    "schema.graphql": read("examples/countries/schema.graphql"),
    "atlas.jl": read("examples/countries/src/atlas.jl") + code,
  });
  expect((await gqlens(disk.root, ["check"])).stderr).toContain("3 documents in 1 file: 0 errors, 0 warnings");
  expect((await gqlens(disk.root, ["generate"])).status).toBe(0);
  expect(readFileSync(`${disk.root}/atlas.decoders.jl`, "utf8")).toMatch(
    /const CountryDocument = """[^"]*fragment Place on Country/,
  );
});

test("what the macro refuses fails the check, and is generated all the same", async () => {
  const code = `using GraphQLClient\n${LONE}\ngql"query Page { books { ...Bits } }"`;
  const disk = folder({ "schema.graphql": RICH_SCHEMA, "a.jl": code });
  expect((await gqlens(disk.root, ["check"])).status).toBe(1);
  expect((await gqlens(disk.root, ["generate"])).status).toBe(0);
  expect(readFileSync(`${disk.root}/a.decoders.jl`, "utf8")).toContain("const PageDocument");
});
