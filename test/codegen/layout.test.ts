import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { printDefinition } from "../../server/codegen/document/layout";
import { ALTERATIONS, altered, DOCUMENTS } from "../features/diagnostics/alterations";
import { dice } from "./random";

const LONG = "a".repeat(70);
const RARE = [
  `{ a { b: c(${LONG}: 1, ${LONG}: { d: [$e] }) @skip(if: true) { d } } }`,
  `query ($a: String = """one\n\n  two""") { a { b(c: """one\n\n  two\n""") ... @tag(name: """a\nb""") { c } } }`,
  "query @tag { ... { a } }",
  "mutation { a }",
  '"About" fragment A($a: Int = 1) on B @tag { ...C @tag(name: "a\\nb") }',
];

test("a definition is printed as graphql prints it", () => {
  const { pick } = dice(3);
  const kinds = Object.keys(ALTERATIONS).filter((kind) => !["deletion", "defaultValue", "directive"].includes(kind));
  const texts = Array.from({ length: 300 }, () => altered(pick(DOCUMENTS), [pick(kinds)], pick));
  const definitions = [...texts, ...RARE].flatMap(
    (text) => parse(text, { allowLegacyFragmentVariables: true }).definitions,
  );
  for (const node of definitions.filter(({ selectionSet }) => selectionSet))
    expect(printDefinition(node)).toBe(print(node));
});
