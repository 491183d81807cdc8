import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../../server/base/errors";
import { definitionsAt } from "../../../server/features/definition";
import { foldsOf } from "../../../server/features/folding";
import { hoverAt } from "../../../server/features/hover";
import { hintsIn } from "../../../server/features/inlay-hints";
import { highlightsAt, referencesAt } from "../../../server/features/references";
import { prepareRename, rename } from "../../../server/features/rename";
import { signatureAt } from "../../../server/features/signature-help";
import { outlineOf } from "../../../server/features/symbols";
import { ts } from "../../support/fixture";
import { navigate, RELAY } from "./support";

const BODY = `query Q($n: [ID!] = [1]) {\r\n a: find(filter: { shelf: NEW, title: "🚲" }) @skip(if: $n) { ...F @arguments(m: $n) ... on Book { id } } }
fragment F on Book @argumentDefinitions(m: {type: "Int"}) { blurb(length: $m) ...F } "A" type T implements Item @d(a: 1) { f(a: [Shelf] = [NEW]): Book }`;
const NOISE = [
  ...'{}()[]:$@"#=!é\n',
  '"""',
  "...",
  "${x}",
  "${S}",
  "\\`",
  " on ",
  " constructor ",
  " __proto__ ",
  " fragment ",
  " type ",
  " directive ",
  "",
];

function unlessRefused(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return undefined;
  }
}

test.each(["a.ts", "a.graphql"])(
  "at every offset of a damaged %s, nothing throws and every span lies in its file",
  async (name) => {
    const { workspace, surroundings, path } = await navigate({ ...RELAY, [name]: "" });
    const damage = fc.array(fc.tuple(fc.nat(BODY.length), fc.nat(12), fc.constantFrom(...NOISE)), { maxLength: 6 });
    const checkNesting = (item, parent) => {
      expect([parent.start, item.start, item.nameSpan.start, item.nameSpan.end, item.end, parent.end]).toSatisfy(
        (offsets) => offsets.every((each, index) => each >= (offsets[index - 1] ?? 0)),
      );
      for (const child of item.children) checkNesting(child, item);
    };
    let seen = 0;
    const holds = (cuts) => {
      const body = cuts.reduce(
        (text, [at, length, noise]) => text.slice(0, at) + noise + text.slice(at + length),
        BODY,
      );
      workspace.setText(path(name), name === "a.ts" ? `const S = "id ...F";${ts(body)}` : body);
      const file = workspace.file(path(name));
      const whole = { start: 0, end: file.text.length };
      for (const item of outlineOf(file)) checkNesting(item, whole);
      const spans = [...foldsOf(file), ...hintsIn(file, whole).map(({ offset }) => ({ start: offset, end: offset }))];
      for (let offset = 0; offset <= whole.end; offset++) {
        signatureAt(file, offset);
        const found = [hoverAt, definitionsAt, referencesAt, highlightsAt].map((each) =>
          each(surroundings, file, offset),
        );
        found.push(
          unlessRefused(() => prepareRename(file, offset)),
          unlessRefused(() => rename(workspace, file, offset, "z")),
        );
        spans.push(...found.flat().filter(Boolean));
      }
      seen += spans.length;
      const isOutside = ({ path = file.path, start, end }) =>
        !(0 <= start && start <= end && end <= workspace.textOf(path).length);
      expect(spans.filter(isOutside)).toEqual([]);
    };
    fc.assert(fc.property(damage, holds), { seed: 5, numRuns: 10 });
    expect(seen).toBeGreaterThan(1000);
  },
  120_000,
);
