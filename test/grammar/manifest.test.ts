import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allGrammars } from "../../scripts/grammars/all.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const { contributes } = JSON.parse(read("package.json"));

test("syntaxes/ holds what `node scripts/grammars.mjs` writes", () => {
  for (const { contribution, text } of allGrammars()) {
    expect(JSON.parse(read(contribution.path)), contribution.path).toEqual(JSON.parse(text));
  }
});

test("the extension contributes the grammars as they are tested", () => {
  expect(contributes.grammars).toEqual(allGrammars().map(({ contribution }) => contribution));
});

test("GraphQL files have a language, whose comments start with #", () => {
  const language = contributes.languages.find(({ id }) => id === "graphql");
  expect(language.extensions).toEqual([".graphql", ".gql", ".graphqls"]);
  expect(JSON.parse(read(language.configuration)).comments).toEqual({ lineComment: "#" });
});
