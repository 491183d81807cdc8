import fc from "fast-check";
import { expect, test } from "vitest";
import { planGeneration } from "../../../server/features/generate";
import { Circles } from "../../../server/features/generate/circles";
import { fixture } from "../../support/fixture";

test("two nodes are joined exactly where each leads to the other", () => {
  const node = fc.nat(7);
  const graphs = fc.array(fc.array(node, { maxLength: 2 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(graphs, fc.array(fc.tuple(node, node), { minLength: 8 }), (edges, questions) => {
    const leads = (from, to) => {
      const found = new Set([from]);
      for (const each of found) for (const next of edges[each]) found.add(next);
      return found.has(to);
    };
    const circles = new Circles((each) => edges[each]);
    expect(questions.map(([a, b]) => circles.join(a, b))).toEqual(
      questions.map(([a, b]) => leads(a, b) && leads(b, a)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a line of files that each use the next one's fragment may be deeper than the stack", async () => {
  const length = 1500;
  const file = (n) => [
    `f${10_000 + n}.graphql`,
    `fragment F${n} on Book { id } ${n + 1 < length ? `query Q${n} { books { ...F${n + 1} } }` : ""}`,
  ];
  const { workspace } = await fixture(Object.fromEntries(Array.from({ length }, (_, n) => file(n))));
  const { outputs, problems } = planGeneration(workspace);
  expect([outputs.length, problems]).toEqual([length + 1, []]);
  expect(outputs[1].text).toContain("./f10001.decoders");
});
