import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** The environment of a child that works in `cwd`: its own schema cache, and no colour. */
export const environment = (cwd, env = {}) => ({
  ...process.env,
  GQLENS_CACHE_DIR: join(cwd, ".git/cache"),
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
