// Copies of two real applications, and each tool's command on them.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { format, medians, table, verdict } from "./report.mjs";
import { check, timed } from "./scenarios.mjs";
import { RELAY_VERSION, TOOLS } from "./tools.mjs";
import { configure, filler, MISSING, PROBE, TYPO, template, write } from "./workload.mjs";

const SCHEMA = "schema-main.graphql";
const PATTERNS = ["**/queries.ts", "**/mutations.ts", "**/fragments/*.ts", "**/fragments.ts", "searches/*.ts"].map(
  (pattern) => `src/${pattern}`,
);
/** The peers refuse saleor's legacy-sdk. */
const LEFT_OUT = new Set([".git", "node_modules", "legacy-sdk"]);

function copy(from, to) {
  cpSync(from, to, { recursive: true, verbatimSymlinks: true, filter: (path) => !LEFT_OUT.has(basename(path)) });
}

/**
 * saleor-dashboard, with a faulty file added. Every tool is given the same schema and patterns, unless `asItComes`:
 * then gqlens gets the whole checkout, with its two schemas and the configuration of three other tools.
 */
export function saleorProject(root, checkout, { asItComes = false } = {}) {
  if (asItComes) {
    copy(checkout, root);
    mkdirSync(join(root, ".git"));
  } else {
    for (const name of ["src", SCHEMA, "tsconfig.json"]) copy(join(checkout, name), join(root, name));
    configure(root, SCHEMA, PATTERNS);
    const generates = { "codegen/types.ts": { plugins: ["typescript-operations"] } };
    write(root, "codegen.json", JSON.stringify({ schema: SCHEMA, documents: PATTERNS, generates }));
  }
  const query = `query Probe { warehouse(id: "n") { id ${TYPO} ...WarehouseDetails ...${MISSING} } }`;
  write(root, PROBE, template("PROBE", query) + filler(0, 3200));
  return { root, known: "WarehouseDetails", completes: { after: 'id: "n") {\n      ', offers: "slug" } };
}

export function saleor({ flags, folder, freshCache, runs }) {
  const project = saleorProject(folder("saleor"), flags.saleor);
  const whole = saleorProject(folder("saleor-whole"), flags.saleor, { asItComes: true });
  const env = freshCache();
  const checks = inTurn(runs, {
    gqlens: () => check(TOOLS.gqlens, project, env).check,
    graphox: () => check(TOOLS.graphox, project, env).check,
    whole: () => check(TOOLS.gqlens, whole, env).check,
  });
  rmSync(join(project.root, PROBE));
  const operations = operationsIn(project.root);
  const generator = (tool, outputs) => () => generate(tool, project, env, outputs, operations);
  const generated = inTurn(runs, {
    gqlens: generator(TOOLS.gqlens, /\.decoders\.ts$|gqlens-[\w-]+\.ts$/),
    // Graphox exits with 1: it gives up on one file of fragments, whose template starts with an interpolation.
    graphox: generator(TOOLS.graphox, /^graphox\/.*\.\w+$/),
    codegen: generator(TOOLS.codegen, /^codegen\/types\.ts$/),
  });
  compared("saleor-dashboard", [
    ["`check`", checks.gqlens, "Graphox", checks.graphox, 2.5],
    ["`check` of the whole checkout, as it comes", checks.whole, "Graphox, as above", checks.graphox],
    ["`generate`", generated.gqlens, "Graphox, types only", generated.graphox, 3],
    ["`generate`", generated.gqlens, "GraphQL Code Generator, types only", generated.codegen, 0.35],
  ]);
}

/** Relay's compiler stops at the first fault, so each tool must find one once, and is then timed without it. */
export function phoenix({ flags, folder, freshCache, runs }) {
  const project = { root: folder("phoenix") };
  copy(join(flags.phoenix, "js/app"), project.root);
  mkdirSync(join(project.root, ".git"));
  const pinned = JSON.parse(readFileSync(join(project.root, "package.json"), "utf8")).devDependencies["relay-compiler"];
  assert(pinned.endsWith(RELAY_VERSION), `This phoenix pins Relay ${pinned}, and the benchmark ${RELAY_VERSION}.`);
  const env = freshCache();
  write(
    project.root,
    "src/Probe.ts",
    `import { graphql } from "react-relay";\ngraphql\`query ProbeQuery { ${TYPO} }\`;\n`,
  );
  for (const { check } of [TOOLS.gqlens, TOOLS.relay]) {
    const { status, output } = timed(check, project, env);
    assert(status !== 0 && output.includes(TYPO), `${check} missed a planted fault:\n${output.slice(0, 2000)}`);
  }
  rmSync(join(project.root, "src/Probe.ts"));
  const artifacts = filesIn(project.root, /__generated__\/.*\.graphql\.ts$/);
  const passes = (command, count) => {
    const { ms, status, output } = timed(command, project, env);
    assert(status === 0 && count.exec(output)?.[1] > artifacts.length * 0.8, `${command} fell short:\n${output}`);
    return ms;
  };
  const times = inTurn(runs, {
    gqlens: () => passes(TOOLS.gqlens.check, /Checked (\d+) documents/),
    validate: () => passes(TOOLS.relay.check, /(\d+) reader/),
    compile: () => {
      for (const name of artifacts) rmSync(join(project.root, name), { force: true });
      return passes(TOOLS.relay.generate, /(\d+) reader/);
    },
  });
  compared("phoenix", [
    ["`check`", times.gqlens, "Relay's compiler, with `--validate`", times.validate, 0.7],
    ["`check`", times.gqlens, "Relay's compiler, writing its files", times.compile],
  ]);
}

/** Each contender's median. A first round, not counted, fills the tools' caches. */
function inTurn(runs, contenders) {
  const round = () => Object.fromEntries(Object.entries(contenders).map(([name, run]) => [name, run()]));
  round();
  return medians(Array.from({ length: runs }, round));
}

/** From no output to output that names every operation. */
function generate(tool, project, env, outputs, operations) {
  const { ms, output } = timed(tool.generate, project, env);
  const paths = filesIn(project.root, outputs).map((name) => join(project.root, name));
  const types = paths.flatMap(
    (path) => readFileSync(path, "utf8").match(/(?<=^export (?:type|interface) )\w+/gm) ?? [],
  );
  const plain = (name) => name.replaceAll("_", "").toLowerCase();
  const written = plain(types.join());
  const missing = operations.filter((name) => !written.includes(plain(name)));
  assert(missing.length === 0, `${tool.generate} wrote no type for ${missing}:\n${output.slice(-2000)}`);
  for (const path of paths) rmSync(path);
  return ms;
}

function operationsIn(root) {
  const names = filesIn(root, /^src\/.*\/(queries|mutations)\.ts$/).flatMap(
    (name) => readFileSync(join(root, name), "utf8").match(/(?<=gql`\s*(?:query|mutation) )\w+/g) ?? [],
  );
  assert(names.length > 300, `Only ${names.length} operations were found. Is this saleor-dashboard?`);
  return names;
}

function filesIn(root, pattern) {
  return readdirSync(root, { recursive: true }).filter((name) => pattern.test(name));
}

function compared(title, rows) {
  table(title, [
    ["", "gqlens, ms", "peer", "peer, ms", "ratio"],
    ...rows.map(([work, ours, peer, theirs, limit]) => [
      work,
      format(ours),
      peer,
      format(theirs),
      verdict(ours / theirs, limit),
    ]),
  ]);
}
