import { expect, test } from "vitest";
import { languageOf } from "../../../server/hosts";
import { fixture, ts } from "../../support/fixture";

const scan = (text, name = "a.tsx") => languageOf(name).scan(text, []);
const show = ({ form, specifier, names }) =>
  [form, specifier, ...names.map((each) => `${each.imported}>${each.local}`)].join(" ");

test.each([
  ['import a, { b, c as d, type E } from "m"', "import m default>a b>b c>d E>E"],
  ["import * as all from 'm'", "import m *>all"],
  ['import type { A } from "m"', "import m A>A"],
  ['import type from "m"', "import m default>type"],
  ['import "m"', "import m"],
  ['export * from "m"', "export m *>*"],
  ['export { a as b } from "m"', "export m a>b"],
  ['const { a, b: c } = require("m")', "require m a>a b>c"],
  ['import a = require("m")', "require m default>a"],
  ['function f() { if (a) { return import("m"); } }', "dynamic m"],
  ['const f = () => { const g = require("m").gql; }', "require m gql>g"],
])("%s is found, above and below the last document", (code, expected) => {
  for (const text of [code, `${code}\n${ts("{ a }")}`, `${ts("{ a }")}\nconst z = 1;\n${code}`]) {
    const imports = scan(text).imports();
    expect(imports.map(show)).toEqual([expected]);
    expect(text.slice(imports[0].start, imports[0].end)).toBe("m");
  }
});

test.each([
  '// moved away from "react-relay"',
  '/* import { graphql } from "react-relay" */',
  "const note = 'require(\"react-relay\")';",
  'const note = `import a from "react-relay"`;',
  'const view = <p>import a from "react-relay"</p>;',
])("%s switches no dialect on", async (mention) => {
  const f = await fixture({ "a.tsx": `${mention}\n${ts("query A @relay_test_operation { books { id } }")}` });
  expect(f.problems("a.tsx")).toEqual(["unknown-directive: relay_test_operation"]);
  expect(f.file("a.tsx").scan.templates[0].quoting).toBe("backtick");
});

test.each([
  ['const a = require("a");', true],
  ["module.exports = {};", true],
  ['exports.a = import("a");', true],
  ['import a from "a"; require("b");', false],
  ['// require("a"), module.exports', false],
  ['/*\nimport a from "a"\n*/ require("b");', true],
])("%j is CommonJS: %s", (text, expected) => {
  expect(scan(text, "a.js").isCommonJs()).toBe(expected);
});

test("a component's scan gives its script blocks, and not those in comments or those that hold data", () => {
  const text =
    '<!-- <script>a</script> --><script type="application/json">b</script><script setup lang="ts">c</script>';
  const blocks = scan(text, "a.vue").scripts();
  expect(blocks.map(({ start, end, isTypeScript }) => [text.slice(start, end), isTypeScript])).toEqual([["c", true]]);
});
