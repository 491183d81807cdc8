// Measures gqlens and its peers from outside, in turn, and prints Markdown tables. See docs/performance.md.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { decoders } from "./decoders.mjs";
import * as scenarios from "./scenarios.mjs";
import { installPeers, TOOLS } from "./tools.mjs";
import { saleorProject, syntheticProject } from "./workload.mjs";

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "1000,10000,saleor,stress,decoders" },
    tools: { type: "string", default: Object.keys(TOOLS).join() },
    runs: { type: "string", default: "3" },
    saleor: { type: "string" },
  },
});

/** Each with its label, and the most that it may be as a share of Graphox's and as a multiple of ours at 1,000 files. */
const MEASURES = {
  first: ["spawn to first diagnostic, ms", 3],
  ready: ["spawn to ready, ms", 0.7, 10],
  edit: ["edit to diagnostics, ms", 0.2, 1.5],
  completion: ["completion, ms", 0.7, 1.5],
  memory: ["peak memory, MB", 0.8, 10],
  check: ["`check`, ms", 0.9, 10],
  generate: ["`generate`, ms", undefined, 10],
};

if (process.platform !== "linux")
  throw new Error("The benchmark needs Linux: it reads /proc, and installs Graphox's Linux build.");
// Node reads that whole file before it runs a line of any program, which is no cost of the tool's.
delete process.env.NODE_EXTRA_CA_CERTS;
const parts = flags.only.split(",");
const tools = flags.tools.split(",");
const unknown = tools.find((name) => !TOOLS[name]);
if (unknown) throw new Error(`There is no tool "${unknown}". Choose from ${Object.keys(TOOLS).join(", ")}.`);
if (tools.some((name) => name !== "gqlens")) installPeers();

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "gqlens-bench-")));
const format = (value) =>
  value === undefined
    ? ""
    : value >= 100
      ? Math.round(value).toLocaleString("en")
      : value.toPrecision(value >= 10 ? 3 : 2);
const verdict = (ratio, limit) =>
  ratio ? `${format(ratio)}${limit ? ` (${ratio <= limit ? "within" : "OVER"} ${limit})` : ""}` : "";

try {
  console.log(
    `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}; medians of ${flags.runs}\n`,
  );
  await run();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function run() {
  let base;
  if (parts.includes("1000")) {
    base = await compare(syntheticProject(join(scratch, "small"), 1000), tools, 1000);
    report("1,000 files", base, "to Graphox", (key, column) =>
      verdict(base[column]?.[key] / base[column.replace("gqlens", "graphox")]?.[key], MEASURES[key][1]),
    );
  }
  if (parts.includes("10000")) {
    // The Foundation's server takes minutes to start here.
    const large = await compare(
      syntheticProject(join(scratch, "large"), 10_000),
      tools.filter((name) => name !== "foundation"),
      10_000,
    );
    report("10,000 files", large, "growth", (key, column) =>
      verdict(large[column]?.[key] / base?.[column]?.[key], MEASURES[key][2]),
    );
  }
  if (parts.includes("saleor") && flags.saleor)
    report("saleor-dashboard", await compare(saleorProject(join(scratch, "saleor"), flags.saleor), tools));
  else if (parts.includes("saleor"))
    console.log("saleor-dashboard was not measured: give a checkout with --saleor FOLDER.\n");
  if (parts.includes("stress")) await stress();
  if (parts.includes("decoders")) {
    const { gqlens, ajv, zod } = decoders(join(scratch, "decoders"), TOOLS.gqlens.generate, freshCache());
    table("Decoders", [
      ["", "µs a page", "gqlens to it"],
      ["gqlens", format(gqlens), ""],
      ["Ajv", format(ajv), verdict(gqlens / ajv, 0.5)],
      ["Zod", format(zod), verdict(gqlens / zod, 0.1)],
    ]);
  }
}

/** Every tool gets a new home and temporary folder for its cold run, and the same again for its warm one. */
async function compare(project, names, count) {
  const samples = {};
  for (let round = 0; round < Number(flags.runs); round++) {
    for (const name of names) {
      const tool = TOOLS[name];
      const [serverCache, checkCache] = [freshCache(), freshCache()];
      for (const state of statesOf(name, round, count)) {
        console.error(`${project.root.split("/").at(-1)}, round ${round + 1}: ${name}, ${state}`);
        const column = `${name} ${state}`;
        const sample = {
          ...(await scenarios.session(tool, project, serverCache).catch((error) => peerFailed(name, error))),
          ...(tool.check && scenarios.check(tool, project, checkCache)),
        };
        if (tool.generate && count) Object.assign(sample, scenarios.generate(tool, project, checkCache, count));
        samples[column] = [...(samples[column] ?? []), sample];
      }
    }
  }
  const medians = (runs) =>
    Object.fromEntries(
      Object.keys(runs[0]).map((key) => [key, scenarios.median(runs.flatMap((each) => each[key] ?? []))]),
    );
  return Object.fromEntries(Object.entries(samples).map(([column, runs]) => [column, medians(runs)]));
}

/** The Foundation's server keeps no cache, and Graphox needs minutes for each run at 10,000 files. */
function statesOf(name, round, count) {
  if (name === "graphox" && count > 1000) return round === 0 ? ["cold"] : [];
  return name === "foundation" ? ["cold"] : ["cold", "warm"];
}

/** A peer's failure leaves its cells empty. Ours ends the run. */
function peerFailed(name, error) {
  if (name === "gqlens") throw error;
  console.log(`${name} gave no figures in one session: ${error.message}\n`);
  return {};
}

async function stress() {
  const shared = syntheticProject(join(scratch, "shared"), 1001, { shared: true });
  const cases = [
    [
      "completion while 10,000 files are indexed, ms",
      scenarios.whileIndexing,
      syntheticProject(join(scratch, "indexing"), 10_000),
    ],
    ["edit of a fragment with 1,000 dependents, ms", scenarios.sharedFragment, shared],
    ["edit in a 1 MB file, ms", scenarios.largeFile, shared],
    ["memory along 10,000 edits, MB", scenarios.longSession, shared],
  ];
  const rows = [["gqlens, one run", ""]];
  for (const [label, scenario, project] of cases) {
    const result = await scenario(TOOLS.gqlens, project, freshCache());
    rows.push([
      label,
      Object.entries(result)
        .map(([key, value]) => `${key}: ${Number.isInteger(value) ? value : format(value)}`)
        .join(", "),
    ]);
  }
  table("Under strain", rows);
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

function report(title, results, ratioName, ratio) {
  const columns = Object.keys(results);
  const rated = ratio ? ["gqlens cold", "gqlens warm"] : [];
  const rows = Object.entries(MEASURES).map(([key, [label]]) => [
    label,
    ...columns.map((column) => format(results[column][key])),
    ...rated.map((column) => ratio(key, column)),
  ]);
  table(title, [["", ...columns, ...rated.map((column) => `${ratioName}, ${column.slice(7)}`)], ...rows]);
}

function table(title, [head, ...rows]) {
  console.log(
    `### ${title}\n\n${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
  );
}
