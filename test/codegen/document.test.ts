import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { generate, unitsOf } from "./rig";

test.each([
  [
    "each fragment that is needed, once",
    "{ books { ...A ...B } } fragment B on Book { id } fragment Unused on Book { id } fragment A on Book { ...B }",
    "{ books { ...A ...B } } fragment A on Book { ...B } fragment B on Book { id }",
  ],
  [
    "no client directive or field, nor what only they used",
    `query Q($n: Int, $k: String, $l: ID) { books(first: $n) @connection(key: $k) { id __id liked(by: $l) @client { ...A } ...B } book { ...A @client } }
     fragment A on Book { title } fragment B on Book @client { title }`,
    "query Q($n: Int) { books(first: $n) { id } book { __typename } }",
  ],
  [
    "Relay's fragment arguments",
    `query Q($n: Int, $t: String) { ...A @arguments(n: $n, title: $t) ... on Query { ...A @arguments(n: $n, title: $t) } self: book { id } }
     fragment A on Query @argumentDefinitions(n: { type: "Int" }, title: { type: "String" }) { ...B @arguments(t: $title) books(first: $n) { id } }
     fragment B on Query @argumentDefinitions(t: { type: "String" }, n: { type: "Int", defaultValue: 3 }, ids: { type: "[ID!]" }) {
       b: books(first: $n, title: $t, ids: $ids) { id } }`,
    `query Q($n: Int, $t: String) { ...A ... on Query { ...A } self: book { id } }
     fragment A on Query { ...B books(first: $n) { id } } fragment B on Query { b: books(first: 3, title: $t) { id } }`,
  ],
  [
    "Houdini's, with a copy for each set of values",
    `{ book { ...A } books { ...A @with(on: false) } }
     fragment A on Book @arguments(on: { type: "Boolean!", default: true }) { id @include(if: $on) }`,
    `{ book { ...A } books { ...A_2 } }
     fragment A on Book { id @include(if: true) } fragment A_2 on Book { id @include(if: false) }`,
  ],
])("the document has %s", (_, source, expected) => {
  expect(unitsOf(source)[0].document).toBe(print(parse(expected)));
});

test.each([
  ["{ book { ...A } }", 'Unknown fragment "A"'],
  ["{ item { ...A } } fragment A on Item { related { ...A } }", 'Fragment "A" spreads itself'],
  ["{ book { nope } }", 'Type "Book" has no field "nope"'],
  ["{ book }", "Select its fields"],
  ["mutation { a }", "The schema has no mutation type"],
  [
    '{ ...A } fragment A on Query @argumentDefinitions(n: { type: "Int!" }) { __typename }',
    'Argument "n" of fragment "A" is required',
  ],
  ['{ ...A } fragment A on Query @argumentDefinitions(n: { provider: "p" }) { __typename }', "comes from a provider"],
  ["query Page { __typename } query PageResponse { __typename }", '"decodePageResponse" is already taken'],
])("%s is refused", (source, message) => {
  expect(() => generate(source)).toThrow(message);
});
