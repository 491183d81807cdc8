import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, environment } from "../support/cli";
import { folder, ts } from "../support/fixture";

const FILES = { "schema.graphql": "type Query { a: Int }", "a.ts": ts("{ b }") };

test.each([
  ["--version", 0],
  ["check", 1],
])("%s works for a user who has no home folder", (command, status) => {
  // Node throws so for a user id that the system does not list, as in many containers.
  const homeless =
    'require("node:os").homedir = () => { throw Object.assign(new Error("ENOENT"), { code: "ERR_SYSTEM_ERROR" }); };';
  const { root, path } = folder({ ...FILES, ".git/homeless.cjs": homeless });
  const args = ["--require", path(".git/homeless.cjs"), CLI, command];
  const env = { SystemRoot: process.env.SystemRoot };
  const result = spawnSync(process.execPath, args, { cwd: root, env, encoding: "utf8" });
  expect([result.status, result.stderr.includes("ENOENT")]).toEqual([status, false]);
  expect(result.stdout).not.toBe("");
});

test("output that cannot be written gets one line, and no stack", () => {
  const { root, path } = folder({ ...FILES, "out.txt": "" });
  const readOnly = openSync(path("out.txt"), "r");
  const options = { cwd: root, env: environment(root), stdio: ["ignore", readOnly, "pipe"], encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, [CLI, "schema"], options);
  closeSync(readOnly);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^gqlens: Cannot write the output: .*\n$/)]);
});
