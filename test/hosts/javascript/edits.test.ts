import fc from "fast-check";
import { expect, test } from "vitest";
import { languageOf } from "../../../server/hosts";
import { compose } from "../../../server/hosts/compose";
import { readStatements } from "../../../server/hosts/javascript/statements";

const STATEMENTS = [
  (n) => `export const Q${n} = gql\`query Q${n} { books(first: \${SIZE}) { ...Bits } } \${BITS}\`;`,
  (n) => `const M${n} = /* GraphQL */ \`{ shelf${n} { id } }\``,
  (n) => `const plain${n} = "query Plain${n} { books { id } }";\nrun(gql(plain${n}));`,
  (n) => `export function f${n}(a) {\n  return /[{'"]/.test(a) ? \`\${a}/\` : a / 2;\n}`,
  (n) => `export const g${n} = (a) => {\n  return tag\`query T${n} { \${Page.parts.one} }\`;\n};`,
  (n) => `const h${n} = <T,>(a: T) => <b title="it's">{a} don't</b>;`,
  (n) => `interface I${n} { a: string }\n// it's \`odd\``,
  (n) => `const C${n} = graphql(\`{ books { ...Bits } }\`, [BITS]);`,
];
const HEAD = `import { gql as tag } from "@apollo/client";
const SIZE = 5;
const BITS = gql\`fragment Bits on Book { id }\`;
function Page() {}
Page.parts = { one: "id" };
`;
const PADDING = `export function padding() {\n  return "${"x".repeat(32_000)}";\n}\n`;
const PIECES = [
  "",
  "a",
  " ",
  "\n",
  "`",
  "${",
  "{",
  "}",
  "(",
  ")",
  "/*",
  "*/",
  "//",
  '"',
  "'",
  "<a>",
  "</a>",
  "/",
  "\\",
];

const source = fc
  .array(fc.constantFrom(...STATEMENTS), { minLength: 8, maxLength: 20 })
  .map((makers) => HEAD + makers.map((make, n) => `${make(n)}\n`).join(""));
const edit = fc.record({
  place: fc.nat(9999),
  removes: fc.constantFrom(0, 0, 1, 3, 60),
  text: fc.constantFrom(...PIECES, "gql`{ a }`", "\nconst SIZE = 6;\n", '\nimport { a } from "b";\n'),
});

function meaningOf(text, scan) {
  const module = { path: "/a", text, scan };
  const composed = scan.templates.map((template) => compose(template, module, () => undefined));
  return {
    templates: scan.templates,
    lookalikes: scan.lookalikes,
    imports: scan.imports(),
    documents: composed.map(({ text, links }) => ({ text, links })),
  };
}

test.each(["a.ts", "a.tsx"])("after any edits to a large %s, the scan is that of the whole text", (name) => {
  const language = languageOf(name);
  let documents = 0;
  const property = fc.property(source, fc.array(edit, { minLength: 3, maxLength: 8 }), (start, edits) => {
    let code = start;
    let scan = language.scan(PADDING + code, []);
    for (const { place, removes, text } of edits) {
      const at = Math.floor((place / 10_000) * code.length);
      code = code.slice(0, at) + text + code.slice(at + removes);
      const whole = PADDING + code;
      scan = language.scan(whole, [], scan);
      expect(meaningOf(whole, scan)).toEqual(meaningOf(whole, language.scan(whole, [])));
      documents += scan.templates.length;
    }
  });
  fc.assert(property, { seed: Number(process.env.GQLENS_SEED ?? 1), numRuns: 150 });
  expect(documents).toBeGreaterThan(2000);
});

test("documents are still found after an interpolation that is not closed yet", () => {
  const text = 'const A = gql`{ a ${" }"`;\nconst C = gql`{ c }`;\nfunction f() {}\n';
  expect(languageOf("a.ts").scan(text, []).templates.at(-1).name).toBe("C");
});

test("an edit has only the statements around it read again", () => {
  const read = (text, before) =>
    readStatements(text, { start: 0, end: text.length, jsx: false }, new Set(["gql"]), before);
  const text = Array.from({ length: 500 }, (_, n) => `${STATEMENTS[0](n)}\n`).join("");
  const before = read(text);
  const known = new Set(before.list.map(({ tokens }) => tokens));
  const { list } = read(text.replace("query Q250", "query Renamed"), before);
  expect(list).toHaveLength(500);
  expect(list.filter(({ tokens }) => !known.has(tokens)).length).toBeLessThanOrEqual(3);
});
