/** Runs the program a second time, on a thread of its own. */
import type { Worker } from "node:worker_threads";

/** What cli/loader.ts and `START` add to the program's `module`. */
interface ProgramModule {
  /** The program's files as they were when the process started, by the paths that it requires them with. */
  sources?: Map<string, Uint8Array>;
  isThread?: boolean;
}

/** It is text, because an upgrade may have replaced or removed every file of ours since the process started. */
const START = `
const { folder, sources } = require("node:worker_threads").workerData;
const modules = new Map();
function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!modules.has(name)) {
    const filename = require("node:path").join(folder, name);
    const text = Buffer.from(sources?.get(name) ?? require("node:fs").readFileSync(filename)).toString();
    const run = require("node:vm").compileFunction(text, ["module", "exports", "require", "__dirname"], { filename });
    const loaded = { exports: {}, isThread: true };
    modules.set(name, loaded);
    run(loaded, loaded.exports, load, folder);
  }
  return modules.get(name).exports;
}
load("./main.js");
`;

export function isProgramThread(): boolean {
  return (module as ProgramModule).isThread === true;
}

export function startProgramThread(): Worker {
  const threads: typeof import("node:worker_threads") = require("node:worker_threads");
  const workerData = { folder: __dirname, sources: (module as ProgramModule).sources };
  return new threads.Worker(START, { eval: true, workerData });
}
