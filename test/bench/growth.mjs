// What ten times as many of something cost, in `check` and at a keystroke.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Client } from "./client.mjs";
import { format, median, table, verdict } from "./report.mjs";
import { timed, typist } from "./scenarios.mjs";
import { shapes } from "./shapes.mjs";
import { TOOLS } from "./tools.mjs";
import { TYPO, write } from "./workload.mjs";

const MOST_GROWTH = 15;
const KEYSTROKES = 15;
const LONGEST_TYPING_MS = 1500;

export async function growth({ flags, folder, freshCache }) {
  const env = freshCache();
  const rows = [["", "counts", "`check`, ms", "growth", "keystroke, ms", "growth"]];
  for (const [index, { name, size, filesFor }] of shapes.entries()) {
    if (!name.includes(flags.shape)) continue;
    const counts = [size, size * 10].map((count) => count * Number(flags.scale));
    const results = [];
    for (const count of counts) results.push(await measure(folder(`shape-${index}-${count}`), filesFor(count), env));
    const cells = (key) => [
      results.map((each) => format(each[key])).join(", "),
      verdict(results[1][key] / results[0][key], MOST_GROWTH),
    ];
    rows.push([
      name,
      counts.map((count) => count.toLocaleString("en")).join(", "),
      ...cells("check"),
      ...cells("edit"),
    ]);
    console.error(rows.at(-1).join(" | "));
  }
  table("Ten times as many", rows);
}

async function measure(root, files, env) {
  for (const [name, text] of Object.entries(files)) if (text !== undefined) write(root, name, text);
  mkdirSync(join(root, ".git"));
  const name = Object.keys(files).find((each) => /\btyped\./.test(each));
  // The server goes first, and fills the cache.
  const edit = await keystroke(root, name, env);
  const { ms, status, output } = timed(TOOLS.gqlens.check, { root }, env);
  assert(status === 1 && output.includes(TYPO), `check missed a planted fault:\n${output.slice(0, 2000)}`);
  return { check: ms, edit };
}

async function keystroke(root, name, env) {
  const client = new Client(TOOLS.gqlens.lsp, root, env);
  try {
    await client.initialize();
    const told = client.told(name, [TYPO]);
    client.open(name);
    await told;
    await client.idle(200);
    const type = typist(client, name);
    const times = [];
    const deadline = performance.now() + LONGEST_TYPING_MS;
    while (times.length < KEYSTROKES && performance.now() < deadline) times.push(await type());
    return median(times);
  } finally {
    await client.stop();
  }
}
