import { describe, expect, test } from "vitest";
import { fixture, ts } from "../../support/fixture";
import { RICH_SCHEMA } from "../../support/schema";

const NOPE = ["unknown-field: nope"];
const check = async (files) => (await fixture({ "schema.graphql": RICH_SCHEMA, ...files })).problems("a.ts");

describe("what cannot be resolved hides only the errors that it could explain", () => {
  test.each([
    "query Q($n: Int = ${LIMIT}) { books(first: $n) { nope } }",
    "query Q($n: Int) { books { ${x} nope } }",
    "{ books { ...${name} nope } }",
    "{ books { ...Book_${name} ti${rest} ${start}le nope } }",
    "{ book(${args}) { nope } }",
    "{ find(limit: 1, ${args}) { nope } }",
    "{ book ${args} { nope } }",
    "{ book(id: 1)${directive} { nope } }",
    "{ find(filter: { ${fields} }) { nope } }",
    "{ find(filter: { shelf: ${shelf} }, key: ${key}) { nope } }",
    "{ books(ids: [${a}, ${b}], first: ${n}0) { nope } }",
    "{ books(first: -${n}) { nope } }",
    "{ item { ... on ${type} { whatever } nope } }",
    "fragment ${name} on Book { nope }",
    "fragment F on ${type} { whatever } { nope }",
    '{ books(title: "a ${b} c") { nope } }',
    '{ books(title: """a\n${b}""") { nope } # ${c} {\n}',
    "{ books { ${\n  list.map((x) => { return `${x} }`; })\n} nope } }",
    "query ${name} { nope }",
    "query Q(${parameters}) { books(first: $n) { nope } }",
    "query Q${parameters} { books(first: $n) { nope } }",
    "query Q($n: ${type}!) { books(first: $n) { nope } }",
    "${kind} Q { nope }",
    "{ books ${selection} nope }",
    "{ books { id ${relation} { name } nope } }",
    "{ books { ${alias}: nope } }",
    "{ books { id @${directive} nope } }",
    "{ books { ...Unseen nope } } ${fragments}",
    "subscription { ${a} ${b} nope }",
  ])("%s", async (body) => {
    expect(await check({ "a.ts": ts(body) })).toEqual(NOPE);
  });

  test.each([
    ['query Q($n: Int) { books(title: "${t}") { id } }', "unused-variable: $n"],
    ["query Q($n: Int) { books { id } } ${fragments}", "unused-variable: $n"],
    ["{ books(first: $n) { ${x} } }", "undefined-variable: $n"],
    ["{ books { ${x} ...Unseen } }", "unknown-fragment: Unseen"],
    ['{ books(first: "${n}") { id } }', 'invalid-value: "${n}"'],
    ["{ find(filter: { title: ${t} }) { id } }", "invalid-value: { title: ${t} }"],
    ["mutation { rate(id: ${id}) { stars } }", "missing-argument: rate"],
    ["{ books(${args}, wrong: 1) { id } }", "unknown-argument: wrong"],
    ["{ books { ${x} id ) } }", "syntax: )"],
  ])("%s", async (body, problem) => {
    expect(await check({ "a.ts": ts(body) })).toEqual([problem]);
  });
});

describe("constants are substituted", () => {
  const use = (expression) => ts(`{ books { \${${expression}} } }`);
  test.each([
    ["F", 'const F = "nope";'],
    ["F", 'const F: string = "no" + `p${"e"}` as const\nother()'],
    ["O.a['b']", 'const O = Object.freeze({ ...unknown, a: { b: "nope" }, c() {} });'],
    ["O.a", 'const P = { a: "nope" }; const O = { a: "id", ...P };'],
    ["F", 'const O = { a: "nope" }; const { a: F } = O;'],
    ["E.A", 'enum E { A = "nope" }'],
    ["F", "const F = /* GraphQL */ `nope`;"],
    ["Page.fields.a", 'function Page() {}\nPage.fields = { a: "nope" };'],
    ["Page.fields", 'class Page extends Base { static fields = "nope"; }'],
    ["F", 'import { G as F } from "./lib.js";'],
    ["F", 'import F from "./lib";'],
    ["lib.G", 'import * as lib from "./barrel";'],
    ["G", 'import { G } from "@/barrel";'],
    ["G", 'const { G } = require("./common");'],
  ])("${%s} after %s", async (expression, prelude) => {
    const problems = await check({
      "a.ts": `${prelude}\n${use(expression)}`,
      "lib.ts": 'export const G = "nope"; export default G;',
      "common.cjs": 'module.exports = { G: "nope" };',
      "barrel/index.ts": 'export * from "./index"; export * from "../lib";',
      "tsconfig.json": '{ "extends": "./base", /* comment */ }',
      "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    });
    expect(problems).toEqual([`unknown-field: \${${expression}}`]);
  });

  test.each([
    `let F = "nope";\n${use("F")}`,
    `const F = "nope".replace(a, b);\n${use("F")}`,
    `const F = flag ? "nope" : "id";\n${use("F")}`,
    `const F = "nope";\nfunction f(F: string): Doc { ${use("F").slice(7)} }`,
    `const F = "nope";\nconst f = ({ F }) => gql\`{ books { \${F} } }\`;`,
    `const F = "nope";\nlist.map(F => gql\`{ books { \${F} } }\`);`,
    `{ const F = "nope"; }\n${use("F")}`,
    `const O = { a: "nope", ...unknown };\n${use("O.a")}`,
    `const F = G, H = 1; const G = F;\n${use("F")}`,
  ])("but nothing is guessed: %s", async (text) => {
    expect(await check({ "a.ts": text })).toEqual([]);
  });

  test.each([
    ["F", 'const F = "nope";'],
    ["Page.fields", 'function Page() { return 1; }\nPage.fields = "nope";'],
    ["G", 'export const other = 1;\nimport { G } from "./lib";'],
  ])("${%s} also from further down the file", async (expression, rest) => {
    const lib = `${ts("{ item { id } } ${x}")}const H = "nope";\nexport { H as G };`;
    expect(await check({ "a.ts": use(expression) + rest, "lib.ts": lib })).toEqual([
      `unknown-field: \${${expression}}`,
    ]);
  });

  test("and follow an edit to the file that defines them", async () => {
    const f = await fixture({ "a.ts": `import { F } from "./lib";\n${use("F")}`, "lib.ts": 'export const F = "id";' });
    expect(f.problems("a.ts")).toEqual([]);
    f.workspace.setText(f.path("lib.ts"), 'export const F = "nope";');
    expect(f.problems("a.ts")).toEqual(["unknown-field: ${F}"]);
  });

  test("in a fragment's name, for the whole project", async () => {
    const files = {
      "a.ts": ts("{ books { ...Named ...Other } }"),
      "b.ts": `const N = "Named";${ts("fragment ${N} on Book { id }")}`,
    };
    expect(await check(files)).toEqual(["unknown-fragment: Other"]);
  });
});
