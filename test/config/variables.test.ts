import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";

const FILES = { "schema.graphql": "type Query { a: Int }", "src/a.ts": "gql`query A { a }`" };
const ENDPOINT = "schema: https://127.0.0.1:1/graphql\nextensions: { gqlens: { retries: 0, caFile: '${HIDDEN}' } }";

test.each([
  ["schema: schema.graphql\ndocuments: ${HIDDEN}/*.ts", "sesame"],
  ["schema: schema.graphql\ndocuments: ['lib/*.ts', '!${HIDDEN}']", "sesame"],
  ["schema: schema.graphql\ninclude: '**/node_modules/${HIDDEN}/*.ts'", "sesame"],
  ["schema: ${HIDDEN}/*.graphql", "sesame"],
  [ENDPOINT, "sesame.pem"],
  [ENDPOINT, "sesame.txt"],
  [ENDPOINT, "sesame".repeat(100)],
])("%j shows the variable and not its value", async (config, value) => {
  const disk = folder({ ...FILES, ".graphqlrc.yml": config, "sesame.txt": "" });
  const env = { HIDDEN: value };
  const commands = [
    ["check"],
    ["check", "--format", "json"],
    ["explain", "src/a.ts"],
    ["explain"],
    ["generate"],
    ["schema"],
  ];
  const printed = JSON.stringify(await Promise.all(commands.map((args) => gqlens(disk.root, args, env))));
  expect(printed).toContain("${HIDDEN}");
  expect(printed).not.toContain("sesame");

  const lsp = await startLsp(disk, { env });
  await lsp.open("src/a.ts");
  const heard = () =>
    JSON.stringify(["window/logMessage", "gqlens/status", "textDocument/publishDiagnostics"].map(lsp.all));
  await eventually(heard).toContain("${HIDDEN}");
  expect(heard()).not.toContain("sesame");
});

test("init copies a variable, not its value", async () => {
  const disk = folder({
    ...FILES,
    "sesame/a.graphql": FILES["schema.graphql"],
    "codegen.yml": "schema: ${HIDDEN}/*.graphql\ngenerates: { x.ts: {} }",
  });
  await gqlens(disk.root, ["init"], { HIDDEN: "sesame" });
  expect(readFileSync(disk.path(".graphqlrc.yml"), "utf8")).toContain("${HIDDEN}");
});
