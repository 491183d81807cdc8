import fc from "fast-check";
import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { actionsAt } from "../../../server/features/actions";
import { complete } from "../../../server/features/completion";
import { formatFile } from "../../../server/features/format";
import { stringValue } from "../../../server/hosts/julia/strings";
import { tokenize } from "../../../server/hosts/julia/tokenizer";
import { quote } from "../../../server/hosts/quote";
import { applyEdits } from "../../support/edits";
import { fixture } from "../../support/fixture";
import { FORMS } from "./support";

const AFTER = '\nB = gql"{ item { id } }"\n';
const VALUES = [
  '""',
  '"$a"',
  String.raw`"\\"`,
  String.raw`"\"\n"`,
  '"""a "b" \\""" c"""',
  '"""\n      a\n        b\n    """',
  "$t",
];
const sources = fc
  .tuple(
    fc.constantFrom(...FORMS),
    fc.constantFrom(...VALUES),
    fc.constantFrom(" ", "\n    ", "\n\t"),
    fc.constantFrom("\n", "\r\n"),
    fc.constantFrom("id", "titel", "author", "...F"),
  )
  .map(([form, value, gap, lineEnd, field]) => {
    const lines = ["", "query A {", `books(title: ${value}) {`, field, "}", "}", "fragment F on Book { id }", ""];
    return `A = ${form.opening}${quote(lines.join(gap), form)}${form.closing}${AFTER}`.replaceAll("\n", lineEnd);
  });

/** The first string as Julia reads it, which must parse. What follows it must still be code. */
function meaningOf(source) {
  const tokens = tokenize(source);
  expect(
    tokens.filter(({ string }) => string?.closed),
    source,
  ).toHaveLength(2);
  return print(
    parse(
      stringValue(
        source,
        tokens.find(({ string }) => string),
      ),
    ),
  );
}

test("formatting keeps the meaning, and every action leaves a string that parses", async () => {
  const { workspace, path, file } = await fixture({ "a.jl": "" });
  const titles = new Set();
  const property = fc.asyncProperty(sources, async (source) => {
    workspace.setText(path("a.jl"), source);
    const { edits, skipped } = await formatFile(file("a.jl"));
    expect(skipped).toEqual([]);
    expect(meaningOf(applyEdits(source, edits))).toBe(meaningOf(source));
    for (let at = 0; at < source.length - AFTER.length; at += 3) {
      for (const action of actionsAt(workspace, file("a.jl"), { start: at, end: at })) {
        titles.add(action.title.split(" ")[0]);
        expect(meaningOf(applyEdits(source, action.edits)), action.title).toContain("query A");
      }
      const found = complete(file("a.jl"), at);
      if (found) expect(found.start <= at && at <= found.end).toBe(true);
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 120 });
  expect([...titles]).toEqual(expect.arrayContaining(["Extract", "Inline", "Declare", "Silence"]));
});
