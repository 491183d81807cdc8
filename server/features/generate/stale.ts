import { baseName, childPath, foldCase, isInside, parentPath, resolvePath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { remember } from "../../base/remember";
import { readHeader } from "../../codegen/header";
import type { OutputLayout } from "../../codegen/output/layout";
import type { CodegenTarget, GeneratedFile } from "../../codegen/targets/target";
import type { Workspace } from "../../workspace/workspace";
import { isNamed, isSameFile, mayBeOutput } from "./existing";
import { occupantOf } from "./ownership";

export interface StaleSearch {
  /** The projects that are generated whole, or with `folder`, as far as they lie in it. */
  scopes: readonly { layout: OutputLayout; folder?: string }[];
  candidates: Candidates;
  /** The sources whose outputs are all in `outputs`. */
  settled: ReadonlySet<string>;
  outputs: ReadonlyMap<string, GeneratedFile>;
  /** Whether every project is generated. Only then can a shared file be known to be unused. */
  isEverything: boolean;
  /** Output outside the folders that are searched, with the generated files that each imports. */
  elsewhere: ReadonlyMap<string, readonly string[]>;
}

/** The files on disk whose names some target could have given. */
interface Candidates {
  inProjects: readonly string[];
  inFolders: readonly string[];
}

/** Generated files that no source produces any more. Each file's header names its source, so no list is kept. */
export function findStale(workspace: Workspace, target: CodegenTarget, search: StaleSearch): string[] {
  const { disk } = workspace.platform;
  const { scopes, settled, outputs } = search;
  const isOutput = (path: string): boolean => target.isOutputName(baseName(path));
  const inProjects = new Set(search.candidates.inProjects.filter(isOutput));
  const found = new Set([...inProjects, ...search.candidates.inFolders.filter(isOutput)]);
  const isPlanned = among(disk, outputs.keys());
  const stale = new Map<string, string>();
  const shared: string[] = [];
  const kept: { path: string; text: string }[] = [];

  const isObsolete = (source: string, path: string): boolean => {
    if (settled.has(source)) return true;
    if (!inProjects.has(path)) return false;
    const project = workspace.projectOf(source);
    const covering = scopes.filter(({ folder }) => folder === undefined || isInside(folder, source));
    if (covering.length === 0) return false;
    const isOurs = covering.some(({ layout }) => layout.config === project?.config);
    if (!workspace.isOpen(source) && disk.isGone(source)) return isOurs || !project;
    return isOurs && workspace.file(source)?.scan.templates.length === 0;
  };

  for (const path of found) {
    if (isPlanned(path)) continue;
    const { text } = occupantOf(disk, path);
    const header = text === undefined ? undefined : readHeader(text);
    if (text === undefined || !header || !isNamed(disk, path, header.name)) continue;
    if (header.source === undefined) shared.push(path);
    else if (isObsolete(workspace.layout.spelling(resolvePath(parentPath(path), header.source)), path))
      stale.set(path, text);
    else kept.push({ path, text });
  }
  const needed = new Set([
    ...kept.flatMap(({ path, text }) => target.sharedFilesOf(path, text)),
    ...[...search.elsewhere].flatMap(([path, imports]) => (outputs.has(path) || stale.has(path) ? [] : imports)),
  ]);
  // What a kept file imports stays, and so on. The set grows while it is walked.
  for (const path of needed) for (const next of target.sharedFilesOf(path, stale.get(path) ?? "")) needed.add(next);
  const isNeeded = among(disk, needed);
  return [...[...stale.keys()].sort(), ...(search.isEverything ? shared.sort() : [])].filter((path) => !isNeeded(path));
}

/** Tells whether a path leads to one of these files, in whatever case the disk accepts. */
function among(disk: Disk, paths: Iterable<string>): (path: string) => boolean {
  const alike = new Map<string, string[]>();
  for (const path of paths) remember(alike, foldCase(path), () => []).push(path);
  return (path) => alike.get(foldCase(path))?.some((other) => isSameFile(disk, path, other)) ?? false;
}

/** `folders` are where the outputs of single files would be. */
export function findCandidates(disk: Disk, scopes: StaleSearch["scopes"], folders: readonly string[]): Candidates {
  const roots = scopes.flatMap(({ layout: { config } }) => [
    config.root,
    ...config.documents.bases,
    config.options.outDir ?? config.root,
  ]);
  return { inProjects: outputsUnder(disk, roots, true), inFolders: outputsUnder(disk, folders, false) };
}

/** The workspace's own listing will not do: it obeys .gitignore, and output is often ignored. */
function outputsUnder(disk: Disk, roots: readonly string[], deep: boolean): string[] {
  const found: string[] = [];
  // The set grows while it is walked.
  const folders = new Set(roots);
  for (const folder of folders) {
    for (const { name, kind, isLink } of disk.list(folder)) {
      if (isLink) continue;
      if (kind === "file" && mayBeOutput(`/${name}`)) found.push(childPath(folder, name));
      if (kind === "folder" && deep && name !== "node_modules" && !name.startsWith("."))
        folders.add(childPath(folder, name));
    }
  }
  return found;
}
