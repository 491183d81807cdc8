// The command among hostile text, folders that it cannot reach, and interrupted runs.
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { config, project } from "../features/generate/rig";
import { gqlens } from "../support/cli";

const REASON = JSON.stringify(
  "old\n::error::forged\r\n  ::stop-commands::x \u001b[2J \u009b ##[error]y ##vso[z] \u202e",
);
const HOSTILE = {
  "schema.graphql": `type Query { a: Int @deprecated(reason: ${REASON}) }`,
  "a.ts": "gql`query A { a }`",
};
const CONTROL = /(?![\n\t])[\p{Cc}\u202e]/u;

test("a schema's text cannot steer a terminal or a CI log", async () => {
  const { root } = project(HOSTILE);
  const { stdout } = await gqlens(root, ["check"]);
  expect(stdout).toContain("forged");
  expect(stdout).not.toMatch(/^\s*::|##(vso)?\[/m);
  expect(stdout).not.toMatch(CONTROL);

  const annotations = (await gqlens(root, ["check", "--format", "github"])).stdout;
  expect(annotations).toMatch(/^::warning [^\n]*forged[^\n]*\n$/);
  expect(annotations).not.toMatch(CONTROL);
});

test.each([
  ["ts", "a.decoders.ts"],
  ["zod", "a.zod.ts"],
  ["julia", "a.decoders.jl"],
])("comments in %s output hold no control characters", async (target, output) => {
  const { root, read } = project(HOSTILE);
  await gqlens(root, ["generate", "--target", target]);
  expect(read(output)).toContain("forged");
  expect(read(output)).not.toMatch(CONTROL);
});

test("output stays while its source is out of reach, and goes once the source is known to be gone", async () => {
  const { root, write } = project({
    ".graphqlrc.json": config({ outDir: "out" }),
    "b.ts": "gql`query B { books { id } }`",
  });
  write({ "src/a.ts": "gql`query A { books { id } }`" });
  await gqlens(root, ["generate"]);
  const output = `${root}/out/a.decoders.ts`;
  expect(existsSync(output)).toBe(true);

  // Permissions do not bind root, so the folder becomes a link to a drive that is not there.
  mkdirSync(`${root}/.drive`);
  symlinkSync(`${root}/.drive`, `${root}/link`, "junction");
  rmSync(`${root}/src`, { recursive: true });
  renameSync(`${root}/link`, `${root}/src`);
  rmSync(`${root}/.drive`, { recursive: true });
  await gqlens(root, ["generate"]);
  expect(existsSync(output)).toBe(true);

  rmSync(`${root}/src`);
  await gqlens(root, ["generate"]);
  expect(existsSync(output)).toBe(false);
});

test("the next write removes what a killed run left, and nothing else", async () => {
  const [old, fresh, foreign] = [".gqlens-12-abc.tmp", ".gqlens-13-abc.tmp", ".gqlens-notes.tmp"];
  const { root, read } = project({ "a.ts": "gql`query A { books { id } }`", [old]: "", [fresh]: "", [foreign]: "" });
  for (const name of [old, foreign]) utimesSync(`${root}/${name}`, 0, 0);
  await gqlens(root, ["generate"]);
  expect([old, fresh, foreign].map(read)).toEqual([undefined, "", ""]);
});
