import { buildSchema, graphqlSync } from "graphql";
import { expect, test } from "vitest";
import { UserError } from "../../../server/base/errors";
import { buildOperation } from "../../../server/features/build";
import { RICH_SCHEMA } from "../../support/schema";
import { expectValid, lazy } from "./support";

const SDL = `${RICH_SCHEMA}
scalar JSON
scalar Long
enum Order { OLD @deprecated  UP  DOWN }
input Tree { kids: [Tree!]!  order: Order!  key: Key! }
input Expr @oneOf { not: Expr  old: Int @deprecated  value: Int }
type BookConnection { nodes: [Book!]!  total: Int! }
type Shop { name: String  near(km: Int!): [Author]  stock(first: Int, last: Int): BookConnection }
type Cat { size: Int  tag: ID!  home: Flat  catSize: Int }
type Dog { size: String  tag: ID  home: Farm }
type Flat { area: Int }
type Farm { area: Float }
union Pet = Cat | Dog
extend type Query {
  shop: Shop  pets: [Pet]  count: Int  stock(first: Int, last: Int): BookConnection
  plant(tree: Tree!, expr: Expr!): Int
  echo(json: JSON, long: Long, id: ID, int: Int, float: Float, text: String, order: Order): String
}`;

function build(field, request = {}, sdl = SDL) {
  const built = buildOperation(lazy(sdl), { field, ...request });
  expectValid(buildSchema(sdl), built);
  return { ...built, line: built.text.replace(/\s+/g, " ").trim(), values: JSON.parse(built.variables) };
}

test("the default selection stops at the depth and at deprecations, and says so", () => {
  const { line, values, notes } = build("Query.book", { depth: 1 });
  expect(line).toBe("query Book($id: ID!) { book(id: $id) { id title pages weight shelf printedAt blurb } }");
  expect(values).toEqual({ id: "" });
  expect(notes).toEqual([
    "Left out, as they are deprecated: isbn.",
    "Left out at the depth limit: related, author, reviews.",
    "Given a placeholder value: id.",
  ]);
});

test("it stops at recursion, at required arguments and at connections", () => {
  expect(build("Query.item", { depth: 9 }).notes[0]).toBe("Left out, as they lead back to a type above them: related.");
  expect(build("Query.shop")).toMatchObject({
    line: "query Shop { shop { name } }",
    notes: ["Left out, as they need arguments: near.", "Left out, as they need a page size: stock."],
  });
});

test.each([
  ["query.count", {}, "query Count { count }"],
  ["Query.count", { alias: "all_books" }, "query AllBooks { all_books: count }"],
  ["subscription.filmAdded", { depth: 1 }, "subscription FilmAdded { filmAdded { id title minutes } }"],
  ["Query.books", { fields: "n:title,author.name,author.id" }, "{ books { n: title author { name id } } }"],
  [
    "Query.books",
    { fields: "reviews, a: author { id, n: name }" },
    "{ reviews { stars text } a: author { id n: name } }",
  ],
  ["Query.books", { fields: "isbn,id,id" }, "{ books { isbn id } }"],
  ["Query.books", { fields: "author{*,id:name}" }, "{ author { bio id: name } }"],
  ["Query.hits", { fields: "Book.pages,name" }, "{ __typename ... on Book { pages } ... on Author { name } }"],
  ["Query.item", { fields: "id,Film" }, "{ __typename id ... on Film { minutes } }"],
  [
    "Query.item",
    { depth: 1 },
    "{ __typename id title ... on Book { pages weight shelf printedAt blurb } ... on Film { minutes } }",
  ],
  ["Query.stock", { fields: "total", inline: true }, "stock(first: 10)"],
  ["Query.stock", { fields: "total", args: '{"last": 2}', inline: true }, "stock(last: 2)"],
  [
    "Query.shop",
    { args: '{"near.km": 3}' },
    "query Shop($nearKm: Int!) { shop { name near(km: $nearKm) { id name bio } } }",
  ],
  ["Query.shop", { fields: "a:near.id,A:near.id" }, "($aKm: Int!, $AKm: Int!)"],
  ["Query.books", { args: '{"ids": 7}', inline: true }, 'books(ids: ["7"])'],
  [
    "Query.find",
    { args: '{"filter": {"not": {"title": null}}}', inline: true },
    "{not: {title: null, shelf: NEW}, shelf: NEW}",
  ],
  ["Query.plant", { inline: true }, 'plant(tree: {kids: [], order: UP, key: {id: ""}}, expr: {value: 0})'],
  [
    "Query.echo",
    { args: '{"int": 3.0, "order": "OLD", "float": 1e3}', inline: true },
    "(int: 3, float: 1e3, order: OLD)",
  ],
])("%s with %j", (field, request, expected) => {
  expect(build(field, request).line).toContain(expected);
});

test("variables of one name are told apart, and a picked argument starts at its default", () => {
  expect(
    build("Query.books", { fields: "blurb,related.Book.blurb", args: '{"blurb.length":1,"related.blurb.length":2}' })
      .values,
  ).toEqual({
    blurbLength: 1,
    blurbLength2: 2,
  });
  expect(build("Query.find", { alsoPassed: ["limit", "key"] }).values).toEqual({ key: { id: "" }, limit: 10 });
});

test("fields that would conflict across fragments get aliases, at any depth", () => {
  const { line, notes } = build("Query.pets");
  expect(line).toContain("... on Dog { dogSize: size dogTag: tag home { farmArea: area } }");
  expect(notes).toEqual([
    expect.stringContaining("Dog.size as dogSize, Dog.tag as dogTag, Dog.home.area as farmArea."),
  ]);
});

test("a root is known by its own name too", () => {
  const sdl = "schema { query: Root mutation: Query } type Root { a: Int } type Query { a: Int }";
  expect(
    ["Root.a", "query.a", "Query.a", "Mutation.a"].map((field) => build(field, {}, sdl).line.split(" ")[0]),
  ).toEqual(["query", "query", "mutation", "mutation"]);
});

test("large integers keep their digits", () => {
  const args = '{"long": 9007199254740993, "id": 12345678901234567890, "json": {"n": [9007199254740995]}}';
  expect(build("Query.echo", { args }).variables.replace(/\s/g, "")).toBe(
    '{"json":{"n":[9007199254740995]},"long":9007199254740993,"id":"12345678901234567890"}',
  );
  expect(build("Query.echo", { args, inline: true }).line).toContain("{n: [9007199254740995]}, long: 9007199254740993");
});

test("an inline string reaches the resolver as it was given", () => {
  const text = 'a "b" \\ \n\t\u0000\u009b ` $x """ 🚲\u2028';
  const source = build("Query.echo", { args: JSON.stringify({ text }), inline: true }).text;
  const { data } = graphqlSync({ schema: buildSchema(SDL), source, rootValue: { echo: (args) => args.text } });
  expect(data.echo).toBe(text);
});

test("JSON that GraphQL cannot spell stays a variable", () => {
  expect(build("Query.echo", { args: '{"json": {"a-b": 1}, "int": 1}', inline: true })).toMatchObject({
    line: "query Echo($json: JSON) { echo(json: $json, int: 1) }",
    notes: [expect.stringContaining("Kept as a variable")],
  });
});

test.each([
  ["Query.boks", {}, 'Query has no field "boks". Did you mean "books"'],
  ["Query.rate", {}, 'Did you mean "Mutation.rate"?'],
  ["Qurey.x", {}, 'Did you mean "Query"?'],
  ["books", {}, 'Did you mean "Query.books"?'],
  ["Query.books.id", {}, "Use Query.books --fields id."],
  ["Query.constructor", {}, 'no field "constructor"'],
  ["Query.books", { depth: 0 }, "whole number from 1"],
  ["Query.books", { depth: Number.NaN }, "whole number from 1"],
  ["Query.books", { alias: "a b" }, "cannot be an alias"],
  ["Query.books", { fields: "__typename:id" }, "cannot be an alias"],
  ["Query.books", { fields: "author.nme" }, 'Author has no field "nme". Did you mean "name"?'],
  ["Query.books", { fields: "id,,title" }, 'has "," where a name belongs'],
  ["Query.books", { fields: "" }, "has the end where a name belongs"],
  ["Query.books", { fields: "id.x" }, "has no fields to select"],
  ["Query.books", { fields: "id,id:title" }, "would name both id and title"],
  ["Query.hits", { fields: "Flim" }, 'Did you mean "Film"?'],
  ["Query.books", { args: "{first: 1}" }, "not JSON"],
  ["Query.books", { args: "[]" }, "not a JSON object"],
  ["Query.books", { args: "[".repeat(9000) }, "nested more than"],
  ["Query.books", { args: '{"frist": 1}' }, 'Did you mean "first"?'],
  ["Query.books", { args: '{"first": 1, "first": 2}' }, "twice"],
  ["Query.books", { args: '{"first": 2147483648}' }, "An Int is a whole number"],
  ["Query.books", { args: '{"first": "1"}' }, 'cannot be "1"'],
  ["Query.books", { args: '{"ids": [null]}' }, '"ids[0]" is of type ID!'],
  ["Query.books", { args: '{"title": "\\ud800"}' }, "surrogate"],
  ["Query.echo", { args: '{"float": 1e999}' }, "cannot be 1e999"],
  ["Query.find", { args: '{"filter": {"shelf": "NWE"}}' }, 'Did you mean "NEW"?'],
  ["Query.find", { args: '{"filter": {"titel": ""}}' }, 'Did you mean "title"?'],
  ["Query.find", { args: '{"key": {"id": 1, "title": ""}}' }, "exactly one of id, title"],
  ["Query.find", { args: '{"key": {"id": null}}' }, "exactly one of id, title"],
])("refuses %s, case %#", (field, request, message) => {
  const attempt = () => buildOperation(lazy(SDL), { field, ...request });
  expect(attempt).toThrow(UserError);
  expect(attempt).toThrow(message);
});

test.each([
  ["Query", "f(slug: String, id: ID, channel: String): T", {}, ["id"]],
  ["Query", "f(channel: String!, name: String, slug: String): T", {}, ["channel", "slug"]],
  ["Query", "f(t_id: Int, lang: String): T", {}, ["t_id"]],
  ["Query", "f(id: ID @deprecated, key: String): T", {}, ["key"]],
  ["Query", "f(id: ID, token: String): T", { args: '{"token": "a"}' }, ["token"]],
  ["Query", "f(id: ID, slug: String): T", { alsoPassed: [] }, []],
  ["Query", "f(id: ID, slug: String!): T", {}, ["slug"]],
  ["Query", "f(id: ID): [T]", {}, []],
  ["Query", "f(name: String, limit: Int): T", {}, []],
  ["Mutation", "f(id: ID, name: String): T", {}, ["id"]],
  ["Mutation", "f(name: String): T", {}, []],
  ["Mutation", "tCreate(id: ID): T", {}, []],
])("the argument that identifies the object: %s.%s with %j", (root, field, request, expected) => {
  const sdl = `type T { a: Int } type Query { t: T } ${root === "Query" ? "extend " : ""}type ${root} { ${field} }`;
  expect(Object.keys(build(`${root}.${field.split("(")[0]}`, request, sdl).values)).toEqual(expected);
});

test("a large type gives a screenful, unless fields or a depth are asked for", () => {
  const many = Array.from({ length: 50 }, (_, n) => `f${n}`);
  const sdl = `type Query { big: Big }
    type Big { flag: Boolean ${many.map((name) => `${name}: Int`).join(" ")} owner: Owner  name: String  id: ID }
    type Owner { ${many.map((name) => `${name}: Int`).join(" ")} id: ID }`;
  const { line, text, notes } = build("Query.big", {}, sdl);
  expect(line).toMatch(/^query Big \{ big \{ id name f0 .* owner \{ id f0 /);
  expect(text.trim().split("\n")).toHaveLength(34);
  expect(notes).toEqual([expect.stringMatching(/^Left out to fit a screen.*: flag, f14,/)]);
  for (const request of [{ depth: 2 }, { fields: "*" }])
    expect(build("Query.big", request, sdl).line.match(/\bf\d+/g)).toHaveLength(100);
});

test("a page gives its room to its items, and an object that has items does not", () => {
  const many = Array.from({ length: 50 }, (_, n) => `f${n}: Int`).join(" ");
  const sdl = `type Query { page: Page  order: Order }
    type Page { items: [Line] ${many} } type Order { id: ID  items: [Line] ${many} } type Line { ${many} }`;
  const inItems = (field) => /items \{ (.*?) \}/.exec(build(field, {}, sdl).line)[1].split(" ").length;
  expect([inItems("Query.page"), inItems("Query.order")]).toEqual([26, 12]);
});

test("a name is used as it is given", () => {
  expect(build("Query.count", { name: "my_count", alias: "n" }).line).toBe("query my_count { n: count }");
  expect(() => build("Query.count", { name: "a b" })).toThrow("cannot name an operation");
});

test("an input that requires itself is named", () => {
  const schema = lazy("input A { a: A! } type Query { f(a: A!): Int }");
  expect(() => buildOperation(schema, { field: "Query.f" })).toThrow("A! is empty or requires itself");
});
