// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source text that holds templates
import { describe, expect, test } from "vitest";
import { documentationOf } from "../../../server/features/completion";
import { ts } from "../../support/fixture";
import { inFile, inTemplate } from "./rig";

const AUTHOR = "id name bio __typename";
const VARIABLES = 'query Q($n: Int, $m: Int!, $id: ID!, $maybe: ID, $set: ID = "1", $ids: [ID!], $t: String)';

describe("what is offered", () => {
  test.each([
    ["{ books { author { | } } }", AUTHOR],
    ["{ books { author { |", AUTHOR],
    ["{ books { author { x: | } } }", AUTHOR],
    ["{ b: books { a: author { n|a } } }", AUTHOR],
    ["{ books { ... { author { | } } } }", AUTHOR],
    ["{ hits { ... on Author @include(if: true) { | } } }", AUTHOR],
    ["fragment F on Author { | }", AUTHOR],
    ["{ books(first: ) { author { | } } }", AUTHOR],
    ["{ books(first: 1 { author { | } } }", AUTHOR],
    ["{ books(ids: [1, ) { ! ) % title @ author { | } } }", AUTHOR],
    ["query Q($a: , $b: [Int = ) { books { author { | } } }", AUTHOR],
    ['{ books(title: "open\n) { author { | } } }', AUTHOR],
    ['{ books(title: """ } \n " { """) { # }\n author { | } } }', AUTHOR],
    ["query A { books { nope(\nquery B { books { author { | } } }", AUTHOR],
    ["query A { books { author { |\nfragment F on Book { id }", AUTHOR],
    ["${BITS} query Q { books(first: ${n}) { ${more} author { | } } }", AUTHOR],
    ['{\r\n books(title: "a \\`b\\` 🚲") {\r\n author {\r\n |\r\n}', AUTHOR],
    ["{ hits { x: | } }", "__typename"],
    ["subscription { | }", "bookAdded filmAdded"],
    ["{ | }", "books item hits grid book find __typename __schema __type"],
    ["{ books(|) }", "first ids title"],
    ['{ x: books(first: 1, |, title: "") }', "ids"],
    ["{ books(first: title: 1, |) }", "ids"],
    ["{ books(fi|rst: 1) books(ids: []) }", "first ids title"],
    ["{ books @include(|) }", "if"],
    ["{ find(filter: { | }) }", "shelf title not code"],
    ['{ find(filter: { title: "", not: { shelf: NEW | } }) }', "title not code"],
    ["{ find(key: { | }) }", "id title"],
    ["{ find(key: { | id: 1 }) }", ""],
    ["{ find(filter: { shelf: | }) }", "NEW USED $shelf"],
    ["{ find(filter: |) }", "{} $filter null"],
    ["{ books @skip(if: |) }", "$skipBooks true false"],
    [`${VARIABLES} { books(first: |) }`, "$n $m $first null"],
    [`${VARIABLES} { books(first: $|) }`, "$n $m $first"],
    [`${VARIABLES} { book(id: |) }`, "$id $set $bookId"],
    [`${VARIABLES} { find(limit: |) }`, "$n $m $limit"],
    [`${VARIABLES} { books(ids: |) }`, "[] $ids $booksIds null"],
    [`${VARIABLES} { books(ids: [1, |]) }`, "$id $set $booksId"],
    [`${VARIABLES} { find(key: { id: | }) }`, "$id $findId"],
    ["query A($a: Int) { item } query B($b: Int) { books(first: $|) }", "$b $first"],
    ["fragment F($own: Int) on Book { blurb(length: $|) }", "$own"],
    ["query Q($a: [|]) { item }", "String Int Float Boolean ID Instant Shelf Filter Key"],
    ["query Q($b: Shelf, $a: Shelf! = |) { item }", "NEW USED"],
    ["query Q($a: [Filter!] = [{ shelf: | }]) { item }", "NEW USED"],
    ["query Q($a: Boolean = |", "true false null"],
    ["{ item { ... on | } }", "Book Film Item Hit"],
    ["{ books { author { ... on | } } }", "Author Hit"],
    ["fragment F on |", "Item Book Film Author Review Hit Query Subscription Mutation"],
    ["fragment F |", "on"],
    ["{ books { ...F(on: |) } } fragment F($on: Shelf!) on Book { id }", "NEW USED $booksOn"],
    ["{ books @| }", "include skip client stream"],
    ["{ books @skip(if: true) @| @client item @stream }", "include stream"],
    ["{ ... @| { item } }", "include skip client defer"],
    ["{ ...F @| }", "include skip client defer"],
    ["fragment F on Book @| { id }", "client"],
    ["|", "query mutation subscription fragment"],
    ["{ item { id } }\nfr|", "query mutation subscription fragment"],
    ["type A { a: Int }\n|", "query mutation subscription fragment"],
  ])("%s", async (body, labels) => {
    expect((await inTemplate(body)).labels.join(" ")).toBe(labels);
  });

  test.each([
    '{ books(title: "a|") }',
    '{ books(title: "a |',
    '{ books(title: """\n|\n""") }',
    "{ books { # ti|\n } }",
    "# |\n{ item }",
    "{ books { ${fi|elds} } }",
    "{ books { ti|${rest} } }",
    "{ books(first: 1|) }",
    "{ books(first: 1.|) }",
    "{ books { al|ias: id } }",
    "{ books { title { | } } }",
    "{ nope { | } }",
    "{ books { $| } }",
    "query | { item }",
    "query Q | { item }",
    "fragment F on Book | { id }",
    "type A { a: | }",
  ])("nothing in %s", async (body) => {
    expect((await inTemplate(body)).labels).toEqual([]);
  });

  test("nothing outside a template", async () => {
    expect((await inFile("a.ts", `${ts("{ item }")}const plain = \`{ | }\`;`)).labels).toEqual([]);
  });

  test("in a template that is not closed", async () => {
    const { labels } = await inFile("a.ts", "const a = gql`{ books { author { |\n\nexport function f() {}\n");
    expect(labels.join(" ")).toBe(AUTHOR);
  });

  test("keywords need no schema", async () => {
    const { labels } = await inTemplate("q|", { "schema.graphql": undefined });
    expect(labels).toEqual(["query", "mutation", "subscription", "fragment"]);
  });

  test("deprecated entries come last, with their reason", async () => {
    const { items } = await inTemplate("{ books { | } }");
    expect(items.at(-1)).toMatchObject({ label: "isbn", detail: "String" });
    expect(documentationOf(items.at(-1))).toBe("Deprecated: Use id.");
  });

  test("a client's own fields, directives and fragment variables", async () => {
    const relay = (body) => inFile("a.ts", `import { graphql } from "react-relay";\ngraphql\`${body}\`;`);
    expect((await relay("{ item { | } }")).labels).toContain("__id");
    expect((await relay("{ item @required(action: |) }")).labels).toContain("THROW");
    expect((await relay("fragment F on Book @|")).labels).toContain("refetchable");
    const declares = '@argumentDefinitions(n: { type: "Int", defaultValue: 1 }, s: { type: "String" })';
    expect((await relay(`fragment F on Book ${declares} { blurb(length: $|) }`)).labels).toEqual(["$n"]);
    const fragment = `fragment F on Book ${declares} { id }`;
    expect((await relay(`{ books { ...F @arguments(n: 1, |) } } ${fragment}`)).labels).toEqual(["s"]);
  });
});

describe("accepting an item", () => {
  test.each([
    ["{ books { ti|xx } }", "title", "{ books { title } }"],
    ['{ books(title: "🚲\\`") {\r\n ti|\r\n} }', "title", '{ books(title: "🚲\\`") {\r\n title\r\n} }'],
    ["{ books { ${more} ti| } }", "title", "{ books { ${more} title } }"],
    ["{ books(first: ${n}, ti|) { id } }", "title", "{ books(first: ${n}, title: ) { id } }"],
    ["{ bo| }", "book", "{ book(id: |) { | } }"],
    ["{\nbo|\n}", "books", "{\nbooks {\n\t|\n}\n}"],
    ["{ bo| { id } }", "book", "{ book(id: |) { id } }"],
    ["{ bo|(id: 1) { id } }", "book", "{ book(id: 1) { id } }"],
    ["{ bo| @client { id } }", "books", "{ books @client { id } }"],
    ["mutation { | }", "rate", "mutation { rate(id: |, stars: |) { | } }"],
    ["{ books(f|) }", "first", "{ books(first: ) }"],
    ["{ books(f|: 1) }", "first", "{ books(first: 1) }"],
    ["{ find(filter: |) }", "{}", "{ find(filter: { shelf: | }) }"],
    ["query($n: Int) { books(first: $|) }", "$n", "query($n: Int) { books(first: $n) }"],
    ["query($n: Int) { books(first: |$old) }", "$n", "query($n: Int) { books(first: $n) }"],
    ["query($|) { book(id: $id) }", "$id", "query($id: ID!) { book(id: $id) }"],
    ["query($a: Sh|!) { item }", "Shelf", "query($a: Shelf!) { item }"],
    ["{ item @in| }", "include", "{ item @include(if: |) }"],
    ["{ item @in|(if: true) }", "skip", "{ item @skip(if: true) }"],
    ["{ item { .| } } fragment F on Book { id }", "F", "{ item { ...F } } fragment F on Book { id }"],
    ["{ item { ...\n| } } fragment F on Book { id }", "F", "{ item { ...\nF } } fragment F on Book { id }"],
    ["{ item { ...| } }", "on", "{ item { ... on  } }"],
    ["{ item { ... o|n Book { id } } }", "on", "{ item { ... on Book { id } } }"],
    ["{ item { ... o| } }", "on Film", "{ item { ... on Film { | } } }"],
    ["{ item { ... on F| { id } } }", "Film", "{ item { ... on Film { id } } }"],
    ["{ hits { | } }", "... on Film", "{ hits { ... on Film { | } } }"],
    ["fr|", "fragment", "fragment | on | {\n\t|\n}"],
    ["qu|ery Q { item }", "mutation", "mutation Q { item }"],
  ])("%s with %s", async (body, label, result) => {
    expect((await inTemplate(body)).accept(label)).toBe(ts(result));
  });

  test.each([
    ["{ item { ...F| } } fragment Fit on Book { id }", "Fit", "...Fit"],
    ["{ item { ... F| } } fragment Fit on Book { id }", "Fit", "... Fit"],
    ["{ item @i| }", "include", "@include"],
  ])("the filter text in %s begins as the typed text does", async (body, label, filterText) => {
    expect((await inTemplate(body)).items.find((item) => item.label === label).filterText).toBe(filterText);
  });
});

describe("across files", () => {
  const fragmentsOf = ({ items }) => items.filter(({ kind }) => kind === "fragment").map(({ label }) => label);

  test("fragments that fit, nearest first, even unfinished ones", async () => {
    const others = "fragment OnHit on Hit { __typename } fragment OnFilm on Film { id } fragment Open on Item { id";
    const found = await inTemplate("{ books { ...| } } fragment Own on Book { id }", { "b.graphql": others });
    expect(fragmentsOf(found)).toEqual(["Own", "OnHit", "Open"]);
  });

  test("no fragment that would close a cycle", async () => {
    const others = "fragment B on Book { ...A } fragment C on Book { ...B } fragment D on Book { id }";
    expect(fragmentsOf(await inTemplate("fragment A on Book { ...| }", { "b.graphql": others }))).toEqual(["D"]);
  });

  test("a fragment takes variables from the operations that reach it", async () => {
    const { labels } = await inTemplate("fragment A on Book { blurb(length: $|) }", {
      "b.graphql": "query Near($a: Int, $s: String, $mixed: Int) { books { ...A } } fragment B on Book { ...A }",
      "c.ts": ts("query Far($b: Int!, $mixed: ID) { books { ...B } } query Other($c: Int) { books { id } }"),
    });
    expect(labels).toEqual(["$a", "$b"]);
  });

  test("ten thousand fragments are narrowed by what is typed", async () => {
    const many = Array.from({ length: 10_000 }, (_, index) => `fragment Part${index} on Book { id }`).join("\n");
    const all = await inTemplate("{ books { ...| } }", { "b.graphql": many });
    expect([all.isIncomplete, fragmentsOf(all).length]).toEqual([true, 300]);
    expect(fragmentsOf(await inTemplate("{ books { ...p9999| } }", { "b.graphql": many }))).toEqual(["Part9999"]);
  });
});
