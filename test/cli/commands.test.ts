import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { buildClientSchema, buildSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { CLI, environment, gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { eventually } from "../support/lsp";
import { RICH_SCHEMA } from "../support/schema";
import { stoppedServer } from "../support/servers";

const shop = (files) => folder({ "schema.graphql": RICH_SCHEMA, ...files });
const GOOD = ts("query Page { books { id } }");
const BAD = ts("{ books { titel } }");
const MESSAGE = 'Cannot query field "titel" on type "Book". Did you mean "title"?';

describe("check", () => {
  test("prints code frames, JSON or annotations, and fails on errors", async () => {
    const { root } = shop({ "src/a,b.ts": `\n${BAD}` });
    expect(await gqlens(root, ["check"])).toEqual({
      status: 1,
      stdout: `src/a,b.ts:2:34 error ${MESSAGE} [unknown-field]\n 2 | ${BAD}   | ${" ".repeat(33)}^^^^^\n\n`,
      stderr: expect.stringContaining("Checked 1 document in 1 file: 1 error, 0 warnings.\n"),
    });
    const range = { start: { line: 1, character: 33 }, end: { line: 1, character: 38 } };
    expect(JSON.parse((await gqlens(root, ["check", "--format", "json"])).stdout)).toEqual([
      { file: "src/a,b.ts", severity: "error", code: "unknown-field", message: MESSAGE, range },
    ]);
    expect((await gqlens(root, ["check", "--format=github"])).stdout).toBe(
      `::error file=src/a%2Cb.ts,line=2,col=34,endLine=2,endColumn=39,title=gqlens unknown-field::${MESSAGE}\n`,
    );
  });

  test("a path, a subfolder or a project narrows the report but not the index; warnings pass", async () => {
    const disk = shop({
      ".graphqlrc.yml":
        "projects:\n  app: { schema: schema.graphql, documents: '{app,lib}/*.ts' }\n  other: { schema: gone.graphql, documents: 'other/*.ts' }",
      "app/a.ts": ts("{ books { ...Bits isbn } }"),
      "lib/bits.ts": ts("fragment Bits on Book { id }"),
      "other/a.ts": ts("{"),
    });
    for (const [cwd, ...args] of [[".", "app"], ["app"], [".", "--project", "app"], ["other", "../app/a.ts"]]) {
      expect(await gqlens(disk.path(cwd), ["check", ...args], environment(disk.root))).toMatchObject({
        status: 0,
        stdout: expect.stringContaining("[deprecated]"),
      });
    }
    expect((await gqlens(disk.root, ["check"])).status).toBe(2);
  });

  test("with no schema it says so, and checks syntax", async () => {
    expect(await gqlens(folder({ "a.ts": ts("{") }).root, ["check"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("No schema was found"),
    });
  });
});

test.each([
  [["check", "--schema", "gone.graphql"], {}, /gone\.graphql was not found/],
  [
    ["check"],
    { "schema.graphql": undefined, "a.graphql": "type Query { a: Int }", "b.graphql": "type Query { a: ID }" },
    /a\.graphql, b\.graphql/,
  ],
  [["check"], { ".graphqlrc.yml": "schema: [" }, /\.graphqlrc\.yml/],
  [["generate"], { ".graphqlrc.yml": "schema: [" }, /\.graphqlrc\.yml/],
  [["generate"], { "schema.graphql": undefined }, /Decoders need a schema/],
  [["check", "gone"], {}, /gone does not exist/],
  [["check", "--project", "x"], {}, /no project "x".*default/],
  [["check", "--format", "xml"], {}, /--format takes text, json, github/],
  [["check", "--wrong"], {}, /--wrong/],
  [["check", "--header", "Bearer secret"], {}, /^(?!.*secret).*Name: value/s],
  [["chekc"], {}, /"chekc" is not a command/],
])("%j cannot run, and says why (%#)", async (args, files, cause) => {
  const { status, stdout, stderr } = await gqlens(shop({ "a.ts": GOOD, ...files }).root, args);
  expect(stdout + stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test("an unreachable endpoint is named once", async () => {
  const { url } = await stoppedServer();
  const { status, stderr } = await gqlens(shop({ "a.ts": GOOD }).root, ["check", "--schema", url]);
  expect(status).toBe(2);
  expect(stderr.split("\n").filter((line) => line.startsWith("gqlens:"))).toEqual([expect.stringContaining(url)]);
});

test("schema prints what graphql can load", async () => {
  const { root } = shop({});
  expect(buildSchema((await gqlens(root, ["schema"])).stdout).getType("Key").isOneOf).toBe(true);
  expect(
    buildClientSchema(JSON.parse((await gqlens(root, ["schema", "--format", "json"])).stdout)).getType("Key").isOneOf,
  ).toBe(true);
});

test("init writes what was detected, once", async () => {
  const disk = shop({ "a.ts": BAD });
  expect((await gqlens(disk.root, ["init"])).status).toBe(0);
  expect(readFileSync(disk.path(".graphqlrc.yml"), "utf8")).toContain("schema.graphql");
  expect((await gqlens(disk.root, ["check"])).status).toBe(1);
  expect((await gqlens(disk.root, ["init"])).status).toBe(2);
});

test("generate --check fails until generate has run", async () => {
  const disk = shop({ "a.ts": GOOD });
  const statuses = [];
  for (const flags of [["--check"], [], ["--check"]])
    statuses.push([(await gqlens(disk.root, ["generate", ...flags])).status, existsSync(disk.path("a.decoders.ts"))]);
  expect(statuses).toEqual([
    [1, false],
    [0, true],
    [0, true],
  ]);
});

test("generate --watch follows edits, errors and deletions", async ({ onTestFinished }) => {
  const disk = shop({ "a.ts": GOOD });
  const child = spawn(process.execPath, [CLI, "generate", "--watch"], { cwd: disk.root, env: environment(disk.root) });
  onTestFinished(() => child.kill() && once(child, "exit"));
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const output = () => existsSync(disk.path("a.decoders.ts")) && readFileSync(disk.path("a.decoders.ts"), "utf8");
  await eventually(() => log).toContain("Watching");
  disk.write("a.ts", GOOD.replace("id", "pages"));
  await eventually(output).toContain("pages");
  disk.write("a.ts", BAD);
  await eventually(() => log).toContain("titel");
  expect(output()).toContain("pages");
  disk.remove("a.ts");
  await eventually(output).toBe(false);
});
