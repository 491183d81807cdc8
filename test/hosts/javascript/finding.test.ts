import { describe, expect, test } from "vitest";
import { fixture } from "../../support/fixture";

const BAD = "{ books { nope } }";
const Q = `gql\`${BAD}\``;
const found = async (name, text, extra = {}) => (await fixture({ [name]: text, ...extra })).problems(name);

describe("is checked", () => {
  test.each([
    ["a.ts", `gql<A, Map<B, () => C>>\`${BAD}\``],
    ["a.ts", `graphql(\n  \`${BAD}\`,\n  [f])`],
    ["a.ts", `graphql(/* GraphQL */ \`${BAD}\`)`],
    ["a.js", `Apollo.gql\`${BAD}\``],
    ["a.mjs", `const q = /* GraphQL */ \`${BAD}\``],
    ["a.cts", `const q = \`#graphql\n${BAD}\``],
    ["a.mts", `import { a, gql as q } from "x";\nq\`${BAD}\``],
    ["a.cjs", `const { gql: q } = require("x");\nq\`${BAD}\``],
    ["a.js", `import tag from "graphql-tag";\ntag\`${BAD}\``],
    ["a.ts", `const a = <T>b; const c = d! / e; ${Q}; f / g`],
    ["a.tsx", `const f = <T,>(x: T) => x; const g: <U>(u: U) => U = f; ${Q}`],
    ["a.jsx", `<p title="it's">don't \` <b>{${Q}}</b></p>`],
    ["a.js", `if (a) /\`/.test(b); i++ / 2; ${Q}; 4 / 2`],
    ["a.js", `const s = \`a \${${Q}} b\`;`],
    ["a.ts", `function broken( {{ ]\n${Q}`],
    ["a.ts", `const s = 'oops; ${Q}`],
    ["a.ts", `const s = \`oops;\nconst q = ${Q};`],
    ["a.tsx", `const a = <div className=\nconst q = ${Q};`],
    ["a.ts", `const q = gql\`${BAD}`],
    ["a.ts", `const q = gql\`${BAD}\nrun(q);\n`],
    ["a.ts", `const q = gql\`${BAD}\n\nexport const r = gql\`{ item { id } }\`;`],
    ["a.ts", '\r\n\r\nconst q = gql`{ books(title: "a \\`b\\` 🚲") { nope } }`;\r\n'],
    ["a.ts", 'gql`{ books(title: "\\\\"\\u0041\\x41\\u{1F6B2}") {\\n nope } }`'],
    ["a.ts", 'import { graphql } from "react-relay"; graphql`{ books(title: "a \\"b\\"") { nope } }`'],
    ["a.ts", "gql`{ books { x: nope   id } }`"],
    [
      "a.vue",
      `<template><p>it's \`</p></template>\r\n<script setup lang="ts" generic="T extends A<B>">\n${Q}\n</script>`,
    ],
    ["a.vue", `<!-- <script>${Q}</script> -->\n<script>${Q}`],
    [
      "a.svelte",
      `<script context="module">const N = 1</script>\n<script>gql\`{ books(first: \${N}) { nope } }\`</script>`,
    ],
    ["a.astro", `---\nconst q = ${Q}\n---\n<p>${Q}</p>`],
    ["a.astro", `<p>'</p><script>${Q}</script>`],
    ["a.ts", `// old line ends\r${Q}`],
    ["a.gql", BAD],
    ["a.graphqls", BAD],
  ])("%s: %s", async (name, text) => {
    expect(await found(name, text)).toEqual(["unknown-field: nope"]);
  });

  test("under a configured tag", async () => {
    const config = { ".graphqlrc.yml": "schema: schema.graphql\nextensions: { gqlens: { tags: [ask] } }" };
    expect(await found("a.ts", `ask\`${BAD}\``, config)).toEqual(["unknown-field: nope"]);
  });

  test("for syntax alone when it defines types", async () => {
    expect(await found("a.ts", "gql`type Extra { a: Int }`; gql`type Other { a Int }`")).toEqual(["syntax: Int"]);
  });
});

test.each([
  ["a.ts", `// ${Q}`],
  ["a.ts", `/* ${Q} */`],
  ["a.ts", `const s = "${Q}", t = '\\'${Q}';`],
  ["a.ts", `const r = /[/]${Q}/g;`],
  ["a.tsx", "const p = <p>gql`query`<A b='gql`x`' /></p>;"],
  ["a.ts", `sql\`${BAD}\`; notgql\`${BAD}\`; gql.other\`${BAD}\`; gqlé\`${BAD}\``],
  ["a.ts", "load(`${dir}/q.graphql`); const heading = `# GraphQL\n{`;"],
  ["a.ts", "gql``; gql` `"],
  ["a.ts", "const fields = /* GraphQL */ `id author { name }`;"],
  ["a.vue", `<template><p>${Q}</p></template>`],
  ["a.svelte", `<script type="application/ld+json">${Q}</script>`],
  ["a.md", `\`\`\`graphql\n${BAD}\n\`\`\``],
])("is silent in %s: %s", async (name, text) => {
  expect(await found(name, text)).toEqual([]);
});

// Most files are passed over unread, on a glance at their text. This document shows nothing that the glance knows.
test.each([
  "gql\n`{nope}`",
  "gql /* why */ `{nope}`",
  "gql // why\n`{nope}`",
  "gql<A>`{nope}`",
  "graphql ('{nope}')",
  "graphql.experimental`{nope}`",
  "const a = `{nope}`; gql(a)",
  "const a = /* GRAPHQL */ `{nope}`",
  "const a = `#GraphQL\n{nope}`",
  'import { gql\nas q } from "x"; q`{nope}`',
  'import q from "graphql-tag.macro"; q`{nope}`',
  'const { graphql : q } = require("x"); q`{nope}`',
  'const q = require("x").gql; q`{nope}`',
])("is found by its label alone: %s", async (text) => {
  expect(await found("a.js", text)).toEqual(["unknown-field: nope"]);
});
