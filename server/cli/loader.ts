/**
 * The only code in dist/cli.js that Node parses at start. The program and its larger libraries follow it as comments
 * (see scripts/bundle.mjs), and each is compiled when first required. So one file serves, yet a run pays only for the
 * parts that it uses, and for those with cached bytecode.
 */
import { readFileSync } from "node:fs";
import { messageOf } from "../base/errors";
import { findCacheDir } from "../platform/cache-dir";
import { CodeCache } from "../platform/code-cache";

declare const PARTS: Record<string, { fromEnd: number; length: number; hash: string }>;

const SAVE_AFTER_MS = 3000;

// Read at once, as an upgrade may replace the file while a server runs.
const file = readFileSync(__filename);
const modules = new Map<string, { exports: unknown }>();
const purpose = /^[a-z]{1,12}$/.exec(process.argv[2] ?? "")?.[0] ?? "other";
// A short run ends before deep optimisation repays the processor time that it takes from the run itself.
if (purpose === "check" || purpose === "generate") tune("--no-turbo-inlining");
const cache = new CodeCache(`${findCacheDir(process.env)}/code-v1`, purpose, (error) => {
  if (process.argv.includes("--verbose")) process.stderr.write(`Compiled code is not cached: ${messageOf(error)}\n`);
});

function tune(flag: string): void {
  (module.require("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}

function load(name: string): unknown {
  const part = PARTS[name];
  if (!part) return module.require(name);
  let loaded = modules.get(name);
  if (!loaded) {
    loaded = { exports: {} };
    modules.set(name, loaded);
    const start = file.length - part.fromEnd;
    const code = file.toString("latin1", start, start + part.length).replaceAll("\n//", "\n");
    cache.compile(name, code, part.hash).runInThisContext()(loaded, loaded.exports, load);
  }
  return loaded.exports;
}

// A run that could not start has compiled too little to be worth keeping. A server may be killed, and never exit.
process.once("exit", (status) => status !== 2 && cache.save());
setTimeout(() => {
  cache.save();
  // Left alone, V8 lets a server's garbage grow to several times its live data. Set late, as a flag voids Node's own bytecode.
  if (purpose === "lsp") tune("--heap-growing-percent=30");
}, SAVE_AFTER_MS).unref();
load("main");
