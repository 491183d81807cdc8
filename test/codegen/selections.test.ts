import { buildSchema, graphqlSync } from "graphql";
import { describe, expect, test } from "vitest";
import { decoders, faults, frozen, generate, LIBRARY, unitsOf } from "./rig";

const author = { __typename: "Author", id: "a", name: "Ada", bio: null };
const film = { __typename: "Film", id: "f", title: "Dawn", minutes: 90, related: [], author };
const book = { __typename: "Book", id: "b", title: "Dusk", pages: 3, related: [film], author, reviews: [{ stars: 5 }] };
const rootValue = { books: [book], item: book, hits: [book, film, author] };

function execute(source, variableValues) {
  const { data, errors } = graphqlSync({ schema: buildSchema(LIBRARY), source, rootValue, variableValues });
  expect(errors).toBeUndefined();
  return frozen(JSON.parse(JSON.stringify(data)));
}

/** An object's fields, as `key` or `key?`, with nested ones in braces. */
function outline(shape) {
  if (shape.kind === "list" || shape.kind === "nullable") return outline(shape.item ?? shape.inner);
  if (shape.branches) return shape.branches.map((branch) => outline(branch.object)).join("|");
  if (shape.kind !== "object") return "";
  return `{${shape.fields.map((f) => f.key + (f.presence === "optional" ? "?" : "") + outline(f.shape)).join(" ")}}`;
}

describe("field collection", () => {
  test.each([
    ["...A reviews { text }", "{reviews{stars text}}"],
    ["id @skip(if: $x) ... @include(if: $x) { title ... @skip(if: $y) { pages } }", "{id? title? pages?}"],
    ["...A @include(if: $x)", "{reviews?{stars}}"],
    ["id @skip(if: $x) id ...A @skip(if: $x) ...A", "{id reviews{stars}}"],
    ["id @skip(if: true) title @skip(if: false) pages @include(if: true) shelf @include(if: false)", "{title pages}"],
    ["author { id } author @include(if: $x) { name }", "{author{id name?}}"],
    ["author @include(if: $x) { id } author @include(if: $y) { name id }", "{author?{id name?}}"],
    ["author @include(if: $x) { id } author @include(if: $x) { name }", "{author?{id name}}"],
    ["author @include(if: $x) { id } author @skip(if: $x) { name }", "{author{id? name?}}"],
    ["title id @include(if: $x) @skip(if: $x)", "{title}"],
    ["id ...A @defer", "{id reviews?{stars}}"],
    ["...A @defer(if: false) ... @defer(if: $x) { id }", "{reviews{stars} id?}"],
    ["... @defer { author { id } } ... @defer { author { name } }", "{author?{id? name?}}"],
    ["id inBasket @client __id author @client { name nick }", "{id inBasket? __id? author?{name nick}}"],
    ["... on Item { id ... on Film { minutes } } ... on Hit { ... on Book { pages } }", "{id pages}"],
  ])("%s", (selection, expected) => {
    const [unit] = unitsOf(`{ books { ${selection} } } fragment A on Book { reviews { stars } }`);
    expect(outline(unit.data.fields[0].shape)).toBe(expected);
  });

  test("a conditional field may be absent but not null, and a deferred one may come later", async () => {
    const q = await decoders(
      "query Q($x: Boolean!) { books { id @skip(if: $x) ...Late @defer } } fragment Late on Book { pages weight }",
      {
        types: "same<q.QData, { books: { id?: string; pages?: number; weight?: number | null }[] }>();",
      },
    );
    expect(q.decodeQ({ books: [{}] })).toStrictEqual({ books: [{}] });
    expect(faults(q.QSchema, { books: [{ id: "1", pages: 1, weight: null }] })).toEqual([]);
    expect(faults(q.QSchema, { books: [{ id: null, pages: null }] })).toEqual(["books.0.id", "books.0.pages"]);
    expect(faults(q.LateFragmentSchema, {})).toEqual(["pages"]);
  });
});

describe("abstract types", () => {
  test.each(["__typename", "kind"])("the type's name under %s picks the branch", async (tag) => {
    const q = await decoders(`query Q { hits { ${tag}: __typename ... on Item { title } ... on Book { pages } } }`, {
      types: `same<q.QData["hits"][number], { ${tag}: "Book"; title: string; pages: number } | { ${tag}: "Film"; title: string } | { ${tag}: "Author" }>();`,
    });
    const data = execute(q.QDocument);
    expect(q.decodeQ(data)).toBe(data);
    const hits = [{ [tag]: "Book", title: "" }, { [tag]: "Film" }, { [tag]: "Song" }, {}];
    expect(faults(q.QSchema, { hits })).toEqual(["hits.0.pages", "hits.1.title", `hits.2.${tag}`, `hits.3.${tag}`]);
  });

  test("without __typename the keys pick the branch", async () => {
    const q = await decoders("query Q { hits { ... on Item { title } ... on Book { pages } } }", {
      types: `export const pages = (hit: q.QData["hits"][number]): number => ("pages" in hit ? hit.pages : 0);`,
    });
    const data = execute(q.QDocument);
    expect(q.decodeQ(data)).toBe(data);
    const hits = [{ title: "", pages: "3" }, { pages: 3 }, { title: 1 }, []];
    expect(faults(q.QSchema, { hits })).toEqual(["hits.0.pages", "hits.1.title", "hits.2.title", "hits.3"]);
  });

  test("without __typename, no key is invented and types are not mixed", async () => {
    const q = await decoders("query Q { hits { ... on Book { weight } ... on Film { minutes } } }");
    expect(q.decodeQ({ hits: [{}, { weight: null }] })).toStrictEqual({ hits: [{}, { weight: null }] });
    expect(() => q.decodeQ({ hits: [{ weight: 1, minutes: 1 }] })).toThrow(
      "hits[0]: no type of Hit has the keys [weight, minutes] together",
    );
  });

  test("types that differ only further down are all checked there", async () => {
    const q = await decoders("query Q { hits { ... on Book { author { id } } ... on Film { author { id name } } } }");
    expect(faults(q.QSchema, execute(q.QDocument))).toEqual([]);
    expect(faults(q.QSchema, { hits: [{ author: { id: "", name: 5 } }] })).toEqual(["hits.0.author.name"]);
  });

  test("unknownValues: keep takes later types and enum values, and the types still narrow", async () => {
    const q = await decoders(
      "query Q { item { __typename id ... on Book { shelf } } hits { ... on Item { title } } }",
      {
        unknownValues: "keep",
        types: `export const shelf = ({ item }: q.QData): string => (item?.__typename === "Book" ? item.shelf : "");`,
      },
    );
    expect(faults(q.QSchema, { item: { __typename: "Song", id: "" }, hits: [{}, { title: "" }] })).toEqual([]);
    expect(faults(q.QSchema, { item: { __typename: "Book", id: "", shelf: "RARE" }, hits: [] })).toEqual([]);
    expect(faults(q.QSchema, { item: { __typename: "Song" }, hits: [{ title: 1 }] })).toEqual([
      "item.id",
      "hits.0.title",
    ]);
    expect(faults(q.QSchema, { item: { __typename: 1, id: "" }, hits: [] })).toEqual(["item.__typename"]);
  });

  test("an interface that nothing implements can only be null", async () => {
    const q = await decoders("query Q { lone { id } }", {
      schema: "interface Lone { id: ID } type Query { lone: Lone }",
    });
    expect([null, { id: "" }].map((lone) => faults(q.QSchema, { lone }))).toEqual([[], ["lone"]]);
  });
});

describe("growth", () => {
  const kinds = Array.from({ length: 100 }, (_, index) => `T${index}`);
  const schema = `interface Item { id: ID! related: [Item!]! } type Query { item: Item }
    ${kinds.map((kind) => `type ${kind} implements Item { id: ID! related: [Item!]! own${kind}: Int }`).join("\n")}`;
  const nested = (depth, own) => (depth === 0 ? own : `${own} related { ${nested(depth - 1, own)} }`);

  test.each(["id", "__typename id", "__typename ... on T7 { ownT7 }", "id ... on T7 { ownT7 }"])(
    "%s, nested",
    (own) => {
      const [five, ten] = [5, 10].map((depth) => generate(`{ item { ${nested(depth, own)} } }`, { schema }).length);
      expect(five).toBeLessThan(50_000);
      expect(ten).toBeLessThan(five * 2.5);
    },
  );

  test("a fault deep under many untagged branches is visited once", async () => {
    const own = kinds.map((kind) => `... on ${kind} { own${kind} }`).join(" ");
    const q = await decoders(`query Q { item { ${nested(5, "...Own")} } } fragment Own on Item { id ${own} }`, {
      schema,
    });
    let reads = 0;
    const leaf = Object.defineProperty({}, "id", { get: () => ++reads, enumerable: true });
    const item = [1, 2, 3, 4, 5].reduce((inner) => ({ id: "", related: [inner] }), leaf);
    expect(faults(q.QSchema, { item })).toEqual([`item${".related.0".repeat(5)}.id`]);
    expect(reads).toBeLessThan(4);
  });

  test.each([
    (next) => `a: related { ${next} } b: related { ${next} }`,
    (next, n) => `${next} @include(if: $a${n}) ${next} @include(if: $b${n})`,
  ])("fragments that double at each step stay small", (body) => {
    const steps = Array.from({ length: 40 }, (_, n) => `fragment F${n} on Item { ${body(`...F${n + 1}`, n)} }`);
    expect(generate(`{ item { ...F0 } } ${steps.join(" ")} fragment F40 on Item { id }`).length).toBeLessThan(80_000);
  });
});
