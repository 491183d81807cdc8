import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import getExePath from "../../node_modules/typescript/lib/getExePath.js";

/** The compiler is a native program. Its `bin` entry would start Node each time, only to find it. */
const TSC = getExePath({ fs, module, path, url });
/** Other tests keep the other cores busy, so more threads, and collecting garbage early, only add work. */
const ARGUMENTS = ["-p", ".", "--pretty", "false", "--singleThreaded"];
const optionsIn = (cwd) => ({ cwd, env: { ...process.env, GOGC: "400" }, encoding: "utf8" });

/** What the real compiler reports of the project in a folder. Empty where it compiles. */
export function tscSync(folder) {
  const { stdout, stderr, status, error } = spawnSync(TSC, ARGUMENTS, optionsIn(folder));
  if (error) throw error;
  return stdout + stderr || (status === 0 ? "" : `tsc ended with status ${status}.`);
}

export function tsc(folder) {
  return new Promise((resolve) =>
    execFile(TSC, ARGUMENTS, optionsIn(folder), (error, stdout, stderr) =>
      resolve(stdout + stderr || (error?.message ?? "")),
    ),
  );
}
