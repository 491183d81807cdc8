import { spawn, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { CLI, environment } from "../support/cli";
import { folder, ts } from "../support/fixture";
import { eventually, startLsp } from "../support/lsp";
import { SCHEMA } from "../support/schema";

/** A copy of dist/, far from any node_modules, and a project to run it on. */
function install(files = {}) {
  const [project, dist] = [folder({ "schema.graphql": SCHEMA, "a.ts": ts("{ nope }"), ...files }), folder()];
  cpSync(dirname(CLI), dist.root, { recursive: true });
  const node = (...args) =>
    spawnSync(process.execPath, args, { cwd: project.root, env: environment(project.root), encoding: "utf8" });
  const edit = (name, change) => writeFileSync(dist.path(name), change(readFileSync(dist.path(name), "utf8")));
  return { project, dist, node, edit, run: (...args) => node(dist.path("cli.js"), ...args) };
}

const OTHER_SCHEMA = { "other.graphql": "type Query { a: Int }" };
const CONFIGS = [
  [".graphqlrc.yml", "schema: schema.graphql"],
  [".graphqlrc.toml", 'schema = "schema.graphql"'],
  ["graphql.config.ts", 'export default { schema: ["graphql", "schema"].reverse().join(".") as string };'],
];

test.each(CONFIGS)("dist needs no file outside it to read %s", (name, text) => {
  expect(install({ [name]: text, ...OTHER_SCHEMA }).run("schema").stdout).toContain("type Book");
});

test.each([
  ["a newline is appended", (text) => `${text}\n`],
  ["its line ends become CRLF", (text) => text.replaceAll("\n", "\r\n")],
])("every file of dist still works when %s", (_, change) => {
  const { dist, node, edit, run } = install({ ...Object.fromEntries(CONFIGS.slice(-1)), ...OTHER_SCHEMA });
  const { stdout } = run("check");
  expect(stdout).toContain("nope");
  const libraries = readdirSync(dist.path("lib")).map((name) => `lib/${name}`);
  for (const name of ["cli.js", "main.js", "extension.js", ...libraries]) edit(name, change);

  expect(run("check")).toMatchObject({ status: 1, stdout });
  const loadAll = "console.log(process.argv.slice(1).filter((path) => Object.keys(require(path)).length).length)";
  expect(node("-e", loadAll, ...libraries.map((name) => dist.path(name))).stdout).toBe(`${libraries.length}\n`);
  // It can only run inside VS Code.
  expect(node("--check", dist.path("extension.js"))).toMatchObject({ status: 0, stderr: "" });
});

test("main.js runs without the loader", () => {
  const { dist, node, run } = install({ ".graphqlrc.yml": "schema: schema.graphql" });
  expect(node(dist.path("main.js"), "check")).toMatchObject({ status: 1, stdout: run("check").stdout });
});

test.each([
  ["after an upgrade has removed its files", "cli.js", (dist) => dist.remove(".")],
  ["without the loader", "main.js", () => true],
])("a server starts its output thread %s", async (_, entry, meddle) => {
  const { project, dist } = install({ ".graphqlrc.yml": "schema: schema.graphql" });
  const start = (args) => spawn(process.execPath, [dist.path(entry), ...args], { env: environment(project.root) });
  const lsp = await startLsp({ ...project, start }, { settings: { generateOnSave: true } });
  await lsp.shows("a.ts", ["unknown-field: nope"]);
  meddle(dist);
  project.write("a.ts", ts("query Titles { books { title } }"));
  await lsp.open("a.ts");
  await lsp.notify("textDocument/didSave", { textDocument: { uri: lsp.uri("a.ts") } });
  await eventually(() => readFileSync(project.path("a.decoders.ts"), "utf8")).toContain("TitlesData");
});

test("an edit of the same length is not hidden by cached bytecode", () => {
  const { edit, run } = install();
  expect(run("check").stdout).toContain("Cannot query field");
  edit("main.js", (text) => text.replaceAll("Cannot query field", "CANNOT QUERY FIELD"));
  expect(run("check").stdout).toContain("CANNOT QUERY FIELD");
});

test("a run loads only the libraries that it needs, and names one that is missing", () => {
  const plain = install();
  rmSync(plain.dist.path("lib"), { recursive: true });
  expect(plain.run("check")).toMatchObject({ status: 1, stdout: expect.stringContaining("nope") });

  const yaml = install({ ".graphqlrc.yml": "schema: schema.graphql" });
  rmSync(yaml.dist.path("lib/yaml.js"));
  expect(yaml.run("check")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/yaml\.js.*Install gqlens again/),
  });
});
