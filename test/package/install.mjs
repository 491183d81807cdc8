// Run by `npm run test:package`. It needs the registry and git, which is why `npm test` leaves it out.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "gqlens-package-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

test("the npm tarball installs and checks a project", () => {
  npm(root, "pack", "--pack-destination", scratch);
  const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
  installAndCheck("from-tarball", join(scratch, tarball));
});

test("a git URL installs the last commit and checks a project", () => {
  installAndCheck("from-git", `git+${pathToFileURL(root)}`);
});

function installAndCheck(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  npm(project, "install", "--no-audit", "--no-fund", source);

  const installed = join(project, "node_modules/gqlens");
  assert.deepEqual(visibleFiles(join(project, "node_modules")), ["gqlens"]);
  assert.deepEqual(visibleFiles(installed), ["LICENSE", "README.md", "dist", "package.json", "schemas"]);
  assert.deepEqual(visibleFiles(join(installed, "dist")), [
    "THIRD-PARTY-NOTICES.txt",
    "cli.js",
    "lib",
    "main.js",
    "sieve.js",
  ]);
  assert.match(readFileSync(join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8"), /^graphql \d.*\n\nMIT License/m);

  writeFileSync(join(project, ".graphqlrc.yml"), "schema: schema.graphql\n");
  writeFileSync(join(project, "schema.graphql"), "type Query { greeting: String }\n");
  const check = (field) => {
    writeFileSync(join(project, "query.ts"), `gql\`query Hello { ${field} }\`;\n`);
    return run(project, "npm", ["exec", "--no", "--", "gqlens", "check", "--format", "json"]);
  };

  const clean = check("greeting");
  assert.equal(clean.status, 0, clean.stderr);
  assert.deepEqual(JSON.parse(clean.stdout), []);

  const faulty = check("greting");
  assert.equal(faulty.status, 1, faulty.stderr);
  assert.deepEqual(
    JSON.parse(faulty.stdout).map(({ file, severity, range }) => [file, severity, range.start, range.end]),
    [["query.ts", "error", { line: 0, character: 18 }, { line: 0, character: 25 }]],
  );
}

function visibleFiles(folder) {
  return readdirSync(folder)
    .filter((name) => ![".bin", ".package-lock.json"].includes(name))
    .sort();
}

function npm(cwd, ...args) {
  const { status, stderr } = run(cwd, "npm", args);
  assert.equal(status, 0, `npm ${args.join(" ")}\n${stderr}`);
}

function run(cwd, command, args) {
  return spawnSync(command, args, { cwd, encoding: "utf8", shell: process.platform === "win32" });
}
