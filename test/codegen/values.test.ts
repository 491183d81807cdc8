import { describe, expect, test } from "vitest";
import { decoders as build, faults, frozen } from "./rig";

describe.each([
  ["ts", "ts"],
  ["ts", "js"],
  ["zod", "ts"],
  ["zod", "js"],
])("the %s target in %s", (target, language) => {
  const decoders = (source, options) => build(source, { target, language, ...options });
  // Zod always copies.
  const same = target === "zod" ? "toEqual" : "toBe";

  test("lists, numbers and keys", async () => {
    const q = await decoders(
      "query Grid { grid { id } } query Q { book { pages weight } } query Three { books { id title shelf } }",
      { types: "same<q.GridData, { grid: ({ id: string } | null)[][] | null }>();" },
    );
    expect([null, [[null]], [null], {}].map((grid) => faults(q.GridSchema, { grid }))).toEqual([
      [],
      [],
      ["grid.0"],
      ["grid"],
    ]);
    const passes = (book) => faults(q.QSchema, { book }).length === 0;
    const pages = [3, -2147483648, 2147483647, 3.5, "3", 2147483648, Number.NaN, null];
    expect(pages.filter((pages) => passes({ pages }))).toEqual([3, -2147483648, 2147483647]);
    expect([3, 3.5, "3", "NaN", Number.NaN, Infinity].filter((weight) => passes({ pages: 1, weight }))).toEqual([
      3, 3.5,
    ]);
    expect(q.decodeQ(frozen({ book: { extra: 1, pages: 1 } }))).toEqual({ book: { extra: 1, pages: 1, weight: null } });
    expect(q.decodeQ({})).toEqual({ book: null });
    expect(() => q.decodeQ(null)).toThrow(q.DecodeError);
    expect(() => q.decodeThree({ books: [{}] })).toThrow(
      /books\[0\].id: .*expected.*\nbooks\[0\].title: .*expected.*\nbooks\[0\].shelf: .*expected one of .*NEW.*USED/,
    );
  });

  test("strict refuses extra and absent keys, but not what a client adds or removes", async () => {
    const q = await decoders("query Q { book { weight liked @client } }", { strict: true });
    expect(faults(q.QSchema, { book: { extra: 1 } })).toEqual(["book.weight", "book.extra"]);
    expect(faults(q.QSchema, { book: { weight: null, __typename: "Book" } })).toEqual([]);
    expect(faults(q.QSchema, { book: { weight: null, liked: true } })).toEqual([]);
  });

  test("allowNaN changes Float alone", async () => {
    const q = await decoders("query Q($f: Float) { book { pages weight } }", { allowNaN: true });
    const weights = ["NaN", "-Infinity", Infinity, 2].map(
      (weight) => q.decodeQ({ book: { pages: 1, weight } }).book.weight,
    );
    expect(weights).toEqual([Number.NaN, -Infinity, Infinity, 2]);
    const data = { book: { pages: 1, weight: Number.NaN } };
    expect(q.decodeQ(data))[same](data);
    expect(faults(q.QSchema, { book: { pages: Number.NaN, weight: "2" } })).toEqual(["book.pages", "book.weight"]);
    expect(q.encodeQVariables({ f: Infinity })).toEqual({ f: "Infinity" });
  });

  test("custom scalars in both directions", async () => {
    const q = await decoders(
      "query Q($f: Filter, $at: [[Instant]]) { at big money raw json plain kept { big } dates }",
      {
        schema: `scalar Instant scalar Big scalar Money scalar Raw scalar Json scalar Plain
          input Filter { and: [Filter!] at: Instant big: Big money: Money name: String }
          type Query { at: Instant big: Big money: Money raw: Raw! json: Json plain: [Plain!] kept: Query dates: [Instant] }`,
        scalars: {
          ...{ Instant: "date", Big: "bigint", Json: "json", Plain: { type: "1 | 2" } },
          Money: { type: "./money#Money", decode: "./money#parse", encode: "./money#default" },
        },
        files: {
          "money.ts": `export type Money = { cents: number };
            export function parse(text: string): Money { if (!/^\\d+$/.test(text)) throw new Error("no digits"); return { cents: +text }; }
            export default (money: Money): string => String(money.cents);`,
        },
        types: `same<Pick<q.QData, "at" | "big" | "money" | "raw" | "plain">,
          { at: Date | null; big: bigint | null; money: { cents: number } | null; raw: unknown; plain: (1 | 2)[] | null }>();`,
      },
    );
    const data = frozen({
      at: "2024-02-29T10:00:00+0130",
      big: "9007199254740993",
      money: "5",
      raw: 0,
      kept: { big: null },
      dates: [null, "2020-01-02"],
    });
    const result = q.decodeQ(data);
    expect(result).toMatchObject({ at: new Date("2024-02-29T08:30:00Z"), big: 9007199254740993n, money: { cents: 5 } });
    expect(result.dates).toEqual([null, new Date("2020-01-02T00:00:00Z")]);
    expect(result.kept)[same](data.kept);
    expect(q.decodeQ({ raw: 0, at: "2020-01-02 03:04:05.678901" }).at).toEqual(new Date("2020-01-02T03:04:05.678Z"));
    const dates = ["1", "soon", "2023-02-29", "1900-02-29", "2024-04-31", "2024-01-01T25:00Z", 0];
    expect(faults(q.QSchema, { raw: 0, dates })).toEqual(dates.map((_, index) => `dates.${index}`));
    for (const big of [2 ** 53, 1.5, "", "0x10"]) expect(faults(q.QSchema, { raw: null, big })).toEqual(["big", "raw"]);
    expect(() => q.decodeQ({ raw: 0, money: "x" })).toThrow("money: invalid Money: no digits");

    const [at, text] = [new Date(0), "1970-01-01T00:00:00.000Z"];
    const variables = frozen({
      f: { and: { and: [{ at, big: 1n, money: { cents: 2 }, name: "n" }] }, at: null },
      at: [[at, null], at],
    });
    expect(q.encodeQVariables(variables)).toEqual({
      f: { and: { and: [{ at: text, big: "1", money: "2", name: "n" }] }, at: null },
      at: [[text, null], text],
    });
  });

  test("the server's errors come back whole", async () => {
    const q = await decoders("query Q { book { id } }");
    const errors = [{ message: "No", path: ["book", "id"], extensions: { code: "X" }, own: 1 }];
    expect(q.decodeQResponse({ data: { book: null }, errors, extensions: { a: 1 } })).toEqual({
      data: { book: null },
      errors,
      extensions: { a: 1 },
    });
    for (const body of [{ errors }, { errors, data: null }])
      expect(q.decodeQResponse(body)).toEqual({ data: null, errors });
    expect(q.decodeQResponse({ data: { book: {} }, errors })).toEqual({
      data: null,
      errors,
      decodeError: expect.any(q.DecodeError),
    });
    expect(q.decodeQResponse({ errors: "Denied" }).errors).toEqual([{ message: "Denied" }]);
    for (const body of [{}, { data: null, errors: [] }, "<html>", { data: { book: {} } }]) {
      expect(() => q.decodeQResponse(body)).toThrow(q.DecodeError);
    }
  });

  test("variables are typed exactly", async () => {
    const q = await decoders("query Q($ids: [ID!], $n: Int! = 5, $by: By!, $tree: Tree) { a }", {
      schema: `input By @oneOf { id: ID name: String } input Tree { kids: [Tree!] size: Int! = 1 label: String! } type Query { a: Int }`,
      types: `export const good: q.QVariables[] = [
          { by: { id: 1 }, ids: "1" }, { by: { name: "" }, ids: ["1", 2], n: 1, tree: { label: "", kids: [{ label: "" }] } }];
        ${[
          "{}",
          "{ by: {} }",
          '{ by: { id: 1, name: "" } }',
          "{ by: { id: null } }",
          "{ by: { id: 1 }, n: null }",
          "{ by: { id: 1 }, ids: [null] }",
          '{ by: { id: 1 }, tree: { label: "", kids: [{}] } }',
        ]
          .map((bad, index) => `// @ts-expect-error\nexport const bad${index}: q.QVariables = ${bad};`)
          .join("\n")}`,
    });
    expect(q.encodeQVariables({ by: { id: 1 } })).toEqual({ by: { id: 1 } });
  });

  test("readonly", async () => {
    const q = await decoders("query Q { books { id } }", {
      readonly: true,
      types: `export function change(data: q.QData, book: q.QBooks): void {
        // @ts-expect-error
        data.books.push(book);
        // @ts-expect-error
        book.id = "";
      }`,
    });
    expect(q.decodeQ({ books: [] })).toEqual({ books: [] });
  });

  test("awkward names behave, and text stays text", async () => {
    const nasty = JSON.stringify(
      '*/ ` ${boom} """ \\ \u2028 @type {boom} {@link\n```\n@typedef {boom} X\r// @ts-nocheck',
    );
    const q = await decoders(
      `query Q($s: String = ${nasty}, $d: Date, $in: class) { constructor: a toString: n(s: ${nasty}, t: """\\""" \\ \`""") default: a end: a
        __proto__: self { valueOf: a } data: self { e } value: e(d: $d, in: $in) n(s: $s) }`,
      {
        schema: `${nasty} enum Date { ${nasty} A @deprecated(reason: ${nasty}) } ${nasty} input class { ${nasty} new: String = ${nasty} }
          ${nasty} type Query { ${nasty} a: Int! @deprecated(reason: ${nasty}) n(s: String, t: String): Int self: Query e(d: Date, in: class): Date }`,
        types: `same<q.QData["default" | "end"], number>(); same<q.QData["value"], "A" | null>();`,
      },
    );
    expect(faults(q.QSchema, {})).toEqual(["constructor", "default", "end"]);
    const result = q.decodeQ({ constructor: 1, default: 1, end: 1 });
    expect(
      Object.entries(result)
        .filter(([, value]) => value === null)
        .map(([key]) => key),
    ).toEqual(["toString", "__proto__", "data", "value", "n"]);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(q.QDocument).toContain(`toString: n(\n    s: ${nasty}\n    t: """\\""" \\ \`"""`);
  });
});
