import { describe, expect, test } from "vitest";
import { app, CARD, FRAGMENT, manifest, PAGE } from "./rig";

const page = (...names) => PAGE.replace("}`", () => `} ${names.map((name) => `\${${name}}`).join(" ")}\``);
const QUERY = "query Page { books { ...Card } }";
const BITS = "export const BITS = gql`fragment Bits on Book { id }`;\n";
const TADA = {
  "package.json": manifest("gql.tada", "@graphql-codegen/cli"),
  "graphql.ts": 'import { initGraphQLTada } from "gql.tada";\nexport const graphql = initGraphQLTada();\n',
  "card.ts": `import { graphql } from "./graphql";\nexport const CARD = graphql(\`${FRAGMENT}\`);\n`,
};
const tada = (call, more = "") => `import { graphql } from "./graphql";\n${more}const PAGE = graphql(${call});\n`;
const IMPORT = 'import { CARD } from "./card";\n';
const ALIASES = { "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' };
const LOADED = { "card.ts": 'import page from "./page.graphql";\n', "card.graphql": FRAGMENT };

describe("completion and the fix write the same, and the warning goes", () => {
  test.each([
    ["a first import", "page.ts", PAGE, `${IMPORT}\n${page("CARD")}`],
    [
      "quotes, no semicolons and CRLF",
      "page.ts",
      `import {gql} from '@apollo/client'\r\n\r\nconst P = gql\`\r\n\t${QUERY}\r\n\`\r\n`,
      `import {gql} from '@apollo/client'\r\nimport {CARD} from './card'\r\n\r\nconst P = gql\`\r\n\t${QUERY}\r\n\t\${CARD}\r\n\`\r\n`,
    ],
    [
      "interpolations that lead, in another file",
      "page.ts",
      `${IMPORT}const P = gql\`\n  ${QUERY}\n\`;\n`,
      `${IMPORT}const P = gql\`\n  \${CARD}\n\n  ${QUERY}\n\`;\n`,
      { "other.ts": `${IMPORT}const O = gql\`\n  \${CARD}\n\n  ${QUERY}\n\`;\n` },
    ],
    [
      "an import on several lines",
      "page.ts",
      `import {\n  BITS,\n} from "./card";\n${page("BITS")}`,
      `import {\n  BITS,\n  CARD,\n} from "./card";\n${page("BITS", "CARD")}`,
      { "card.ts": CARD + BITS },
    ],
    [
      "a default import",
      "page.ts",
      `import View from "./card";\n${PAGE}`,
      `import View, { CARD } from "./card";\n${page("CARD")}`,
    ],
    [
      "an import of types",
      "page.ts",
      `import type { Props } from "./card";\n${PAGE}`,
      `import type { Props } from "./card";\n${IMPORT}${page("CARD")}`,
    ],
    [
      "a namespace",
      "page.ts",
      `import * as all from "./card";\n${PAGE}`,
      `import * as all from "./card";\n${page("all.CARD")}`,
    ],
    [
      "a module that passes it on",
      "page.ts",
      `import { other } from "./all";\n${PAGE}`,
      `import { other, CARD } from "./all";\n${page("CARD")}`,
      { "all.ts": 'export * from "./card";\n' },
    ],
    [
      "a name that is taken",
      "page.ts",
      `const CARD = 1;\n${PAGE}`,
      `import { CARD as CARD2 } from "./card";\n\nconst CARD = 1;\n${page("CARD2")}`,
    ],
    [
      "a member of a default export",
      "page.ts",
      PAGE,
      `import Card from "./card";\n\n${page("Card.fragments.book")}`,
      { "card.ts": `export default function Card() {}\nCard.fragments = { book: gql\`${FRAGMENT}\` };\n` },
    ],
    [
      "an alias",
      "src/pages/page.ts",
      `import { a } from "@/lib/a";\n${PAGE}`,
      `import { a } from "@/lib/a";\nimport { CARD } from "@/card";\n${page("CARD")}`,
      { ...ALIASES, "card.ts": undefined, "src/card/index.ts": CARD, "src/lib/a.ts": "" },
    ],
    [
      "file endings",
      "page.ts",
      `import { a } from "./a.js";\n${PAGE}`,
      `import { a } from "./a.js";\nimport { CARD } from "./card.js";\n${page("CARD")}`,
      { "a.ts": "" },
    ],
    [
      "require",
      "page.js",
      `const gql = require("graphql-tag");\n${PAGE}`,
      `const gql = require("graphql-tag");\nconst { CARD } = require("./card");\n${page("CARD")}`,
      { "package.json": undefined },
    ],
    [
      "a Vue script",
      "page.vue",
      `<template><p /></template>\n<script setup>\n${PAGE}</script>\n`,
      `<template><p /></template>\n<script setup>\n${IMPORT}${page("CARD")}</script>\n`,
    ],
    [
      "a Svelte script",
      "page.svelte",
      `<script>\n  import a from "a";\n  ${PAGE}</script>\n`,
      `<script>\n  import a from "a";\n  ${IMPORT}  ${page("CARD")}</script>\n`,
    ],
    ["the nearest copy", "z/page.ts", PAGE, `${IMPORT}\n${page("CARD")}`, { "z/card.ts": CARD }],
    ["the same file", "card.ts", CARD + PAGE, CARD + page("CARD")],
    [
      "a later constant, from a function",
      "card.ts",
      `function f() {\n${PAGE}}\n${CARD}`,
      `function f() {\n${page("CARD")}}\n${CARD}`,
    ],
    ["gql.tada", "page.ts", tada(`\`${QUERY}\``), tada(`\`${QUERY}\`, [CARD]`, IMPORT), TADA],
    [
      "gql.tada's list",
      "page.ts",
      tada(`\`${QUERY}\`, [\n  BITS,\n]`, BITS),
      tada(`\`${QUERY}\`, [\n  BITS,\n  CARD,\n]`, IMPORT + BITS),
      TADA,
    ],
    ["a loader", "page.graphql", QUERY, `#import "./card.graphql"\n\n${QUERY}`, LOADED],
    [
      "another #import",
      "page.graphql",
      `# import './bits.graphql'\n${QUERY}`,
      `# import './bits.graphql'\n# import './card.graphql'\n${QUERY}`,
      { ...LOADED, "bits.graphql": "fragment Bits on Book { id }" },
    ],
  ])("%s", async (_, name, before, after, files = {}) => {
    const { completed, fixed, warnings, workspace, path } = await app({ ...files, [name]: before });
    expect(fixed(name)).toBe(after);
    expect(completed(name)).toBe(after);
    workspace.setText(path(name), after);
    expect(warnings(name)).toEqual([]);
    expect(completed(name)).toBe(after);
  });
});

test.each([
  ["Export CARD from card.ts", { "card.ts": CARD.replace("export ", "") }],
  ["to an exported constant in card.ts", { "card.ts": `register(gql\`${FRAGMENT}\`);` }],
  ["Move CARD above this document", { "card.ts": undefined, "page.ts": PAGE + CARD }],
  ["beside an operation", { "card.ts": CARD.replace("`f", "`query Own { books { ...Card } } f") }],
  ["card.ts imports this file", { "card.ts": `import { a } from "./page";\n${CARD}` }],
  ["same tag", { "page.ts": PAGE.replace("gql", "/* GraphQL */ ") }],
  ["Move it to a template", { "card.ts": undefined, "card.graphql": FRAGMENT }],
])("where no edit will do, the warning says: %s", async (advice, files) => {
  const { warnings, fixed, completed, file } = await app({ "page.ts": PAGE, ...files });
  expect(warnings("page.ts")).toMatchObject([{ severity: "warning", message: expect.stringContaining(advice) }]);
  expect(fixed("page.ts")).toBeUndefined();
  expect(completed("page.ts")).toBe(file("page.ts").text);
});

test.each([
  ["Relay", { "package.json": manifest("@apollo/client", "react-relay") }],
  ["Houdini", { "package.json": manifest("@apollo/client", "houdini") }],
  ["Gatsby", { "package.json": manifest("@apollo/client", "gatsby") }],
  ["Code Generator's package", { "package.json": manifest("@apollo/client", "@graphql-codegen/cli") }],
  ["Code Generator's configuration", { "codegen.yml": "schema: schema.graphql\ndocuments: '*.ts'\n" }],
  ["a generated tag", { "page.ts": `import { graphql } from "./gql";\ngraphql(\`${QUERY}\`);` }],
  ["a fragment registry", { "cache.ts": "export const fragments = createFragmentRegistry();" }],
  ["generated documents", { "main.ts": 'import { PageDocument } from "./page.documents";' }],
  ["an unknown client", { "package.json": undefined }],
  ["an interpolation that cannot be followed", { "page.ts": page("fragmentsOf(Card)") }],
  ["a list that cannot be followed", { ...TADA, "page.ts": tada(`\`${QUERY}\`, fragments`) }],
  ["GraphQL files that no script loads", { "page.graphql": QUERY }, "page.graphql"],
  ["Julia", { "page.jl": `page = gql"""${QUERY}"""\n` }, "page.jl"],
])("nothing is said or added with %s", async (_, files, name = "page.ts") => {
  const { problems, completed, file } = await app({ "page.ts": PAGE, ...files });
  expect(problems(name)).toEqual([]);
  expect(completed(name)).toBe(file(name).text);
});

test("a string that code joins to its fragments is left alone", async () => {
  const [text, card] = [PAGE, CARD].map((each) => each.replace("gql", "/* GraphQL */ "));
  expect((await app({ "card.ts": card, "page.ts": text })).warnings("page.ts")).toHaveLength(1);
  expect((await app({ "card.ts": card, "page.ts": `${text}send(PAGE + CARD);` })).warnings("page.ts")).toEqual([]);
});

test("with Code Generator, completion still follows a habit of interpolating", async () => {
  const files = { "package.json": manifest("@graphql-codegen/cli"), "other.ts": IMPORT + page("CARD") };
  const { completed, warnings } = await app({ ...files, "page.ts": PAGE });
  expect(warnings("page.ts")).toEqual([]);
  expect(completed("page.ts")).toBe(`${IMPORT}\n${page("CARD")}`);
});

test("a fragment's own lack is said once, and on the operations when others make up for it", async () => {
  const { allProblems, warnings, fixed, write, changed } = await app({
    "bits.ts": BITS,
    "card.ts": CARD.replace("title", "...Bits"),
    "page.ts": IMPORT + page("CARD"),
  });
  expect(allProblems()).toEqual({ "card.ts": ["fragment-not-included: Bits"] });
  const both = `${IMPORT}import { BITS } from "./bits";\n${page("CARD", "BITS")}`;
  write("other.ts", both);
  await changed("other.ts");
  expect(allProblems()).toEqual({ "page.ts": ["fragment-not-included: Card"] });
  expect(warnings("page.ts")[0].message).toContain('"Bits", which "Card" spreads,');
  expect(fixed("page.ts")).toBe(both);
  write(
    "card.ts",
    fixed("page.ts")
      .replace(/.*\n/, "")
      .replace(/const PAGE.*/, () => CARD.replace("title }", () => "...Bits } ${BITS}")),
  );
  await changed("card.ts");
  expect(allProblems()).toEqual({});
});

test("the warning follows other files", async () => {
  const { warnings, write, changed, remove } = await app({
    "page.ts": PAGE,
    "cache.ts": "// createFragmentRegistry()",
  });
  expect(warnings("page.ts")).toHaveLength(1);
  write("cache.ts", "createFragmentRegistry();");
  await changed("cache.ts");
  expect(warnings("page.ts")).toEqual([]);
  remove("cache.ts");
  await changed("cache.ts");
  expect(warnings("page.ts")).toHaveLength(1);
  write("package.json", manifest("@apollo/client", "@graphql-codegen/cli"));
  await changed("package.json");
  expect(warnings("page.ts")).toEqual([]);
});
