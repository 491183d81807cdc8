import { parseExpression } from "@babel/parser";
import { traverseFast } from "@babel/types";
import fc from "fast-check";
import { expect, test } from "vitest";
import { languageOf, SOURCE_ENDINGS } from "../../../server/hosts";
import { outline } from "../../../server/syntax/outline";
import { fixture } from "../../support/fixture";

const PIECES =
  `gql\` \` \${ } { ( ) [ ] < > </ /> / /* */ // \\ " ' """ # $ @ : ... , = => . + ; ! \n \r\n 🚲 A B x 1 const import from export
graphql( /*GraphQL*/ <script> </script> <!-- --- query fragment on Book books id subscription type gql" gql""" #= =#`.split(
    " ",
  );
const soup = fc
  .array(fc.constantFrom(...PIECES, " ", " ", "gql`{ books { ", "${A}", "const A = "), { maxLength: 60, size: "max" })
  .map((pieces) => pieces.join(""));

test("no text makes a check throw, or puts a range outside the file", async () => {
  const f = await fixture({});
  let reported = 0;
  const property = fc.property(soup, fc.constantFrom(...SOURCE_ENDINGS), (text, ending) => {
    const name = `a.${ending}`;
    f.workspace.setText(f.path(name), text);
    for (const { start, end, message } of f.diagnostics(name)) {
      reported++;
      expect(0 <= start && start <= end && end <= text.length).toBe(true);
      expect(message).not.toContain("gqlens__");
    }
    f.workspace.setText(f.path(name), undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(reported).toBeGreaterThan(1000);
});

// A scanner that is quadratic or worse on these would take minutes, and end the test by its time-out.
test.each([
  "<a>",
  "<a {",
  "`${",
  "gql`${",
  "(/[",
  "'",
  "{",
  "(",
  "a.",
  "gql<",
  "const a = [",
  "gql`a`;",
  "<script ",
  "(a)=>",
  "import {",
  '"""',
  "...",
  " ",
])("a long run of %s ends", (piece) => {
  const text = `gql\`\${a}\`;${piece.repeat(50_000)}`;
  for (const name of ["a.tsx", "a.vue"]) {
    const scan = languageOf(name).scan(name === "a.vue" ? `<script>gql\`\${a}\`</script>${text}` : text, []);
    expect(scan.templates[0].parts[0].kind).toBe("interpolation");
  }
  expect(outline(text).headings.length).toBeGreaterThan(0);
});

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const wrap = (build) => fc.tuple(inner, inner).map(([a, b]) => build(a, b));
  const leaves = [
    "x",
    "1.5",
    "gql`{ a }`",
    "A.gql<B>`\\``",
    "'gql`a`'",
    '"\\"`"',
    "/gql`[/`]\\//g",
    "x++",
    "x!",
    "x.return",
    "sql`'`",
    "<a>it's gql`b` //</a>",
  ];
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      fc.constantFrom(...leaves),
      wrap((a, b) => `(${a} / ${b})`),
      wrap((a, b) => `((${a}) < ${b})`),
      wrap((a, b) => `f(${a} /* gql\`a\` */, // '\`\n${b})`),
      wrap((a, b) => `\`a \${${a}} \\\${ } \${${b}}\``),
      wrap((a, b) => `gql\`\${${a}} { \${${b}} }\``),
      wrap((a, b) => `(<A<T> b={${a}} c="'" {...d}>"<>{${b}}</></A>)`),
      wrap((a, b) => `(<T,>(y: T): T => { if (${a}) /'/.test(y); return ${b}; })`),
      wrap((a, b) => `(function () { if (!/}/.test(${a})) return /{/; /* } */ return ${b}; })`),
      wrap((a, b) => `({ a: ${a}, b: [${b}] })`),
    ),
  };
});

test("the scanner finds exactly the templates that a full parser does", () => {
  const property = fc.property(expression, (text) => {
    const expected = [];
    traverseFast(parseExpression(text, { plugins: ["typescript", "jsx"] }), (node) => {
      if (node.type === "TaggedTemplateExpression" && node.tag.name !== "sql")
        expected.push([node.quasi.start + 1, node.quasi.end - 1]);
    });
    const found = languageOf("a.tsx")
      .scan(text, [])
      .templates.map(({ start, end }) => [start, end]);
    expect(found).toEqual(expected.sort((a, b) => a[0] - b[0]));
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
