// Measures gqlens and its peers from outside, in turn, and prints Markdown tables. See docs/performance.md.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { phoenix, saleor } from "./applications.mjs";
import { decoders } from "./decoders.mjs";
import { growth } from "./growth.mjs";
import { oneThousand, saleorEditor, stress, tenThousand, waits } from "./sessions.mjs";
import { installPeers, SERVERS } from "./tools.mjs";

/** In the order of a run. `checkout` is the flag that gives the application, and `peers` says when it needs them. */
const SECTIONS = new Map([
  ["saleor", { run: saleor, checkout: "saleor", peers: "always" }],
  ["phoenix", { run: phoenix, checkout: "phoenix", peers: "always" }],
  ["saleor-editor", { run: saleorEditor, checkout: "saleor", peers: "chosen" }],
  ["waits", { run: waits, checkout: "saleor" }],
  ["1000", { run: oneThousand, peers: "chosen" }],
  ["10000", { run: tenThousand, peers: "chosen" }],
  ["growth", { run: growth }],
  ["stress", { run: stress }],
  ["decoders", { run: decoders }],
]);

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: [...SECTIONS.keys()].join() },
    tools: { type: "string", default: SERVERS.join() },
    runs: { type: "string", default: "5" },
    saleor: { type: "string" },
    phoenix: { type: "string" },
    // For "growth": a part of the names of the shapes to run, and a factor for their counts.
    shape: { type: "string", default: "" },
    scale: { type: "string", default: "1" },
    "slow-peers": { type: "boolean" },
  },
});

function chosen(flag, known) {
  const names = flags[flag].split(",");
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${flag} has no "${unknown}". Choose from ${known.join(", ")}.`);
  return known.filter((name) => names.includes(name));
}

if (process.platform !== "linux")
  throw new Error("The benchmark needs Linux: it reads /proc, and installs the peers' Linux builds.");
// Node reads that whole file before it runs a line of any program, which is no cost of the tool's.
delete process.env.NODE_EXTRA_CA_CERTS;
const sections = chosen("only", [...SECTIONS.keys()]);
const tools = chosen("tools", SERVERS);
const runs = Number(flags.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error(`--runs takes a whole number above 0, not "${flags.runs}".`);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "gqlens-bench-")));
const bench = { flags, tools, runs, freshCache, folder: (name) => join(scratch, name) };

try {
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(
    `${cpus().length} cores (${cpus()[0].model}), ${memory} GB, Node ${process.version}; medians of ${runs}\n`,
  );
  for (const name of sections) {
    const { run, checkout, peers } = SECTIONS.get(name);
    if (checkout && !flags[checkout]) {
      console.log(`"${name}" was not measured: give a checkout with --${checkout} FOLDER.\n`);
      continue;
    }
    if (peers === "always" || (peers && tools.some((tool) => tool !== "gqlens"))) installPeers();
    const startedAt = performance.now();
    await run(bench);
    console.error(`"${name}" took ${Math.round((performance.now() - startedAt) / 1000)} s`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function freshCache() {
  const home = mkdtempSync(join(scratch, "home-"));
  mkdirSync(join(home, "tmp"));
  return {
    HOME: home,
    TMPDIR: join(home, "tmp"),
    XDG_CACHE_HOME: join(home, "cache"),
    GQLENS_CACHE_DIR: join(home, "cache/gqlens"),
  };
}
