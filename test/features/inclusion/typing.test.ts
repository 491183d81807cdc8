import { expect, test, vi } from "vitest";
import { fixture, folder, ts } from "../../support/fixture";
import { startLsp } from "../../support/lsp";
import { SCHEMA } from "../../support/schema";

const APOLLO = 'import { gql } from "@apollo/client";\n';
const PAGE = APOLLO + ts("query Page { books { ...Card } }", "PAGE");
const LEFT_OUT = ["fragment-not-included: Card"];

const app = (others) => ({
  "schema.graphql": SCHEMA,
  "card.ts": APOLLO + ts("fragment Card on Book { id }", "CARD"),
  "page.ts": PAGE,
  ...Object.fromEntries(Array.from({ length: others }, (_, n) => [`other/${n}.ts`, `export const a = ${n};\n`])),
});

test("a keystroke beside a fragment that is left out looks at no more files in a larger project", async () => {
  const looks = async (others) => {
    const { workspace, path, problems } = await fixture(app(others));
    workspace.setText(path("page.ts"), PAGE);
    expect(problems("page.ts")).toEqual(LEFT_OUT);
    const spy = vi.spyOn(workspace, "file");
    for (const comment of ["// a", "// ab"]) {
      workspace.setText(path("page.ts"), PAGE + comment);
      expect(problems("page.ts")).toEqual(LEFT_OUT);
    }
    return spy.mock.calls.length;
  };
  expect(await looks(100)).toBe(await looks(10));
});

test("typing in any file can lift the warning, and bring it back", async () => {
  const imports = `${APOLLO}import { PAGE } from "./barrel";\nimport { CARD } from "./card";\n`;
  const { workspace, path, problems } = await fixture({
    ...app(1),
    "barrel.ts": "",
    "whole.ts": imports + ts("${PAGE} ${CARD}"),
  });
  for (const [name, text] of [
    ["other/0.ts", "createFragmentRegistry(CARD);"],
    ["barrel.ts", 'export { PAGE } from "./page";'],
  ]) {
    for (const each of ["", " ", text, `${text} `, ""]) {
      workspace.setText(path(name), each);
      expect(problems("page.ts")).toEqual(each.trim() ? [] : LEFT_OUT);
    }
  }
});

test("in an editor, the warning follows once a large project's scripts are read", async () => {
  const lsp = await startLsp(folder(app(150)));
  await lsp.open("page.ts");
  await lsp.shows("page.ts", LEFT_OUT);
});

test("in a long file, the warning does not work out the exact remedy", async () => {
  const { diagnostics } = await fixture({ ...app(0), "page.ts": `${PAGE}// ${"a".repeat(20_000)}` });
  expect(diagnostics("page.ts")[0].message).toMatch(/Include the document that defines it\.$/);
});
