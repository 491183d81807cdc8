import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { editIn } from "../../../server/analysis/edits";
import { formatFile } from "../../../server/features/format";
import { planGeneration } from "../../../server/features/generate/plan";
import { languageOf } from "../../../server/hosts";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";

const BAD = "query A { books { nope } }";
const T = `\`${BAD}\``;
const scan = (text, name = "a.ts") => languageOf(name).scan(text, []);

describe("an error is reported once, at its own place", () => {
  test.each([
    `const text = ${T}; export const doc = gql(text);`,
    `export const text = ${T};\nexport const doc = gql\`\${text}\`;`,
    `function f() { const n = "nope"; const all = { a: "${BAD}" }; return graphql(all.a); }`,
    `gql("${BAD}")`,
    `graphql('query A {\\n books(title: "it\\'s") { nope } }')`,
    `const a = /* GraphQL */ "${BAD}"`,
    `const a = '#graphql\\n${BAD}'`,
    `import tag from "graphql-tag"; tag("${BAD}")`,
    `gql("query A { " +\n 'books { ' + more(1, "x") + " nope } }")`,
    `const f = "id"; const text = "query A { books { " + f + " nope } }"; gql(text)`,
    `gql("query A { books { nope ...Far } }" + fragments)`,
    `export const a = ${T};`,
    `function f() { return fetch(u, { body: JSON.stringify({ query: "{ books { nope } }" }) }); }`,
    `const f = () => { request(url, \`\n # all\n query { books { nope ...Far } }\`) }`,
    `graphql(schema, ${T})`,
    `const bits = \`fragment B on Book { id }\`; const a = \`\${bits} query { books { ...B nope } }\``,
  ])("%s", async (text) => {
    expect((await fixture({ "a.ts": text })).allProblems()).toEqual({ "a.ts": ["unknown-field: nope"] });
  });

  test.each([
    ["a.vue", `<template><template #a><gql>{ x</gql></template></template>\n<graphql>\n${BAD}\n</graphql>`],
    ["a.vue", `<!-- <gql>{</gql> --><script>"<gql>{"</script><page-query>${BAD}</page-query>`],
    ["a.vue", `<gql src="./a.gql">{</gql><query lang="graphql">${BAD}</query>`],
    ["a.gts", `class A { f() { return <template>it's \` }</template>; }\n<template>\` "</template> q = gql${T} }`],
    ["a.gjs", `<template>gql\`{ no }\`</template>\nconst a = gql${T}`],
  ])("%s: %s", async (name, text) => {
    expect((await fixture({ [name]: text })).problems(name)).toEqual(["unknown-field: nope"]);
  });

  test("in a constant that another file gives to a tag", async () => {
    const f = await fixture({ "a.ts": `export const a = ${T};`, "b.ts": 'import { a } from "./a"; gql(a);' });
    expect(f.allProblems()).toEqual({ "a.ts": ["unknown-field: nope"] });
  });
});

test.each([
  `sql${T}; styled.a${T}; styled(A)${T}; css<A>${T}`,
  'a = "query the server"; b = `mutation failed (twice)`; c = "{count} items"; d = `{ color: red }`; e = `{ "a": 1 }`',
  "a = `interface A { b: string }`; b = `fragment B on Book { id }`",
  `a = { "${BAD}": 1 }; function f(source: "${BAD}"): (typeof a)["${BAD}"]; expect(a).toBe("${BAD}")`,
  'app.graphql("/api"); const url = "/api"; graphql(url); link("#graphql")',
])("is no document: %s", (text) => {
  expect(scan(text)).toMatchObject({ templates: [], lookalikes: [] });
});

test("a half-typed operation keeps its looks", () => {
  expect(scan("const a = `query A($id: ) { books {`").lookalikes).toMatchObject([{ name: "a", isGuessed: true }]);
});

test.each(["const typeDefs = `#", "buildSchema(`#"])("unmarked type definitions are found: %s", (opening) => {
  const text = `${opening} Shop\ntype Query { books: [Book] }\``;
  expect(scan(text).lookalikes).toMatchObject([{ start: opening.length - 1, end: text.length - 1, isGuessed: true }]);
});

test.each([
  [`context.octokit.graphql<A>(${T})`, "GitHub"],
  [`import { graphql as ask } from "@octokit/graphql"; const q = ${T}; function f() { ask(q); }`, "GitHub"],
  [`import { getOctokit } from "@actions/github"; getOctokit(t).graphql({ query: ${T} })`, "GitHub"],
  [`function f() { const q = gql${T}; return kit.graphql.paginate(q); }`, "GitHub"],
  [`graphqlWithAuth("${BAD}")`, "GitHub"],
  [`admin.graphql(\`#graphql\n${BAD}\`)`, "Shopify Admin"],
  [`linearClient.client.rawRequest(${T})`, "Linear"],
  [`API.graphql(${T})`, undefined],
])("the sender of %s is %s", (text, name) => {
  expect(scan(text).templates.map(({ sender }) => sender?.name)).toEqual([name]);
});

test.each(['"{ a }"', "'{ a }'", `"{ " + 'a }'`])("an edit keeps %s valid JavaScript", async (literal) => {
  const { file } = await fixture({ "a.js": `gql(${literal})` });
  const text = `b(c: "it's \\\\")\n`;
  const edit = editIn(file("a.js").documents[0], { start: 2, end: 3 }, text);
  expect(runInNewContext(applyEdits(file("a.js").text, [edit]), { gql: String })).toBe(`{ ${text} }`);
});

test("unmarked and quoted strings are not formatted, and unmarked ones get no decoder", async () => {
  const f = await fixture({ "a.ts": `const a = ${T};`, "b.ts": `const a = ${T}; gql("query B {books{id}}");` });
  expect(await formatFile(f.file("b.ts"))).toEqual({ edits: [], skipped: [] });
  const { outputs, problems, unmarked } = planGeneration(f.workspace);
  expect(outputs.flatMap(({ source }) => source ?? [])).toHaveLength(1);
  expect({ problems, unmarked }).toEqual({ problems: [], unmarked: [f.path("a.ts"), f.path("b.ts")] });
});

test("a Vue block is formatted without a margin", async () => {
  const { file } = await fixture({ "a.vue": "<gql>{books{id}}</gql>" });
  const { edits } = await formatFile(file("a.vue"));
  expect(applyEdits(file("a.vue").text, edits)).toBe("<gql>\n{\n  books {\n    id\n  }\n}\n</gql>");
});

test("in a test, only an unmarked string that is executed counts", async () => {
  const f = await fixture({ "a.ts": `const mock = "query { books }";\ntest("a", () => graphql(schema, ${T}));` });
  expect(f.problems("a.ts")).toEqual(["unknown-field: nope"]);
});

test("beside strings for another API, a guess gets only a warning", async () => {
  const f = await fixture({ "x/a.ts": `a = ${T}`, "x/b.ts": "b = `query { weather { wind } }`", "c.ts": `c = ${T}` });
  expect(f.diagnostics("x/a.ts")).toMatchObject([{ severity: "warning", message: expect.stringContaining("b.ts") }]);
  expect(f.diagnostics("c.ts")).toMatchObject([{ severity: "error" }]);
});
