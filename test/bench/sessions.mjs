// The language servers side by side, and gqlens's under strain.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { saleorProject } from "./applications.mjs";
import { format, medians, table, verdict } from "./report.mjs";
import * as scenarios from "./scenarios.mjs";
import { TOOLS } from "./tools.mjs";
import { fileName, PROBE, syntheticProject } from "./workload.mjs";

/** Each with its label, and the most that it may be as a share of Graphox's and as a multiple of ours at 1,000 files. */
const MEASURES = {
  first: ["spawn to first diagnostic, ms", 3],
  ready: ["spawn to ready, ms", 0.7, 10],
  firstCompletion: ["the first completion, ms"],
  earlyCompletion: ["the first 15 completions, ms", 0.7, 1.5],
  edit: ["edit to diagnostics, ms", 0.2, 1.5],
  completion: ["completion, ms", 0.7, 1.5],
  memory: ["peak memory, MB", 0.8, 10],
  check: ["`check`, ms", 0.9, 10],
  generate: ["`generate`, ms", undefined, 10],
};

let atOneThousand;

export async function oneThousand(bench) {
  const results = await compare(bench, syntheticProject(bench.folder("small"), 1000), bench.tools, bench.runs);
  atOneThousand = results;
  report("1,000 files", results, "to Graphox", (key, state) =>
    verdict(results[`gqlens ${state}`]?.[key] / results[`graphox ${state}`]?.[key], MEASURES[key][1]),
  );
}

/** One run. Graphox needs minutes here, and the Foundation's server longer. */
export async function tenThousand(bench) {
  const tools = bench.tools.filter((name) => name === "gqlens" || (name === "graphox" && bench.flags["slow-peers"]));
  const results = await compare(bench, syntheticProject(bench.folder("large"), 10_000), tools, 1);
  report("10,000 files, one run", results, "growth", (key, state) =>
    verdict(results[`gqlens ${state}`]?.[key] / atOneThousand?.[`gqlens ${state}`]?.[key], MEASURES[key][2]),
  );
}

export async function saleorEditor(bench) {
  const project = saleorProject(bench.folder("saleor-editor"), bench.flags.saleor);
  const results = await compare(bench, project, bench.tools, bench.runs);
  report("saleor-dashboard in an editor", results, "to Graphox", (key, state) =>
    verdict(results[`gqlens ${state}`]?.[key] / results[`graphox ${state}`]?.[key]),
  );
}

/** Every tool gets a new home and temporary folder for its cold run, and the same again for its warm one. */
async function compare({ freshCache }, project, names, runs) {
  const samples = {};
  for (let round = 0; round < runs; round++) {
    for (const name of names) {
      const tool = TOOLS[name];
      const [serverCache, checkCache] = [freshCache(), freshCache()];
      for (const state of statesOf(name, round, project.count)) {
        console.error(`${project.root.split("/").at(-1)}, round ${round + 1}: ${name}, ${state}`);
        const column = `${name} ${state}`;
        const sample = await scenarios.session(tool, project, serverCache).catch((error) => peerFailed(name, error));
        if (project.count && tool.check) Object.assign(sample, scenarios.check(tool, project, checkCache));
        if (project.count && column === "gqlens warm")
          Object.assign(sample, scenarios.generate(tool, project, checkCache));
        samples[column] = [...(samples[column] ?? []), sample];
      }
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([column, each]) => [column, medians(each)]));
}

/** The slow ones run once. The Foundation's server keeps no cache. */
function statesOf(name, round, count) {
  if (name === "foundation" || (name === "graphox" && count > 1000)) return round === 0 ? ["cold"] : [];
  return ["cold", "warm"];
}

/** A peer's failure leaves its cells empty. Ours ends the run. */
function peerFailed(name, error) {
  if (name === "gqlens") throw error;
  console.log(`${name} gave no figures in one session: ${error.message}\n`);
  return {};
}

function report(title, results, ratioName, ratio) {
  const columns = Object.keys(results);
  const states = ["cold", "warm"];
  const rows = Object.entries(MEASURES)
    .filter(([key]) => columns.some((column) => key in results[column]))
    .map(([key, [label]]) => [
      label,
      ...columns.map((column) => format(results[column][key])),
      ...states.map((state) => ratio(key, state)),
    ]);
  table(title, [["", ...columns, ...states.map((state) => `${ratioName}, ${state}`)], ...rows]);
}

export async function stress(bench) {
  const shared = syntheticProject(bench.folder("shared"), 1001, { shared: true });
  const large = syntheticProject(bench.folder("indexing"), 10_000);
  await figures(bench, "Under strain", 1, [
    ["completion while 10,000 files are indexed, ms", scenarios.whileIndexing, large],
    ["edit of a fragment with 1,000 dependents, ms", scenarios.sharedFragment, shared],
    ["edit in a 1 MB file, ms", scenarios.largeFile, shared],
    ["memory along 10,000 edits, MB", scenarios.longSession, shared],
  ]);
}

export async function waits(bench) {
  const { flags, folder } = bench;
  const withOutput = (project, shared) => {
    const probe = readFileSync(join(project.root, PROBE), "utf8");
    rmSync(join(project.root, PROBE));
    assert.equal(scenarios.timed(TOOLS.gqlens.generate, project, bench.freshCache()).status, 0);
    return { ...project, probe, shared };
  };
  const whole = saleorProject(folder("starting"), flags.saleor, { asItComes: true });
  const saleor = withOutput(saleorProject(folder("saving"), flags.saleor), {
    name: "src/fragments/pageInfo.ts",
    field: "hasNextPage",
  });
  const madeUp = withOutput(syntheticProject(folder("saving-shared"), 1001, { shared: true }), {
    name: fileName(0),
    field: "stargazerCount",
  });
  await figures(bench, "What people wait for", 1, [
    ["completion as saleor-dashboard opens, ms", scenarios.atStart, whole],
    ["saving its `PageInfo` fragment, ms", scenarios.saveFragment, saleor],
    ["saving a fragment with 1,000 dependents, ms", scenarios.saveFragment, madeUp],
  ]);
}

async function figures({ freshCache }, title, runs, cases) {
  const env = freshCache();
  const rows = [[`gqlens, ${runs === 1 ? "one run" : `medians of ${runs}`}`, ""]];
  for (const [label, scenario, project] of cases) {
    const samples = [];
    while (samples.length < runs) samples.push(await scenario(TOOLS.gqlens, project, env));
    const cells = Object.entries(medians(samples)).map(
      ([key, value]) => `${key}: ${Number.isInteger(value) ? value : format(value)}`,
    );
    rows.push([label, cells.join(", ")]);
  }
  table(title, rows);
}
