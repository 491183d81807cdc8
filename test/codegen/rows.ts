import { LIBRARY } from "./rig";

const TWINS = `type P { x: Int! y: Int! } type A { p: P! q: P! list: [P!]! } type B { p: P! q: P! list: [P!]! }
  union U = A | B type Query { u: U }`;
const [x, y] = [{ x: 1 }, { y: 1 }];
const books = (...items) => items.map((book) => ({ books: [book] }));
const hits = (...items) => items.map((hit) => ({ hits: [hit] }));
const book = (...items) => items.map((one) => ({ book: one }));

/** What every target must accept (`pass`) and refuse (`fail`). The source holds one operation, named Q. */
export const ROWS = {
  "merged fields": {
    source: "query Q { books { ...A reviews { text } } } fragment A on Book { reviews { stars } }",
    pass: books({ reviews: [{ stars: 1, text: "" }] }),
    fail: books({ reviews: [{ text: "" }] }, { reviews: [{ stars: 1, text: 1 }] }),
  },
  conditions: {
    source: `query Q($x: Boolean!) { books { id @skip(if: $x) title @skip(if: $x) title pages @include(if: true)
      author { id } author @include(if: $x) { name } } }`,
    pass: books(
      { title: "", pages: 1, author: { id: "" } },
      { id: "", title: "", pages: 1, author: { id: "", name: "" } },
    ),
    fail: books(
      { id: null, title: "", pages: 1, author: { id: "" } },
      { pages: 1, author: { id: "" } },
      { title: "", author: { id: "" } },
      { title: "", pages: 1, author: { name: "" } },
    ),
  },
  "deferred fields": {
    source: "query Q { books { id ...Late @defer } } fragment Late on Book { pages }",
    pass: books({ id: "" }, { id: "", pages: 1 }),
    fail: books({ id: "", pages: null }, { pages: 1 }),
  },
  "an aliased __typename": {
    source: "query Q { hits { t: __typename ... on Item { title } ... on Book { pages } } }",
    pass: hits({ t: "Book", title: "", pages: 1 }, { t: "Film", title: "" }, { t: "Author" }),
    fail: hits({ t: "Book", title: "" }, { t: "Film" }, { t: "Song" }, {}, null, []),
  },
  "later types": {
    source: "query Q { item { __typename id ... on Book { shelf } } }",
    options: { unknownValues: "keep" },
    pass: [{ item: { __typename: "Song", id: "" } }, { item: { __typename: "Book", id: "", shelf: "RARE" } }],
    fail: [{ item: { __typename: "Song" } }, { item: { __typename: "Book", id: "" } }, { item: { id: "" } }],
  },
  "no __typename": {
    source: "query Q { hits { ... on Item { title } ... on Book { pages } } }",
    pass: hits({ title: "", pages: 1 }, { title: "" }, {}),
    fail: hits({ title: "", pages: "3" }, { pages: 3 }, { title: 1 }),
  },
  "no __typename, and optional keys of two types": {
    source:
      "query Q($x: Boolean!) { hits { ... on Book { pages @skip(if: $x) } ... on Film { minutes @skip(if: $x) } } }",
    pass: hits({}, { pages: 1 }, { minutes: 1 }),
    fail: hits({ pages: 1, minutes: 1 }),
  },
  "no __typename, and types that differ only further down": {
    source: "query Q { u { ... on A { p { x } q { x } } ... on B { p { y } q { y } } } }",
    options: { schema: TWINS },
    pass: [{ u: { p: x, q: x } }, { u: { p: y, q: y } }],
    fail: [{ u: { p: x, q: y } }, { u: { p: y, q: x } }],
  },
  "no __typename, and types that differ only in a list's items": {
    source: "query Q { u { ... on A { list { x } } ... on B { list { y } } } }",
    options: { schema: TWINS },
    pass: [{ u: { list: [x, x] } }, { u: { list: [y] } }, { u: { list: [] } }],
    fail: [{ u: { list: [x, y] } }],
  },
  "a __typename that one type selects and a client adds to the others": {
    source: "query Q { hits { ... on Book { __typename pages } ... on Film { minutes } } }",
    options: { strict: true },
    pass: hits(
      { __typename: "Book", pages: 1 },
      { __typename: "Film", minutes: 1 },
      { minutes: 1 },
      { __typename: "Author" },
    ),
    fail: hits({ pages: 1 }, { __typename: "Book" }, { __typename: "Film", pages: 1 }),
  },
  "nested lists": {
    source: "query Q { grid { id } }",
    pass: [{ grid: null }, { grid: [[null]] }],
    fail: [{ grid: [null] }, { grid: {} }],
  },
  numbers: {
    source: "query Q { book { pages weight } }",
    pass: book({ pages: 3, weight: 3 }, { weight: 3.5, pages: -2147483648 }, { pages: 3, extra: 1 }),
    fail: book({ pages: 3.5 }, { pages: "3" }, { pages: 2147483648 }, { pages: 1, weight: "NaN" }, {}),
  },
  allowNaN: {
    source: "query Q { book { pages weight } }",
    options: { allowNaN: true },
    pass: book({ pages: 3, weight: "NaN" }, { pages: 3, weight: "-Infinity" }),
    fail: book({ pages: "NaN" }, { pages: 3.5 }, { pages: 3, weight: "2" }),
  },
  strict: {
    source: "query Q { book { weight } }",
    options: { strict: true },
    pass: book({ weight: null }, { weight: 1, __typename: "Book" }),
    fail: book({}, { weight: null, extra: 1 }),
  },
  scalars: {
    source: "query Q { at big raw }",
    options: {
      schema: "scalar Instant scalar Big scalar Raw type Query { at: Instant big: Big raw: Raw! }",
      scalars: { Instant: "date", Big: "bigint" },
    },
    pass: [
      { raw: [], at: "2024-02-29T10:00:00Z", big: "9007199254740993" },
      { raw: 0, big: 5 },
    ],
    fail: [{ raw: null }, {}, { raw: 0, at: "2023-02-29" }, { raw: 0, big: 2 ** 53 }],
  },
  "keys that every object inherits": {
    source: "query Q { book { constructor: pages toString: weight __proto__: id default: id } }",
    options: { strict: false },
    pass: book({ constructor: 1, ["__proto__"]: "", default: "" }),
    fail: book(
      { ["__proto__"]: "", default: "" },
      { constructor: 1, default: "" },
      { constructor: 1, ["__proto__"]: 1, default: "" },
      { constructor: 1, ["__proto__"]: "", default: "", toString: "" },
    ),
  },
  "an interface that nothing implements": {
    source: "query Q { lone { id } }",
    options: { schema: `${LIBRARY} interface Lone { id: ID } extend type Query { lone: Lone }` },
    pass: [{ lone: null }],
    fail: [{ lone: { id: "" } }],
  },
};
