import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Client, sleep } from "./client.mjs";
import { median } from "./report.mjs";
import { fileName, largeSource, MISSING, PROBE, TYPO } from "./workload.mjs";

const EARLY_COMPLETIONS = 15;
const EDITS = 40;
const KEYSTROKE_MS = 50;
/** Slow enough that work for the pauses starts between keystrokes. */
const PAUSING_MS = 200;
const HESITANT_MS = 400;
const NUDGE_MS = 100;

/** Start, then type and complete in one file. The peak of memory includes all that the server does afterwards. */
export function session(tool, project, env) {
  return withServer(tool, project, env, async (client, start) => {
    const early = [];
    for (; early.length < EARLY_COMPLETIONS; await sleep(KEYSTROKE_MS)) early.push(await complete(client, project));
    const edits = [];
    const completions = [];
    const type = typist(client, PROBE);
    for (let n = 0; n < EDITS; n++) {
      await sleep(KEYSTROKE_MS);
      edits.push(await type());
      completions.push(await complete(client, project));
    }
    await client.idle();
    return {
      ...start,
      firstCompletion: early[0],
      earlyCompletion: median(early),
      edit: median(edits),
      completion: median(completions),
      memory: client.memory("VmHWM"),
    };
  });
}

export function check(tool, project, env) {
  const { ms, status, output } = timed(tool.check, project, env);
  assert(
    status !== 0 && output.includes(TYPO) && output.includes(MISSING),
    `check missed a planted fault:\n${output.slice(0, 2000)}`,
  );
  return { check: ms };
}

export function generate(tool, project, env) {
  const { ms } = timed(tool.generate, project, env);
  const written = readdirSync(project.root, { recursive: true }).filter((name) =>
    /\.decoders\.ts$|gqlens-runtime/.test(name),
  );
  assert.equal(written.length, project.count + 1);
  for (const name of written) rmSync(join(project.root, name));
  return { generate: ms };
}

/** Completion requests, one after another, from the first diagnostic until the index is whole. */
export async function whileIndexing(tool, project, env) {
  const client = new Client(tool.lsp, project.root, env);
  try {
    await client.initialize();
    let isReady = false;
    const ready = client.told(PROBE, [MISSING], [project.known]).then(() => {
      isReady = true;
    });
    client.open(PROBE);
    await client.told(PROBE, [TYPO]);
    const times = [];
    for (; !isReady; await sleep(KEYSTROKE_MS)) times.push(await complete(client, project));
    await ready;
    return { answers: times.length, median: median(times), slowest: Math.max(...times) };
  } finally {
    await client.stop();
  }
}

/** Completion is asked for as the file opens. Typing then goes on, while the server does all that follows a start. */
export async function atStart(tool, project, env) {
  const client = new Client(tool.lsp, project.root, env);
  try {
    await client.initialize();
    client.open(PROBE);
    const first = await complete(client, project);
    const type = typist(client, PROBE);
    const times = [];
    for (let n = 0; n < 15; n++, await sleep(PAUSING_MS)) times.push(await type(), await complete(client, project));
    return { first, "slowest answer after it": Math.max(...times) };
  } finally {
    await client.stop();
  }
}

/** A field is added to a fragment and saved, in a project that has its output. The second time, typing goes on. */
export async function saveFragment(tool, project, env) {
  const { root, probe, shared } = project;
  const client = new Client(tool.lsp, root, env);
  try {
    await client.initialize();
    const told = client.told(PROBE, [MISSING]);
    client.open(PROBE, probe);
    client.open(shared.name);
    await told;
    await client.idle();
    const save = async (alias) => {
      client.replace(shared.name, ` ${shared.field}\n`, ` ${alias}${Date.now()}: ${shared.field} ${shared.field}\n`);
      const written = client.logged(/^Wrote /);
      const savedAt = client.save(shared.name);
      const ms = (await written) - savedAt;
      // What follows the writing counts too.
      await sleep(500);
      return ms;
    };
    const fresh = await save("first");
    await client.idle();
    let whileTyping;
    const saved = save("second").then((ms) => {
      whileTyping = ms;
    });
    const type = typist(client, PROBE);
    const times = [];
    for (; !whileTyping; await Promise.race([saved, sleep(HESITANT_MS)])) times.push(await type());
    const { status, output } = timed([...tool.generate, "--check"], project, env);
    assert.equal(status, 0, `The output is not fresh:\n${output.slice(0, 2000)}`);
    return { "fresh output": fresh, "while typing": whileTyping, "slowest answer meanwhile": Math.max(...times) };
  } finally {
    await client.stop();
  }
}

/** Typing in a fragment that every file spreads, at a pace that lets their re-checking start in between. */
export function sharedFragment(tool, project, env) {
  return withServer(tool, project, env, async (client) => {
    await client.idle();
    const name = fileName(0);
    client.open(name);
    const type = typist(client, name, "stargazerCount");
    const times = [];
    for (let n = 0; n < EDITS; n++) {
      times.push(await type());
      await sleep(100 + (n % 5) * 50);
    }
    return { median: median(times), slowest: Math.max(...times) };
  });
}

export function largeFile(tool, project, env) {
  return withServer(tool, project, env, async (client) => {
    await client.idle();
    const name = "src/probe/large.ts";
    client.open(name, largeSource(project.root));
    await client.told(name, [TYPO]);
    const type = typist(client, name);
    const times = [];
    for (let n = 0; n < EDITS; n++, await sleep(KEYSTROKE_MS)) times.push(await type());
    return { median: median(times), slowest: Math.max(...times) };
  });
}

/** Resident memory along 10,000 edits. */
export function longSession(tool, project, env) {
  return withServer(tool, project, env, async (client) => {
    await client.idle();
    const type = typist(client, PROBE);
    const samples = {};
    for (let n = 1; n <= 10_000; n++) {
      await type();
      if (n % 2000 === 0) samples[`after ${n}`] = client.memory("VmRSS");
    }
    return samples;
  });
}

async function withServer(tool, project, env, run) {
  const client = new Client(tool.lsp, project.root, env);
  try {
    await client.initialize();
    const told = [client.told(PROBE, [TYPO]), client.told(PROBE, [MISSING], [project.known])];
    client.open(PROBE);
    // Graphox tells an open file nothing new until it is edited, so every server gets an edit in a comment now and then.
    const nudges = setInterval(() => client.replace(PROBE, "Labels", "Labels"), project.nudgeMs ?? NUDGE_MS);
    const times = await Promise.all(told).finally(() => clearInterval(nudges));
    const [first, ready] = times.map((at) => at - client.spawnedAt);
    return await run(client, { first, ready });
  } finally {
    await client.stop();
  }
}

/** Each edit makes a misspelling that was never seen before, and is timed until a diagnostic names it. */
export function typist(client, name, first = TYPO) {
  let word = first;
  let count = 0;
  return async () => {
    const previous = word;
    word = `${TYPO}${++count}x`;
    const told = client.told(name, [word], [previous]);
    const sentAt = client.replace(name, previous, word);
    return (await told) - sentAt;
  };
}

async function complete(client, { completes }) {
  const position = client.after(PROBE, completes.after);
  const { result, ms } = await client.request("textDocument/completion", {
    textDocument: { uri: client.uri(PROBE) },
    position,
  });
  assert(
    (result?.items ?? result ?? []).some(({ label }) => label === completes.offers),
    `Completion lacks ${completes.offers}.`,
  );
  return ms;
}

export function timed([program, ...args], { root }, env) {
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 30,
  });
  return { ms: performance.now() - startedAt, status, output: `${stdout}${stderr}` };
}
