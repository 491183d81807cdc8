import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareWithHost, EMBEDDED, editorView, scopesOf } from "./tokenizer";

const AFTER = "\nconst after = { a: [1, 'two'], b: `three ${four}` }; // five\n";
const HOSTS = [
  ["js", "js", (code) => code + AFTER],
  ["jsx", "jsx", (code) => `${code + AFTER}<a b={c}>d</a>`],
  ["ts", "ts", (code) => code + AFTER],
  ["tsx", "tsx", (code) => `${code + AFTER}<a b={c}>d</a>`],
  ["vue", "vue", (code) => `<template><p>{{ a }}</p></template>\n<script>\n${code + AFTER}</script>\n<style></style>`],
  ["vue with TypeScript", "vue", (code) => `<script setup lang="ts">\n${code + AFTER}</script>\n<template />`],
  ["svelte", "svelte", (code) => `<script module>let a;</script>\n<script>\n${code + AFTER}</script>\n<p>{$a}</p>`],
  ["svelte with TypeScript", "svelte", (code) => `<script lang="ts">\n${code + AFTER}</script>\n{#if a}<p />{/if}`],
  ["astro", "astro", (code) => `---\n${code + AFTER}---\n<p>{a}</p>`],
  ["a TypeScript fence", "markdown", (code) => `\`\`\`ts\n${code + AFTER}\`\`\`\n\n# Title`],
];
const FORMS = [
  "const q = gql`«…»`;",
  "const q = graphql `«…»`, r = sql`{ a }`;",
  "const q = Apollo.gql`«…»`.loc;",
  "const q = gql<A, B>`«…»`;",
  "const q = gql<Pick<A, 'b'>, { c: () => D[] }>`«…»`;",
  "const q = graphql(`«…»`, [f]);",
  "const q = graphql<A>(/* GraphQL */ `«…»`);",
  "const q = graphql(\n  `«…»`,\n  [f, `{ a }`],\n);",
  "const q = use(lib.gql( // why\n\n  /* and\n how */\n  `«…»`\n));",
  "const q = /* GraphQL */ `«…»`;",
  "const q =\n  /* GraphQL */\n  `«…»`;",
  "const q = `«#graphql\n…»`;",
  "const q = `\n  «# graphql\n…»`;",
  "const q = gql<\n  A,\n  B\n>`\n  «query Q { a }…»`;",
  "const q = `a ${gql`«…»`} b`;",
  "class A { b() { return c({ d: gql`«…»` }); } }",
];
const NOT_GRAPHQL = [
  "// gql`{ a",
  "// the gql\n`{ a }`;",
  "/* gql`{ a */",
  "/** graphql(\n `{ a }` */",
  "// /* GraphQL */\n`{ a }`;",
  "const a = 'gql`{ a';",
  "const a = /gql`{ a/;",
  "const a = `gql\\`{ a`;",
  "const a = `/* GraphQL */\n`;",
  "const a = `use gql`, b = `graphql(\n`;",
  "sql`{ a }`; notgql`{ a }`; $gql`{ a }`; gql2`{ a }`; gql.other`{ a }`;",
  "gql<A>(b); sql<C>`{ a }`;",
  "load(`${dir}/q.graphql`);",
  "load(`${dir}/q.gql`, `{ a }`);",
  "gql``; graphql(``);",
  "graphql(\n  text,\n  `{ a }`,\n);",
  "graphql(\n  async (a) => b,\n);",
  "graphql(\n);",
  "function graphql(\n  // why\n  a = 1,\n) {}",
  "const a = /* GraphQL */\n  b;",
  "const a = `\n\n  query { a }\n  #graphql\n`;",
  "const a = `#graphqlish`, b = `#graphql-playground`;",
  "const a = styled.div<{\n  b: C;\n}>`\n  color: red;\n`;",
];
const SAME = { changed: "", missed: "" };

/** Pieces of a template's text. Whatever their order, the template ends at the backtick that follows the last. */
const PIECES = [
  ...'{ } ( ) [ ] " """ # , : = ! @ @d @d( ... | & \' / /* // < > -1 é 🚲 a on query fragment'.split(" "),
  ..."type enum input union scalar schema directive extend".split(" ").map((keyword) => ` ${keyword} `),
  ...[
    "\n",
    "\n",
    " ",
    "\\`",
    "\\\\",
    '\\"',
    "\\${",
    "\\\n",
    "$ ",
    "${a}",
    '${f({ b: "`}" })}',
    "${`c${d}`}",
    "${\ne\n}",
  ],
  "${gql`{ a(`}",
  // Never first: no document starts with a variable, and there Svelte's rule for stores comes before ours.
  " $v",
];

describe.each(HOSTS)("in %s", (_name, host, wrap) => {
  test.each(FORMS)("colours %j and nothing around it", async (form) => {
    for (const body of ["{ a }", "\n  query Q($b: Int) {\n    a(b: $b)\n  }\n", "${A} {", '{ a(b: "', '"""', "# a"]) {
      expect(await compareWithHost(host, wrap(form.split("…").join(body))), body).toEqual(SAME);
    }
  });

  test.each(NOT_GRAPHQL)("leaves %j alone", async (code) => {
    expect(await compareWithHost(host, wrap(code))).toEqual(SAME);
  });

  test("nothing inside a template changes a token outside it", async () => {
    const body = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 25, size: "max" });
    const template = fc
      .tuple(fc.constantFrom(...FORMS), body)
      .map(([form, pieces]) => form.split("…").join(pieces.join("")));
    const property = fc.asyncProperty(fc.array(template, { minLength: 1, maxLength: 2 }), async (templates) => {
      expect(await compareWithHost(host, wrap(templates.join("\n")))).toEqual(SAME);
    });
    await fc.assert(property, { seed: 20, numRuns: 100 });
  });

  test("the editor takes a template for GraphQL code, and an interpolation for the host's", async () => {
    const text = wrap('gql`\n  { field(a: "text", b: ${value}) } # remark\n`');
    const at = (word) => editorView(host, text, text.indexOf(word));
    expect(await at("  { field")).toEqual({ language: "graphql", kind: "code" });
    expect(await at("field")).toEqual({ language: "graphql", kind: "code" });
    expect(await at("text")).toEqual({ language: "graphql", kind: "string" });
    expect(await at("remark")).toEqual({ language: "graphql", kind: "comment" });
    expect(await at("value")).toEqual({ language: expect.stringMatching(/^(java|type)script/), kind: "code" });
  });

  test.each(["{ … }", "{ ...… }", "{ a…b }", "{ a(…) }", "{ ... on … }", '{ a(b: "…") }', "# …", "query ($a: B = …)"])(
    "an interpolation in %j is coloured as in any template",
    async (body) => {
      const code = "${f({ a: `b${1}` },\n  '}')}";
      const text = wrap(`gql\`${body.split("…").join(code)}\``);
      const start = text.indexOf(code);
      const inner = (scopes) =>
        scopes
          .slice(start, start + code.length)
          .map((stack) => stack.replace(/^.*?(?=meta\.template\.expression)/, ""));
      expect(inner(await scopesOf(host, text))).toEqual(inner(await scopesOf(host, text, { plain: true })));
    },
  );
});

test("a tag in an interpolation is coloured too", async () => {
  const text = "gql`${gql`{ inner }`} ${`plain`} { outer }`";
  const scopes = await scopesOf("ts", text);
  expect(["inner", "plain", "outer"].map((word) => scopes[text.indexOf(word)].split(" ").at(-1))).toEqual([
    "variable.other.property.field.graphql",
    "string.template.ts",
    "variable.other.property.field.graphql",
  ]);
});

test("a template that is not yet closed is coloured", async () => {
  expect((await scopesOf("ts", "gql`{\n  a"))[8]).toContain(EMBEDDED);
});

test.each(["jsx", "tsx"])("%s: text is left alone, and expressions are not", async (host) => {
  const code =
    "<p a={graphql(\n`«{ a }»`)}>gql`b` /* GraphQL */\n`c` {graphql(\n`«{ d»`)}</p>;\ngraphql(\n  <p>e</p>\n);";
  expect(await compareWithHost(host, code + AFTER)).toEqual(SAME);
});

test.each([
  '```graphql\n«{ a(b: """»\n```',
  "~~~GQL title=a\n«{ a»\n~~~",
  "````graphql\n«{ a»\n````",
  "```graphql\n```",
  "Text\n```graphql\n«{ a»\n```",
  "- Item\n\n  ```graphql\n  «{ a»\n  ```",
  "> ```graphql\n> «{ a»\n> ```",
  "```graphqlish\n{ a }\n```",
  "```\ngraphql\n{ a }\n```",
  "````text\n```graphql\n{ a }\n```\n````",
  "Use `graphql` or ```graphql here, and gql`{ a }`",
])("Markdown: %j", async (fence) => {
  expect(await compareWithHost("markdown", `# Before\n\n${fence}\n\n# After *this*\n`)).toEqual(SAME);
});
