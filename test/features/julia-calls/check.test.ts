import fc from "fast-check";
import { expect, test } from "vitest";
import { callFixesAt } from "../../../server/features/actions/call-fixes";
import { complete } from "../../../server/features/completion";
import { explainFile } from "../../../server/features/explain";
import { allProblems, fixture, load } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

const project = (files) => fixture({ "schema.graphql": RICH_SCHEMA, ...files });
const using = (code) => project({ "a.jl": `using GraphQLClient\n${code}\n` });
const BAD = 'query(client, "bokos")';
const FOUND = ["unknown-field: bokos"];

test.each([
  ['query("bokos")', FOUND],
  ['query("bokos")::Reply', FOUND],
  ['query(Client(url), Alias("all", "bokos"), Vector{Book})', FOUND],
  ['println("$(query(c, "bokos").data)")', FOUND],
  ['query(c, "book s")', ["unknown-field: book s"]],
  [
    'query(c, "books"; output_fields="titel", query_args=Dict("frist" => 1))',
    ["unknown-field: titel", "unknown-argument: frist"],
  ],
  ['query(c, "books", output_fields="id", query_args=Dict{Symbol,Any}(:frist => 1))', ["unknown-argument: frist"]],
  ['query(c, "books", output_fields="id", query_args=Dict(["frist" => 1]))', ["unknown-argument: frist"]],
  [
    'query(c, "find", output_fields="id", query_args=Dict("filter" => Dict("shelf" => s, "not" => (shelf=s, titel=t))))',
    ["invalid-value: titel"],
  ],
  ['query(c, "find", output_fields="id", query_args=Dict("filter" => Dict("title" => t)))', ["invalid-value: filter"]],
  [
    'query(c, "find", output_fields="id", query_args=Dict("filter" => Dict("shelf" => GQLEnum("NWE"), "code" => "a")))',
    ["invalid-value: NWE", "deprecated: code"],
  ],
  ['query(c, "book")', ["missing-argument: book"]],
  // A book has a field of an interface type, which the library cannot select by itself.
  ['query(c, "books")', ["missing-selection: books"]],
  ['query(c, "books", query_args=Dict(), output_fields=String[])', ["missing-selection: books"]],
  // This one throws nothing: the server gets [12].
  [
    'query(c, "books", output_fields="id", direct_write=true, query_args=Dict("ids" => [1, 2]))',
    ["invalid-call: [1, 2]"],
  ],
  [
    'query(c, "books", output_fields=Any["isbn", Dict("author" => ["nmae", Alias("b", "boi")])])',
    ["deprecated: isbn", "unknown-field: nmae", "unknown-field: boi"],
  ],
  ['query(c, "books", output_fields=[\n"id"\n"titel"\n])', ["unknown-field: titel"]],
  ['query(c, "books", output_fields="id\\nauthor { nmae }")', ["unknown-field: nmae"]],
  ['query(c, "books", output_fields=[more..., "titel"])', ["unknown-field: titel"]],
  [
    'query(c, "books", output_fields=["author", Dict("id" => "x")])',
    ["missing-selection: author", "unexpected-selection: id"],
  ],
  ['query(c, "books", output_fields="author { name")', ["syntax: author { name"]],
  ['query(c, "hits", output_fields=Dict("... on Film" => "pages"))', ["unknown-field: pages"]],
  [
    'mutate(c, "rate", Dict("id" => 1, "stars" => 2, "star" => 2), output_fields="txet")',
    ["unknown-argument: star", "unknown-field: txet"],
  ],
  ['mutate("rate", args)', ["missing-selection: rate"]],
  [
    'open_subscription(c, "bookAdded", sub_args=Dict("x" => 1), output_fields="id") do r\n true\nend',
    ["unknown-argument: x"],
  ],
  ['open_subscription(r -> true, c, "bookAded")', ["unknown-field: bookAded"]],
  [
    'introspect_object(c, "Boko"); introspect_object("Shelf"); introspect_object("Filter")',
    ["unknown-type: Boko", "unknown-type: Shelf"],
  ],
  [`function f()\n query = "x"\nend\ng(c) = ${BAD}`, FOUND],
])("%s", async (code, problems) => {
  expect((await using(code)).problems("a.jl")).toEqual(problems);
});

test.each([
  'query(c, "books", query_args=Dict(), output_fields=fields)',
  'query(c, name, output_fields="x")',
  'query(c, "bo$rest"); query(c, "bo" * rest); query(c, names["x"]); query(c, f("a", "b"))',
  'query(c, "book"; query_args, output_fields)',
  'query(c, "book"; options...)',
  'query(c, "book", query_args=Dict(key => 1), output_fields=fields["x"])',
  'query(c, "book", query_args=merge(Dict("x" => 1), more), output_fields=["x$i" for i in 1:2])',
  'query(c, "find", output_fields="id", query_args=Dict("key" => Dict("id" => 1), "filter" => Dict(rest...)))',
  'query(c, "books", query_args=Dict("ids" => ["a", b]), output_fields=["author {", "name", "}", Dict(k => "x")])',
  'query(c, "books", output_fields=[Alias(a, "id"), Alias(b, "title"), Alias("x", name), ""])',
  `# ${BAD}\n#= ${BAD} =#\nDB.${BAD}`,
  `${BAD} # gqlens-ignore\n# gqlens-ignore unknown-field\n${BAD}`,
  `query(db, sql) = 1\n${BAD}`,
  `${BAD}\nfunction query(db, sql)\nend`,
  `using LibPQ: query\n${BAD}`,
  `f(query) = ${BAD}\nmap(fs) do query\n ${BAD}\nend`,
  `module Other\n${BAD}\nend`,
])("silent: %s", async (code) => {
  const { problems } = await using(`${code}\nintrospect_object("Sentinel")`);
  expect(problems("a.jl")).toEqual(["unknown-type: Sentinel"]);
});

test.each([
  [`using JSON3,\n  GraphQLClient\n${BAD}`, FOUND],
  [`using GraphQLClient: Client, query\n${BAD}`, FOUND],
  [`import GraphQLClient.query\n${BAD}`, FOUND],
  ['import GraphQLClient: query as ask\nask("bokos")', FOUND],
  [`import GraphQLClient as GQL\nGQL.${BAD}`, FOUND],
  [`import GraphQLClient\nconst GQL = GraphQLClient\nquery(x) = GQL.${BAD}`, FOUND],
  [`import GraphQLClient\n${BAD}`, []],
  [`using GraphQLClient: Client\n${BAD}`, []],
  [`# using GraphQLClient\n${BAD}`, []],
])("imports: %s", async (code, problems) => {
  expect((await project({ "a.jl": code })).problems("a.jl")).toEqual(problems);
});

test("messages and severities are those of any document", async () => {
  const { diagnostics } = await project({
    ".graphqlrc.yml": "schema: schema.graphql\nextensions: { gqlens: { rules: { unknown-field: warning } } }",
    "a.jl": 'using GraphQLClient\nquery("boo-ks")',
  });
  const message = 'Cannot query field "boo-ks" on type "Query". Did you mean "books" or "book"?';
  expect(diagnostics("a.jl")).toMatchObject([{ severity: "warning", message }]);
});

test("an included file follows its module as that changes, like a cold start", async () => {
  const module = (head) => `module M\n${head}\ninclude(joinpath(@__DIR__, "api", "all.jl"))\nend`;
  const disk = await project({
    "M.jl": module("using GraphQLClient"),
    "api/all.jl": 'include("books.jl")\ninclude("own.jl")\ninclude("all.jl")',
    "api/books.jl": BAD,
    "script.jl": BAD,
  });
  const expectAll = async (problems) => {
    expect(disk.allProblems()).toEqual(problems);
    expect(allProblems((await load([disk.root])).workspace, disk.root)).toEqual(problems);
  };
  await expectAll({ "api/books.jl": FOUND });
  expect(explainFile(disk.workspace, disk.path("api/books.jl"), 0)).toMatch(/Checked against.*line 1: query "bokos"/s);
  disk.write("api/own.jl", "query(a, b) = 1");
  await disk.changed("api/own.jl");
  await expectAll({});
  disk.remove("api/own.jl");
  await disk.changed("api/own.jl");
  await expectAll({ "api/books.jl": FOUND });
  disk.write("M.jl", module(""));
  await disk.changed("M.jl");
  await expectAll({});
});

test.each([
  ['query(c, "$0")', "books item hits grid book find"],
  ['query(c, "bo$0', "books item hits grid book find"],
  ['query(c, "bo$0)\nprintln("done")', "books item hits grid book find"],
  ['mutate(c, Alias("r", "$0"))', "rate"],
  ['open_subscription("$0")', "bookAdded filmAdded"],
  ['query(c, "books", query_args=Dict("first" => 1, "$0"))', "ids title"],
  ['query(c, "books", query_args=Dict(:t$0', "first ids title"],
  ['mutate(c, "rate", Dict("s$0"\nx = 1', "id stars"],
  ['query(c, "find", query_args=Dict("filter" => Dict("$0" => 1)))', "shelf title not code"],
  ['query(c, "find", query_args=Dict("filter" => Dict("shelf" => GQLEnum("$0"))))', "NEW USED"],
  ['query(c, "find", query_args=Dict("filter" => Dict("shelf" => "$0")))', "NEW USED"],
  ['query(c, "books", output_fields=["id", Dict("author" => ["$0"', "id name bio __typename"],
  ['query(c, "books", output_fields="author { id $0}", query_args=a)', "id name bio __typename"],
  ['introspect_object(c, "$0")', "Item Book Film Author Review Query Subscription Filter Key Mutation"],
  ['query(c, Alias("$0", "books"))', ""],
  ['query(c, "books", query_args=Dict("title" => "$0"))', ""],
])("completes %s", async (code, labels) => {
  const { file, offset } = (await using(code)).cursor;
  expect((complete(file, offset)?.items ?? []).map(({ text }) => text).join(" ")).toBe(labels);
});

test("completion and the quick fix replace the name alone", async () => {
  const { workspace, cursor } = await using('query(c, "books", output_fields="id\\nti$0tel pages")');
  const { start, end } = complete(cursor.file, cursor.offset);
  expect(cursor.file.text.slice(start, end)).toBe("titel");
  const [fix] = callFixesAt(workspace, cursor.file, { start: cursor.offset, end: cursor.offset });
  expect(fix.edits).toEqual([{ path: cursor.file.path, start, end, text: "title" }]);
});

test("any damage to a call leaves results inside the file", async () => {
  const { workspace, path, diagnostics } = await using("");
  const whole =
    'query(c, Alias("a", "find"); query_args=Dict(:filter => (shelf=1,)), output_fields=["id", Dict("author" => "x")])';
  const place = fc.nat(whole.length);
  const damage = fc.constantFrom("", '"', "(", ")", "[", "{", "\n", "$", "\\", ",", "=>", ":");
  fc.assert(
    fc.property(place, fc.nat(8), damage, (at, length, piece) => {
      const text = `using GraphQLClient\n${whole.slice(0, at)}${piece}${whole.slice(at + length)}`;
      workspace.setText(path("a.jl"), text);
      const spans = [...diagnostics("a.jl"), complete(workspace.file(path("a.jl")), at + 20) ?? []].flat();
      for (const { start, end } of spans) expect(start >= 20 && start <= end && end <= text.length).toBe(true);
    }),
    { seed: 7, numRuns: 300 },
  );
});
