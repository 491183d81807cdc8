import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { fixture, ts } from "../../support/fixture";
import { project as generating } from "../generate/rig";

const project = (client, files) =>
  fixture({ "package.json": JSON.stringify({ dependencies: { [client]: "1" } }), ...files });

const SYNTAXES = {
  "react-relay": {
    pass: "@arguments",
    declare: (name, more = "") =>
      `${name} on Query @argumentDefinitions(n: { type: "Int" ${more && `defaultValue: ${more}`} })`,
  },
  houdini: {
    pass: "@with",
    declare: (name, more = "") => `${name} on Query @arguments(n: { type: "Int" ${more && `default: ${more}`} })`,
  },
  "relay-runtime": {
    pass: "@arguments",
    declare: (name, more = "") => `${name}($n: Int ${more && `= ${more}`}) on Query`,
  },
};

const CASES = [
  ["{ books(first: 1) { id } ...Plain @pass(n: 1) }", []],
  ["{ books(first: 2) { id } ...Plain @pass(n: 1) }", ["conflicting-fields: books"]],
  ["{ books { id } ...Plain }", []],
  ["{ books(first: 5) { id } ...Five }", []],
  ["{ ...Five ...Plain @pass(n: 5) ...Five @pass(n: 5) }", []],
  ["{ ...Plain @pass(n: 1) ...Plain @pass(n: 2) }", ["conflicting-fields: Plain"]],
  ["query Q($a: Int) { books(first: $a) { id } ...Outer @pass(n: $a) }", []],
  ["query Q($n: Int) { books(first: $n) { id } ...Plain @pass(n: 1) }", ["conflicting-fields: books"]],
  ["{ ...Outer @pass(n: 1) ...Plain @pass(n: 1) }", []],
  ["{ ...Outer @pass(n: 1) ...Outer @pass(n: 2) }", ["conflicting-fields: Outer"]],
  ["{ ...Both @pass(n: 3) }", []],
  ["{ ...Both @pass(n: 4) }", ["conflicting-fields: Both"]],
  ["{ ...AroundBoth @pass(n: 4) }", ["conflicting-fields: AroundBoth"]],
  ["{ books(first: 1) { id } ...Plain @pass(n: ${count()}) }", []],
];

test.each(Object.entries(SYNTAXES))("arguments are applied before fields are compared: %s", async (client, syntax) => {
  const { pass, declare } = syntax;
  const fragments = [
    `${declare("Plain")} { books(first: $n) { id } }`,
    `${declare("Five", "5")} { books(first: $n) { id } }`,
    `${declare("Outer")} { ...Plain ${pass}(n: $n) }`,
    `${declare("Both")} { books(first: 3) { id } ...Plain ${pass}(n: $n) }`,
    `${declare("AroundBoth")} { ...Both ${pass}(n: $n) }`,
  ];
  const f = await project(client, {
    "bits.ts": fragments.map((text, at) => ts(`fragment ${text}`, `f${at}`)).join(""),
    ...Object.fromEntries(CASES.map(([body], at) => [`q${at}.ts`, ts(body.replaceAll("@pass", pass))])),
  });
  expect(f.problems("bits.ts")).toEqual([]);
  expect(CASES.map(([body], at) => [body, f.problems(`q${at}.ts`)])).toEqual(CASES);
});

const SWITCH = 'fragment F on Query @argumentDefinitions(on: { type: "Boolean!" })';

test.each([
  ["{ books(first: null) { id } books { id } }", []],
  [`{ books { id } ...F @arguments(on: false) } ${SWITCH} { books(first: 1) @include(if: $on) { id } }`, []],
  [
    `{ books { id } ...F @arguments(on: true) } ${SWITCH} { books(first: 1) @include(if: $on) { id } }`,
    ["conflicting-fields: books"],
  ],
  [`${SWITCH} { item { id } ...F @arguments(on: false) @include(if: $on) @alias }`, []],
  [`${SWITCH} { item { id } ...F @arguments(on: $on) @include(if: $on) @alias }`, ["fragment-cycle: F"]],
  [`${SWITCH} { item { id } ...F @arguments(on: [$on, $on]) }`, ["limit-exceeded: F", "fragment-cycle: F"]],
  [`${SWITCH} { a: books(first: $on) { id } a: item { id } }`, ["conflicting-fields: a"]],
])("in Relay, %s gives %j", async (body, problems) => {
  expect((await project("react-relay", { "a.ts": ts(body) })).problems("a.ts")).toEqual(problems);
});

test("a legacy fragment variable is the operation's, or else its default", async () => {
  const f = await fixture({
    "bits.ts": ts("fragment F($n: Int = 5) on Query { books(first: $n) { id } }"),
    "a.ts":
      ts("query A($n: Int) { books(first: $n) { id } ...F }") + ts("query B { books(first: 5) { id } ...F }", "b"),
    "b.ts": ts("query D($n: Int) { ...F }"),
    "c.ts": ts("query C { books(first: 6) { id } ...F }"),
  });
  expect(f.allProblems()).toEqual({ "c.ts": ["conflicting-fields: books"] });
});

test("the text that is sent gives legacy fragment variables the same values", async () => {
  const { generate, read } = generating({
    "src/a.ts": ts(`query A($t: String) { ...F }
      fragment F($n: Int = 3, $t: String = "x", $ids: [ID!]) on Query { books(first: $n, title: $t, ids: $ids) { id } }`),
  });
  expect((await generate()).problems).toBeUndefined();
  expect(read("src/a.decoders.ts")).toContain(
    print(parse("query A($t: String) { ...F } fragment F on Query { books(first: 3, title: $t) { id } }")),
  );
});
