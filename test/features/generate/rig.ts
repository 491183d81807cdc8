import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { normalizePath, relativePath } from "../../../server/base/paths";
import { applyGeneration, planGeneration } from "../../../server/features/generate";
import { createPlatform } from "../../../server/platform";
import { Workspace } from "../../../server/workspace/workspace";
import { LIBRARY } from "../../codegen/rig";

export function config(options = {}, rest = {}) {
  return JSON.stringify({ schema: "schema.graphql", extensions: { gqlens: options }, ...rest });
}

/** A project on the real disk. Each `generate` starts cold, and gives relative paths and what each problem underlines. */
export function project(files) {
  const root = normalizePath(realpathSync(mkdtempSync(join(tmpdir(), "gqlens-generate-"))));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const logged = [];
  const log = {
    info: (line) => logged.push(line),
    warn: (line) => logged.push(line),
    error: (line) => logged.push(line),
  };
  const platform = createPlatform({ log, env: {}, cacheDir: `${root}/.cache` });
  const { disk } = platform;
  const read = (name) => disk.readText(`${root}/${name}`);
  const write = (changes) => {
    for (const [name, text] of Object.entries(changes)) {
      if (text === undefined) disk.remove(`${root}/${name}`);
      else disk.writeText(`${root}/${name}`, text);
    }
  };
  write({ "schema.graphql": LIBRARY, ".graphqlrc.json": config(), ...files });

  const generate = async ({ only, unsaved = {}, check, target, meanwhile = {} } = {}) => {
    const workspace = new Workspace(platform);
    await workspace.configure([{ path: root }]);
    for (const [name, text] of Object.entries(unsaved)) workspace.setText(`${root}/${name}`, text);
    await workspace.settle();
    const plan = planGeneration(workspace, { files: only?.map((name) => workspace.file(`${root}/${name}`)), target });
    write(meanwhile);
    const { problems, ...lists } = applyGeneration(plan, disk, { check });
    const result = Object.entries(lists).map(([key, paths]) => [key, paths.map((path) => relativePath(root, path))]);
    const located = problems.map(({ path, start, end, message }) => {
      return `${relativePath(root, path)} <${workspace.textOf(path)?.slice(start, end)}> ${message}`;
    });
    return Object.fromEntries([...result, ["problems", located]].filter(([, list]) => list.length > 0));
  };
  return { root, read, write, generate };
}
