import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** A cache folder for `cwd` alone. Where the suite has a folder for that, its bytecode is that of all the tests. */
export function cacheOf(cwd) {
  const caches = process.env.GQLENS_TEST_CACHES;
  if (!caches) return join(cwd, ".git/cache");
  const folder = join(caches, createHash("sha1").update(cwd).digest("hex"));
  if (mkdirSync(folder, { recursive: true })) symlinkSync(join(caches, "code-v1"), join(folder, "code-v1"), "junction");
  return folder;
}

/** The environment of a child that works in `cwd`: its own schema cache, and no colour. */
export const environment = (cwd, env = {}) => ({
  ...process.env,
  GQLENS_CACHE_DIR: cacheOf(cwd),
  FORCE_COLOR: "0",
  ...env,
});

/** Runs the built CLI to its end. */
export function gqlens(cwd, args, env = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd, env: environment(cwd, env), maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}
