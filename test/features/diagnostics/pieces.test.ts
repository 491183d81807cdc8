import { expect, test } from "vitest";
import { fixture } from "../../support/fixture";

test.each([
  ["gql(`{ books { ` + fields + ` } }`)", []],
  ["gql(`{ books { ...Bits nope } }` + bits)", ["unknown-field: nope"]],
  ["gql(`{ books { `)", ["syntax: {"]],
  ["const BITS = /* GraphQL */ `{ id nope }`; gql`{ books ${BITS} }`", ["unknown-field: ${BITS}"]],
  ["const ALL = /* GraphQL */ `{ nope }`; gql`${ALL} fragment F on Book { id }`", ["unknown-field: nope"]],
  ["/* GraphQL */ `first: 1`; /* GraphQL */ `id: ID!`; /* GraphQL */ `($id: ID!)`; /* GraphQL */ `$id: ID!`", []],
  ["/* GraphQL */ `first: )`", ["syntax: first"]],
  ["gql`${kind} Q { bookAdded { id } nope }`", ["unknown-field: nope"]],
  ["gql`query ${name} { bookAdded { id } }`", ["unknown-field: bookAdded"]],
  ['gql`query Q("How many." $n: Int = "x") { books(first: $n) { id } }`', ['invalid-value: "x"']],
])("%s", async (source, expected) => {
  expect((await fixture({ "a.ts": source })).problems("a.ts")).toEqual(expected);
});

test("an operation whose keyword is interpolated still counts as one", async () => {
  const f = await fixture({ "a.ts": "gql`${kind} Q { books { id } }`" });
  expect(f.file("a.ts").summary.hasExecutable).toBe(true);
});
