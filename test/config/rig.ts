import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { normalizePath, relativePath, resolvePath } from "../../server/base/paths";
import { discoverProjects, isConfigInput } from "../../server/config/discover";
import { nodeDisk } from "../../server/platform/disk";
import { runConfig } from "../../server/platform/run-config";

export const SDL = "type Query { books: [Book!]! } type Book { id: ID! title: String }";
export const OTHER_SDL = "type Query { films: [Film!]! } type Film { id: ID! }";

/** A repository on disk, whose path holds every character that a glob could misread. */
export function repository(files) {
  const outer = realpathSync(mkdtempSync(join(tmpdir(), "gqlens-config-")));
  onTestFinished(() => rmSync(outer, { recursive: true, force: true, maxRetries: 5 }));
  const root = normalizePath(join(outer, "my [app] (é) {a,b}"));
  write(root, { ".git/HEAD": "", ...files });
  return root;
}

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    const isData = typeof content !== "string" && !Buffer.isBuffer(content);
    writeFileSync(join(root, name), isData ? JSON.stringify(content, null, 2) : content);
  }
}

export async function discover(files, options = {}) {
  const { at = ".", env = {}, trusted = true, overrides, isIgnored, root = repository(files) } = options;
  const folder = resolvePath(root, at);
  const found = readdirSync(folder, { recursive: true })
    .map((name) => resolvePath(folder, name))
    .filter((path) => !path.includes("/node_modules/") && nodeDisk.kindOf(path) === "file")
    .filter((path) => /\.(?:[cm]?[jt]sx?|graphqls?|gql)$/.test(path) || isConfigInput(path));
  const [runs, logged] = [[], []];
  const note = (message) => logged.push(message);
  const platform = {
    disk: nodeDisk,
    env,
    log: { info: note, warn: note, error: note },
    runConfig(path, variables) {
      runs.push(relativePath(root, path));
      return runConfig(path, variables);
    },
  };
  const given = overrides && { base: folder, origin: "--schema", ...overrides };
  const discovery = await discoverProjects({ folder, files: found, trusted, isIgnored, overrides: given }, platform);
  const short = (path) => relativePath(root, path);
  const schemaOf = ({ schema }) =>
    schema.map((source) => (source.kind === "file" ? short(source.path) : (source.label ?? source.endpoint.label)));
  const [project] = discovery.projects;
  return {
    ...discovery,
    root,
    folder,
    runs,
    logged,
    project,
    schema: schemaOf(project),
    endpoint: project.schema.find(({ kind }) => kind === "endpoint")?.endpoint,
    candidates: project.schemaCandidates.map(short),
    layout: discovery.projects.map((each) => [short(each.root), ...schemaOf(each)]),
    messages: discovery.problems.map(({ message }) => message),
    marked: discovery.problems.map(({ file, span }) => span && nodeDisk.readText(file).slice(span.start, span.end)),
    matching: (paths, set = project.documents) => paths.filter((path) => set.has(resolvePath(root, path))),
  };
}
