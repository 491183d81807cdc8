import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { normalizePath, relativePath } from "../../server/base/paths";
import { diagnosablePaths, diagnoseFile } from "../../server/features/diagnostics";
import { createPlatform } from "../../server/platform";
import { Workspace } from "../../server/workspace/workspace";
import { SCHEMA } from "./schema";

/** Marks the cursor in a file's text. Two of them mark a selection. */
export const CURSOR = "$0";

/** Source text that holds one tagged template. */
export const ts = (body, name = "doc") => `export const ${name} = gql\`${body}\`;\n`;

/** A real folder with these files, removed when the test ends. A file that is undefined is left out. */
export function folder(files = {}, parent = tmpdir()) {
  const root = normalizePath(realpathSync.native(mkdtempSync(join(parent, "gqlens-"))));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  const path = (name) => normalizePath(join(root, name));
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  mkdirSync(path(".git"));
  for (const [name, text] of Object.entries(files)) if (text !== undefined) write(name, text);
  return { root, path, write, remove: (name) => rmSync(path(name), { recursive: true }) };
}

/** A loaded workspace over a real folder, which holds the bookshop's schema.graphql unless `files` replaces it. */
export async function fixture(files, { trusted = true, env = {}, folders = ["."] } = {}) {
  const entries = Object.entries({ "schema.graphql": SCHEMA, ...files });
  const unmarked = entries.map(([name, text]) => [name, typeof text === "string" ? text.replaceAll(CURSOR, "") : text]);
  const disk = folder(Object.fromEntries(unmarked));
  const { workspace, logged } = await load(folders.map(disk.path), { trusted, env, cacheDir: disk.path(".git/cache") });
  const [markedName, marked] = entries.find(([, text]) => typeof text === "string" && text.includes(CURSOR)) ?? [];
  return {
    ...disk,
    workspace,
    logged,
    file: (name) => workspace.file(disk.path(name)),
    cursor: marked && {
      file: workspace.file(disk.path(markedName)),
      offset: marked.indexOf(CURSOR),
      end: marked.replace(CURSOR, "").includes(CURSOR)
        ? marked.lastIndexOf(CURSOR) - CURSOR.length
        : marked.indexOf(CURSOR),
    },
    diagnostics: (name) => diagnoseFile(workspace, disk.path(name)),
    /** One file's diagnostics, each as "code: underlined text". */
    problems: (name) => problemsIn(workspace, disk.path(name)),
    /** The same for the whole workspace, by file. */
    allProblems: () => allProblems(workspace, disk.root),
    /** Tells the workspace that these changed on disk. */
    async changed(...names) {
      await workspace.diskChanged(names.map(disk.path));
      await workspace.settle();
    },
  };
}

export async function load(paths, { trusted = true, env = {}, cacheDir = join(paths[0], ".git/cache") } = {}) {
  const logged = [];
  const note = (message) => logged.push(message);
  const workspace = new Workspace(
    createPlatform({ log: { info: note, warn: note, error: note }, env, cacheDir }),
    trusted,
  );
  await workspace.configure(paths.map((path) => ({ path })));
  await workspace.settle();
  return { workspace, logged };
}

export function allProblems(workspace, root) {
  const entries = diagnosablePaths(workspace).map((path) => [relativePath(root, path), problemsIn(workspace, path)]);
  return Object.fromEntries(entries.filter(([, problems]) => problems.length > 0));
}

function problemsIn(workspace, path) {
  return diagnoseFile(workspace, path).map(
    ({ code, start, end }) => `${code}: ${workspace.textOf(path)?.slice(start, end) ?? ""}`,
  );
}
