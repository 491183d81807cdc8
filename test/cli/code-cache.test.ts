import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gqlens } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { SCHEMA } from "../support/schema";

const project = (files) => folder({ "schema.graphql": SCHEMA, "a.ts": ts("{ nope }"), ...files });

test("cached bytecode is kept, replaced when damaged, and done without where it cannot be written", async () => {
  const disk = project({});
  const run = (env) =>
    gqlens(disk.root, ["check", "--format", "json"], { GQLENS_CACHE_DIR: disk.path(".git/cache"), ...env });
  const { stdout } = await run();
  expect(stdout).toContain("nope");
  const entry = disk.path(`.git/cache/code-v1/${readdirSync(disk.path(".git/cache/code-v1"))[0]}`);
  const first = readFileSync(entry);
  expect(await run()).toMatchObject({ status: 1, stdout });
  expect(readFileSync(entry).equals(first)).toBe(true);

  const damaged = Buffer.from(first).fill(7, 5000, 9000);
  writeFileSync(entry, damaged);
  expect(await run()).toMatchObject({ status: 1, stdout });
  expect(readFileSync(entry).equals(damaged)).toBe(false);
  expect(await run({ GQLENS_CACHE_DIR: disk.path("a.ts/cache") })).toMatchObject({ status: 1, stdout });
});
