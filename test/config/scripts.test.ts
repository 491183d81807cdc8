import { describe, expect, test } from "vitest";
import { runConfig } from "../../server/platform/run-config";
import { discover, repository, write } from "./rig";

const script = (text, options = {}, files = {}) => discover({ "graphql.config.ts": text, ...files }, options);
const COMPUTED = 'export default { schema: ["a"].map((name) => name + ".gql"), documents: "src" }';

describe("without running", () => {
  test.each([
    'import { defineConfig } from "missing"; export default defineConfig({ schema: "a.gql" })',
    'import type { C } from "missing"; const c = { schema: "a.gql" } as const satisfies C; export { c as default }',
    'const name = "a"; const base = { schema: `${name}.gql` }; export default { ...base, other: run() }',
    'const path = require("path"); module.exports = { schema: path.join(__dirname, "x", "..", "a.gql") }',
    'import { resolve } from "node:path"; export default { schema: [...[resolve(import.meta.dirname, "a" + ".gql")]] }',
    'import path from "path"; import { fileURLToPath } from "url"; const __dirname = path.dirname(fileURLToPath(import.meta.url)); export default { schema: path.resolve(__dirname, "a.gql") }',
    'export default { schema: process.env.A || process.env["B"] || "a.gql" }',
    'const { A = "a.gql" } = process.env; exports.schema = A',
    'const c = {}; c.schema = process.env.A ?? "a.gql"; export = c',
  ])("%s", async (text) => {
    const found = await script(text);
    expect([found.schema, found.messages, found.runs]).toEqual([["a.gql"], [], []]);
  });

  test("process.env is a variable like any other", async () => {
    const text = 'export default { schema: { "http://localhost/": { headers: { a: `x ${process.env.T!}` } } } }';
    expect((await script(text)).endpoint.blocked).toContain("The variable T is not set");
    expect((await script(text, {}, { ".env": "T=abc" })).endpoint).toMatchObject({
      headers: { a: "x abc" },
      secrets: ["abc"],
    });
  });

  test("Restricted Mode uses the literal values and says what is unknown", async () => {
    const found = await script(COMPUTED, { trusted: false });
    expect([found.runs, found.marked, found.matching(["src/a.ts", "a.ts"])]).toEqual([[], ["schema"], ["src/a.ts"]]);
    expect(found.messages[0]).toMatch(/not run in Restricted Mode.*Not known in full: schema\./);
  });

  test.each(["[X, X]", "[...X, ...X]", "X + X"])("a value doubled again and again by %s is refused", async (double) => {
    const lines = Array.from({ length: 60 }, (_, i) => `const v${i + 1} = ${double.replaceAll("X", `v${i}`)};`);
    const first = double.includes("+") ? '"a"' : '["a"]';
    const text = `const v0 = ${first};${lines.join("")} export default { schema: v60 }`;
    expect((await script(text, { trusted: false })).messages).toHaveLength(1);
  });
});

describe("running", () => {
  test.each([
    COMPUTED,
    'const c = { schema: [] }; c.schema.push("a.gql"); export default c',
    'let schema = "b.gql"; if (!process.env.CI) schema = "a.gql"; export default { schema }',
    'export default async () => ({ schema: "a.gql" })',
    'console.log("x"); setInterval(() => 0, 1000); export default { schema: await Promise.resolve("a.gql") }',
    'import { schema } from "./shared.js"; export default { schema }',
    'import name from "esm-only"; export default { schema: name }',
    'import { createRequire } from "module"; const require = createRequire(import.meta.url); export default require("./data.json")',
  ])("%s", async (text) => {
    const found = await script(
      text,
      {},
      {
        "shared.ts": 'enum Name { A = "a.gql" } export const schema: string = Name.A',
        "data.json": { schema: "a.gql" },
        "node_modules/esm-only/package.json": { type: "module", exports: { import: "./index.js" } },
        "node_modules/esm-only/index.js": 'export default "a.gql"',
      },
    );
    expect([found.schema, found.messages, found.runs]).toEqual([["a.gql"], [], ["graphql.config.ts"]]);
  });

  test("edits to imported files are watched and seen", async () => {
    const { root, inputs } = await script('export { default } from "./b"', {}, { "b.ts": COMPUTED });
    expect(inputs).toContain(`${root}/b.ts`);
    write(root, { "b.ts": 'export default { schema: "b.gql" }' });
    expect((await discover({}, { root })).schema).toEqual(["b.gql"]);
  });

  test.each([
    ['import x from "missing";', "missing is not installed"],
    ["const x = process.exit(3);", "exited with status 3"],
    ['const x = (() => { throw new Error("bad " + process.env.T) })();', "bad ${T}"],
  ])("%s falls back to literal values", async (start, reason) => {
    const found = await script(`${start} export default { schema: "a.gql", documents: x }`, { env: { T: "hunter2" } });
    expect([found.schema, found.messages]).toEqual([["a.gql"], [expect.stringContaining(reason)]]);
  });

  test.each([
    ['export default { schema: ["http://localhost", process.env.T, "q"].join("/") }', { T: "hunter2" }],
    ['import "./load"; export default { schema: `http://localhost/${process.env.T}/q` }', {}],
  ])("a value from the environment stays secret: %s", async (text, env) => {
    const { endpoint } = await script(text, { env }, { "load.js": 'process.env.T = "hunter2"' });
    expect(endpoint).toMatchObject({
      url: "http://localhost/hunter2/q",
      label: "http://localhost/${T}/q",
      secrets: ["hunter2"],
    });
  });

  test("an unset variable is named although the script ran", async () => {
    const text =
      'export default { documents: ["a"].slice(), schema: { "http://localhost/": { headers: { a: process.env.T } } } }';
    expect((await script(text)).endpoint.blocked).toContain("The variable T is not set");
  });

  test("an endless script is stopped", async () => {
    const root = repository({ "a.js": "for (;;);" });
    await expect(runConfig(`${root}/a.js`, {}, 0.3)).rejects.toThrow("did not finish within 0.3 seconds");
  });
});
