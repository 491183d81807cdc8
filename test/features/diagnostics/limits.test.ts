import { expect, test } from "vitest";
import { fixture } from "../../support/fixture";

const times = (count, text) => Array.from({ length: count }, (_, at) => text(at)).join("\n");
const AFTER = "query After { books { a: id a: title titel } }";

test("too many fields to compare cost one definition one rule", async () => {
  const f = await fixture({
    "a.graphql": `${times(600, (at) => `fragment F${at} on Book { id title pages }`)}
      query Big { books { ${times(600, (at) => `...F${at}`)} nope author { title: name } } } ${AFTER}`,
  });
  expect(f.problems("a.graphql")).toEqual([
    "limit-exceeded: Big",
    "unknown-field: nope",
    "conflicting-fields: a",
    "unknown-field: titel",
  ]);
  expect(f.diagnostics("a.graphql")[0]).toMatchObject({
    severity: "warning",
    message: expect.stringMatching(/conflicting fields.*Split it up/),
  });
});

test("any number of fields that are alike are checked in full", async () => {
  const f = await fixture({
    "a.graphql": `${times(600, (at) => `fragment F${at} on Book { id title pages }`)}
      query Big { books { ${times(600, (at) => `...F${at}`)} nope } } ${AFTER}`,
  });
  expect(f.problems("a.graphql")).toEqual(["unknown-field: nope", "conflicting-fields: a", "unknown-field: titel"]);
});

test("a stack overflow costs one definition one rule", async () => {
  const f = await fixture({
    "chain.graphql": times(30_000, (at) => `fragment F${at} on Book { id ...F${at + 1} }`),
    "a.graphql": `query Deep { books { id ...F0 nope author { id: name } } } ${AFTER}`,
  });
  expect(f.problems("a.graphql")).toEqual([
    "limit-exceeded: Deep",
    "unknown-field: nope",
    "conflicting-fields: a",
    "unknown-field: titel",
  ]);
});
