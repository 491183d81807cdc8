/**
 * Becomes dist/cli.js. It runs dist/main.js, and the libraries in dist/lib/ as they are required, as Node's `require`
 * would, but with the bytecode of an earlier run. It affects speed and memory only: `node dist/main.js` works too.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../base/errors";
import { findCacheDir } from "../platform/cache-dir";
import { CodeCache } from "../platform/code-cache";
import { EXIT } from "./command";

/** The paths of the program and its libraries, as the program requires them. Set by scripts/bundle.mjs. */
declare const BUNDLES: string[];

const SAVE_AFTER_MS = 3000;

const command = /^[a-z]{1,12}$/.exec(process.argv[2] ?? "")?.[0] ?? "other";
// An upgrade may replace or remove the files under a process that stays running, so it reads them all now.
// The program gets them too, to start a thread from.
const staysRunning = command === "lsp" || process.argv.includes("--watch");
const sources = new Map(staysRunning ? BUNDLES.map((name) => [name, read(name)]) : []);
const modules = new Map<string, { exports: unknown; sources: typeof sources }>();
const cache = new CodeCache(`${findCacheDir(process.env)}/code-v1`, command, (error) => {
  if (process.argv.includes("--verbose")) process.stderr.write(`Compiled code is not cached: ${messageOf(error)}\n`);
});

function setV8Flag(flag: string): void {
  (module.require("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}

function read(name: string): Buffer {
  try {
    return readFileSync(join(__dirname, name));
  } catch (error) {
    const remedy = "Install gqlens again, or copy the whole of its dist folder.";
    process.stderr.write(`gqlens: A file of the program cannot be read (${messageOf(error)}). ${remedy}\n`);
    process.exit(EXIT.failed);
  }
}

function load(name: string): unknown {
  if (!BUNDLES.includes(name)) return module.require(name);
  let loaded = modules.get(name);
  if (!loaded) {
    loaded = { exports: {}, sources };
    modules.set(name, loaded);
    const script = cache.compile(join(__dirname, name), sources.get(name) ?? read(name));
    script.runInThisContext()(loaded, loaded.exports, load, __dirname);
  }
  return loaded.exports;
}

// A run that could not start has compiled too little to be worth saving.
process.once("exit", (status) => status !== EXIT.failed && cache.save());
// A server may be killed without an exit event, so the cache is also saved once start-up is over.
setTimeout(() => {
  cache.save();
  // By default V8 lets garbage grow to several times the live data. The flag is set late because, once any flag has
  // changed, V8 rejects the bytecode that Node ships for its own modules.
  if (command === "lsp") setV8Flag("--heap-growing-percent=30");
}, SAVE_AFTER_MS).unref();
load("./main.js");
