import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Circles } from "../../../server/features/generate/circles";
import { CLI, environment } from "../../support/cli";
import { folder } from "../../support/fixture";
import { SCHEMA } from "../../support/schema";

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

test("a line of files that each use the next one's fragment may be deeper than the stack", () => {
  const length = 200;
  const file = (n) => [
    `f${1000 + n}.graphql`,
    `fragment F${n} on Book { id } ${n + 1 < length ? `query Q${n} { books { ...F${n + 1} } }` : ""}`,
  ];
  const { root, path } = folder({
    "schema.graphql": SCHEMA,
    ...Object.fromEntries(Array.from({ length }, (_, n) => file(n))),
  });
  // A small stack, so that few files are needed.
  const { status, stderr } = spawnSync(process.execPath, ["--stack-size=100", CLI, "generate"], {
    cwd: root,
    env: { ...environment(root), GQLENS_CACHE_DIR: path(".git/cache") },
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining(`${length + 1} files written`) });
  expect(readFileSync(path("f1000.decoders.ts"), "utf8")).toContain("./f1001.decoders");
});
