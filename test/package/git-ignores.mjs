// Run by `npm run test:package`. Git judges which files are read, and `npm test` must not need it.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const FOLDERS = ["a", "Build", "é x", "[id]"];
const FILES = ["one.graphql", "Two.graphql", "ü.gql"];
const PATTERNS =
  String.raw`a/ /a Build/ build/ two.graphql Two.* *.gql a/* **/Build/*.graphql \[id\]/ é*/ */one.* a/**/ü.gql`.split(
    " ",
  );
const SEEDS = 14;

const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), "gqlens-git-")));
after(() => rmSync(scratch, { recursive: true, force: true }));

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`the files that are checked are those that git lists (seed ${seed})`, () => {
    let state = seed * 7919;
    const pick = (list) => {
      state = (state * 48271) % 2147483647;
      return list[state % list.length];
    };
    const rules = () => [1, 2, 3].map(() => `${pick(["", "", "!"])}${pick(PATTERNS)}\n`).join("");
    const home = join(scratch, `${seed}`);
    const env = { HOME: home, GIT_CONFIG_NOSYSTEM: "1", SystemRoot: process.env.SystemRoot };
    const git = (cwd, ...args) =>
      execFileSync("git", ["--literal-pathspecs", ...args], {
        cwd,
        env: { ...env, PATH: process.env.PATH },
        encoding: "utf8",
      });
    const listed = (cwd) =>
      git(cwd, "ls-files", "-coz", "--exclude-standard")
        .split("\0")
        .filter((name) => /\.(?:graphql|gql)$/.test(name));
    const fill = (root) => {
      const names = Array.from({ length: 150 }, () =>
        join(...Array.from({ length: pick([0, 1, 2, 3, 3]) }, () => pick(FOLDERS)), pick(FILES)),
      );
      for (const name of names) write(join(root, name), "query {");
      for (const folder of [".", "a", pick(FOLDERS), `a/${pick(FOLDERS)}`])
        write(join(root, folder, ".gitignore"), rules());
      git(root, "add", "-f", ...names.slice(0, 100));
      git(root, "update-index", "--index-version", seed % 3 === 0 ? "4" : "2");
      if (seed % 4 === 1) git(root, "update-index", "--split-index");
      git(root, "-c", "splitIndex.maxPercentChange=100", "rm", "-qf", "--cached", ...names.slice(12, 100));
      // This needs the longer entries of version 3.
      if (seed % 3 !== 1) git(root, "add", "-fN", names[149]);
    };

    write(join(home, ".config/git/ignore"), rules());
    write(join(home, "my ignores"), rules());
    write(join(home, "more"), '[core]\n\texcludesFile = "~/my ignores" ; mine\n');
    write(join(home, ".gitconfig"), "[user]\nname = a\nemail = a@localhost\n");
    if (seed % 5 < 2) appendFileSync(join(home, ".gitconfig"), '[includeIf "gitdir:main/"]\npath = more\n');
    git(home, "init", "-q", `--object-format=${seed % 2 ? "sha1" : "sha256"}`, "main");
    let root = join(home, "main");
    git(root, "config", "core.ignoreCase", pick(["true", "false"]));
    write(join(root, ".git/info/exclude"), rules());
    if (seed % 7 < 3) {
      git(root, "commit", "-qm", "Start", "--allow-empty");
      git(root, "worktree", "add", "-q", "../second");
      root = join(home, "second");
    }
    fill(root);
    git(
      root,
      "init",
      "-q",
      `--separate-git-dir=${join(home, "inner")}`,
      `--object-format=${seed % 2 ? "sha1" : "sha256"}`,
      "inner",
    );
    fill(join(root, "inner"));

    const checked = (cwd) => {
      const options = { cwd, env, encoding: "utf8" };
      const { stdout, stderr } = spawnSync(process.execPath, [CLI, "check", "--format", "json"], options);
      assert.ok(stdout, stderr);
      return [...new Set(JSON.parse(stdout).map(({ file }) => file))].sort();
    };
    const inner = listed(join(root, "inner")).map((name) => `inner/${name}`);
    assert.deepEqual(checked(root), [...listed(root), ...inner].sort());
    // A folder that is asked for is read though it is ignored, so only another can be compared.
    const isKept = (name) =>
      spawnSync("git", ["check-ignore", "--no-index", name], { cwd: root, env: { ...env, PATH: process.env.PATH } })
        .status === 1;
    const below = FOLDERS.find(isKept);
    if (below) assert.deepEqual(checked(join(root, below)), listed(join(root, below)).sort());
  });
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
