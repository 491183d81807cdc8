/** Finds the output that is on disk. It loads no code generator, so that a project without output pays for none. */
import { UserError } from "../../base/errors";
import { baseName, childPath, foldCase, parentPath, resolvePath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { readHeader } from "../../codegen/header";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import type { Workspace } from "../../workspace/workspace";

/** A generated file that belongs to one source. The source may be gone. */
export interface ExistingOutput {
  path: string;
  source: string;
  text: string;
}

const OUTPUT_NAME = /(?:\.(?:decoders|documents|zod)\.\w+|\.schema\.json|\/gqlens-[\w-]+\.\w+)$/;

/** Whether some target could have written a file at this path. Its header decides. */
export function mayBeOutput(path: string): boolean {
  return OUTPUT_NAME.test(path);
}

/**
 * Output is often ignored by git, so besides the workspace's listing this looks where each source's output would be,
 * throughout `outDir`, and at the `known` paths.
 */
export function* findOutputs(workspace: Workspace, known: Iterable<string> = []): Generator<void, ExistingOutput[]> {
  const { disk } = workspace.platform;
  const hints = new BuildHints(disk);
  const paths = new Set([...known, ...[...workspace.layout.files].filter(mayBeOutput)]);
  const trees = new Set(workspace.projects.flatMap(({ config }) => config.options.outDir ?? []));
  const folders = new Set(trees);
  for (const project of workspace.projects) {
    const layout = new OutputLayout(project.config, hints);
    const homes = new Map([...project.files.keys()].map((path) => [parentPath(path), path]));
    for (const [home, source] of homes) {
      folders.add(home).add(parentPath(layout.stemOf(source)));
      yield;
    }
  }
  // The set grows while it is walked.
  for (const folder of folders) {
    for (const { name, kind, isLink } of disk.list(folder)) {
      const path = childPath(folder, name);
      if (kind === "file" && mayBeOutput(path)) paths.add(path);
      if (kind !== "folder" || !trees.has(folder) || isLink || /^(?:\.|node_modules$)/.test(name)) continue;
      trees.add(path);
      folders.add(path);
    }
    yield;
  }
  const found: ExistingOutput[] = [];
  for (const path of [...paths].sort()) {
    const text = readOutput(disk, path);
    const header = readHeader(text);
    if (header?.source !== undefined && isNamed(disk, path, header.name))
      found.push({ path, source: workspace.layout.spelling(resolvePath(parentPath(path), header.source)), text });
    yield;
  }
  return found;
}

/** Whether a file has the name that its header gives. If not, it is someone's copy. */
export function isNamed(disk: Disk, path: string, name: string | undefined): boolean {
  return name === baseName(path) || (name !== undefined && isSameFile(disk, path, childPath(parentPath(path), name)));
}

/** Whether two paths differ at most in case, on a disk that ignores it. */
export function isSameFile(disk: Disk, one: string, other: string): boolean {
  return one === other || (foldCase(one) === foldCase(other) && disk.spelling(one) === disk.spelling(other));
}

/** With LF line ends. Empty where the file is absent or unreadable, and so cannot be known as ours. */
export function readOutput(disk: Disk, path: string): string {
  try {
    return disk.readText(path)?.replaceAll("\r\n", "\n") ?? "";
  } catch (error) {
    if (error instanceof UserError) return "";
    throw error;
  }
}
