import { parse } from "@babel/parser";
import { expect, test } from "vitest";
import { buildOperation } from "../../../server/features/build";
import { insertOperation, operationNamer } from "../../../server/features/build/insert";
import { fixture } from "../../support/fixture";

const REQUEST = { field: "Query.books", fields: "id" };

async function editsAt(file, offset, request = REQUEST) {
  const built = buildOperation(file.project.store.schema, { ...request, nameFor: operationNamer(file.project, file) });
  return insertOperation(file, offset, built);
}

const applied = (text, edits) =>
  edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);

/** The file after building at its cursor. It must check clean. */
async function inserted(name, text, others = {}, request = REQUEST) {
  const { cursor, workspace, problems } = await fixture({ ...others, [name]: text });
  const result = applied(cursor.file.text, await editsAt(cursor.file, cursor.offset, request));
  workspace.setText(cursor.file.path, result);
  expect(problems(name)).toEqual([]);
  expect(workspace.file(cursor.file.path).documents.some((each) => /query \w*Books/.test(each.text))).toBe(true);
  return result;
}

const body = (indent, name = "Books", unit = "  ") =>
  [`query ${name} {`, `${unit}books {`, `${unit}${unit}id`, `${unit}}`, "}"].map((line) => indent + line).join("\n");
const NEW = `\n${body("  ")}\n`;
const OLD = "query A { item { id } }";

test.each([
  ["an empty file", "$0", `export const BOOKS = /* GraphQL */ \`${NEW}\`;\n`],
  [
    "a tag",
    `const A = Apollo.gql<X>\`${OLD}\`;\n$0`,
    `const A = Apollo.gql<X>\`${OLD}\`;\n\nexport const BOOKS = Apollo.gql\`${NEW}\`;\n`,
  ],
  [
    "a call",
    `const a = graphql(\`${OLD}\`, [])\n$0`,
    `const a = graphql(\`${OLD}\`, [])\n\nexport const booksDocument = graphql(\`${NEW}\`)\n`,
  ],
  [
    "#graphql",
    `const A = \`#graphql\n${OLD}\`;$0`,
    `const A = \`#graphql\n${OLD}\`;\n\nexport const BOOKS = \`#graphql${NEW}\`;\n`,
  ],
  [
    "an import, with the cursor above it",
    '$0"use client";\nimport { gql as q } from "x"; // why\n/** Doc. */\nlet BOOKS;\n',
    `"use client";\nimport { gql as q } from "x"; // why\n\nexport const BOOKS2 = q\`${NEW}\`;\n\n/** Doc. */\nlet BOOKS;\n`,
  ],
  [
    "a function, with tabs",
    "function f(): Promise<void> {\n\tg({ a:$0 1 });\n}\n",
    `function f(): Promise<void> {\n\tg({ a: 1 });\n\n\tconst BOOKS = /* GraphQL */ \`\n${body("\t\t", "Books", "\t")}\n\t\`;\n}\n`,
  ],
  ["CommonJS", 'const { gql } = require("x");\n$0', `const { gql } = require("x");\n\nconst BOOKS = gql\`${NEW}\`;\n`],
  ["an empty template", "const A = gql`$0`;\n", `const A = gql\`${NEW}\`;\n`],
  [
    "the middle of a definition",
    "const A = gql`\n  query Books { item { $0id } } # note\n`;\n",
    `const A = gql\`\n  query Books { item { id } } # note\n\n${body("  ", "Books2")}\n\`;\n`,
  ],
  [
    "an anonymous operation",
    "const A = gql`{ item { $0id } }`;\n",
    `const A = gql\`{ item { id } }\`;\n\nexport const BOOKS = gql\`${NEW}\`;\n`,
  ],
])("a script with %s", async (_, before, after) => {
  expect(await inserted("a.ts", before)).toBe(after);
});

test("line ends are the host's, and strings are escaped for it", async () => {
  const request = { ...REQUEST, args: JSON.stringify({ title: "`$" + "{x}\\" }), inline: true };
  const result = await inserted("a.ts", `const A = gql\`${OLD}\`;\r\n$0`, {}, request);
  expect(result).not.toMatch(/(?<!\r)\n/);
  const [, declared] = parse(result, { sourceType: "module" }).program.body;
  expect(declared.declaration.declarations[0].init.quasi.quasis[0].value.cooked).toContain('"`$' + '{x}\\\\"');
});

test("a file without a tag imports the project's, and the name is new to the project", async () => {
  const others = { "src/old.ts": 'import { x, graphql } from "./gql";\ngraphql(`query Books { item { id } }`);' };
  expect(await inserted("src/deep/a.ts", 'import b from "b";\n\nb();\n$0', others)).toBe(
    `import b from "b";\nimport { graphql } from "../gql";\n\nb();\n\nexport const BOOKS2 = graphql(\`\n${body("  ", "Books2")}\n\`);\n`,
  );
  expect(await inserted("src/a.ts", "$0", others)).toMatch(/^import \{ graphql \} from ".\/gql";\n\nexport const/);
});

test("Relay gets a template of its own, and the name that its compiler wants", async () => {
  const text = `import { graphql } from "react-relay";\nconst A = graphql\`$0${OLD}\`;\n`;
  expect(await inserted("book-list.tsx", text)).toContain(
    "BOOK_LIST_BOOKS_QUERY = graphql`\n  query bookListBooksQuery {",
  );
});

test.each([
  ["a.graphql", "$0", `${body("")}\n`],
  [
    "a.graphql",
    `# Top\nquery A {\n$0\n  item { id }\n}\n# Next\nquery B { item { id } }\n`,
    `# Top\nquery A {\n\n  item { id }\n}\n\n${body("")}\n\n# Next\nquery B { item { id } }\n`,
  ],
  ["a.graphql", `$0${OLD}\n`, `${body("")}\n\n${OLD}\n`],
  [
    "a.vue",
    "<template>$0</template>\n<!-- <script></script> -->\n<script setup>\nlet a;\n</script>\n",
    `<template></template>\n<!-- <script></script> -->\n<script setup>\nconst BOOKS = /* GraphQL */ \`${NEW}\`;\n\nlet a;\n</script>\n`,
  ],
  [
    "a.vue",
    "<template>$0</template>\n",
    `<script setup>\nconst BOOKS = /* GraphQL */ \`${NEW}\`;\n</script>\n\n<template></template>\n`,
  ],
  [
    "a.svelte",
    "<script>\n  let a;\n</script>\n<script module>\n</script>\n<p>$0</p>",
    `<script>\n  let a;\n\n  const BOOKS = /* GraphQL */ \`\n${body("    ")}\n  \`;\n</script>\n<script module>\n</script>\n<p></p>`,
  ],
  ["a.astro", "---\nlet a;\n---\n<p>$0</p>", `---\nlet a;\n\nconst BOOKS = /* GraphQL */ \`${NEW}\`;\n---\n<p></p>`],
])("%s, case %#", async (name, before, after) => {
  expect(await inserted(name, before)).toBe(after);
});

test.each(["type Extra { a: Int }$0", "{ item { id } }$0", "query A { item {$0"])(
  "%s takes no operation",
  async (text) => {
    const { cursor } = await fixture({ "a.graphql": text });
    expect(await editsAt(cursor.file, cursor.offset)).toBeUndefined();
  },
);

const PROGRAM = `// Licence

import { gql } from "x"
/* a

   b */
const A = gql\`
  ${OLD}
\`
type F = () => { a: number; b(): void }
type G = () => { readonly c: 1 }
type H = () => {}
interface I { m(): { a: 1 } }
enum E { X, Y }
@sealed()
export class C extends mix(B) {
  x = 1
  m(a = {}): Array<{ a: 1 }> {
    if (a)
      return []
    else
      b()
    do { c() }
    while (d)
    switch (a) { case 1: break }
    for (;;) e()
    try { f() }
    catch { g() }
  }
}
const V = () => <p a={b}>{c} text {d.map(() => { return 1 })}</p>
const s = a
  ? { b }
  : \`x \${y}

\`
;[1].map(h)
`;

test("wherever the cursor is, the program gains one declaration and is otherwise the same", async () => {
  const { file } = await fixture({ "a.tsx": PROGRAM });
  const treeOf = (text) =>
    JSON.stringify(
      parse(text, { sourceType: "module", plugins: ["typescript", "jsx", "decorators"] }).program,
      (key, value) => {
        if (/^(?:start|end|loc|extra|\w+Comments|quasi)$/.test(key)) return undefined;
        const isNew = (node) => (node?.declaration ?? node)?.declarations?.[0].id.name === "BOOKS";
        return Array.isArray(value) ? value.filter((node) => !isNew(node) && node?.type !== "EmptyStatement") : value;
      },
    );
  const results = new Set();
  for (let offset = 0; offset <= PROGRAM.length; offset++)
    results.add(applied(PROGRAM, await editsAt(file("a.tsx"), offset)));
  expect(results.size).toBeGreaterThan(15);
  for (const result of results) {
    expect(() => treeOf(result), result).not.toThrow();
    expect(treeOf(result) === treeOf(PROGRAM), result).toBe(true);
    expect(result).toContain("/* a\n\n   b */");
    expect(result.match(/query Books/g)).toHaveLength(1);
  }
}, 60_000);
