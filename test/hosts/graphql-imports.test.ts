import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture } from "../support/fixture";

const BITS = "fragment Bits on Book { id }";
const importing = (path, name = "Bits") => `#import "${path}"\nquery A { books { ...${name} } }`;

test("an #import that leads nowhere is an error, and hides nothing", async () => {
  const f = await fixture({ "bits.graphql": BITS, "a.graphql": importing("./bist.graphql", "Bitz") });
  expect(f.problems("a.graphql")).toEqual(["unresolved-import: ./bist.graphql", "unknown-fragment: Bitz"]);
  expect(f.diagnostics("a.graphql")[0].message).toContain('Did you mean "./bits.graphql"?');
});

test("a bundler's alias is accepted where a file fits it", async () => {
  const f = await fixture({
    "src/shared/bits.graphql": BITS,
    "a.graphql": importing("~/shared/bits.graphql"),
    "b.graphql": importing("~/shared/bist.graphql"),
  });
  expect(f.allProblems()).toEqual({ "b.graphql": ["unresolved-import: ~/shared/bist.graphql"] });
});

test("imports are followed into node_modules and through links", async () => {
  const f = await fixture({
    "node_modules/kit/bits.graphql": "fragment Bits on Book { id @skip(if: $brief) }",
    "a.graphql": importing("kit/bits.graphql"),
    "b.graphql": importing("./linked/bits.graphql"),
    "c.ts": 'import bits from "kit/bits.graphql"; gql`query C { books { ...Bits } } ${bits}`',
  });
  symlinkSync(f.path("node_modules/kit"), f.path("linked"), "junction");
  await f.changed("linked");
  for (const name of ["a.graphql", "b.graphql", "c.ts"])
    expect(f.diagnostics(name).map(({ code }) => code)).toEqual(["undefined-variable"]);
});
