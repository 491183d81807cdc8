import { baseName, childPath, parentPath, resolvePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { readHeader } from "../../codegen/header";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import { TARGETS } from "../../codegen/targets";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { occupantOf } from "./ownership";
import type { GenerationRequest } from "./plan";

export interface SaveWork {
  /** One for each target. */
  requests: GenerationRequest[];
  /** Files that may or may not depend on the saved one. Their problems are not reported for this save. */
  suspects: Set<string>;
}

/**
 * What to generate now that a file is saved: the file itself, and the existing output that depends on it. A source keeps
 * the targets that it has output in; the saved one gets the default target if it has none.
 */
export function workAfterSave(workspace: Workspace, path: string): SaveWork {
  const saved = workspace.file(path);
  if (saved?.isGenerated) return { requests: [], suspects: new Set() };
  const dependents = new Set(workspace.projects.flatMap((project) => dependentsIn(project, path, saved)));
  const suspects = saved ? workspace.projects.flatMap(({ files }) => [...files.values()].filter(splicesText)) : [];
  const existing = new ExistingOutput(workspace);
  const byTarget = new Map<string | undefined, SourceFile[]>();
  for (const file of new Set([...(saved ? [saved] : []), ...dependents, ...suspects])) {
    const targets = existing.targetsOf(file);
    const isNew = targets.length === 0 && file === saved && file.project?.files.has(path) && file.summary.hasExecutable;
    for (const target of isNew ? [undefined] : targets) remember(byTarget, target, () => []).push(file);
  }
  return {
    requests: [...byTarget].map(([target, files]) => ({ target, files })),
    suspects: new Set(suspects.filter((file) => file !== saved && !dependents.has(file)).map((file) => file.path)),
  };
}

/** The files that use the saved file's fragments, directly or not. For a schema or configuration, every file. */
function dependentsIn(project: Project, path: string, saved: SourceFile | undefined): SourceFile[] {
  if (project.store.dependsOn(path) || project.config.configFile === path) return [...project.files.values()];
  const found = new Set(saved ? [saved] : []);
  // The set grows while it is walked.
  for (const file of found) {
    for (const name of file.summary.fragments) for (const user of project.filesWith("spreads", name)) found.add(user);
  }
  return [...found];
}

/** Whether it takes text, not just whole documents, from constants, which may be in any file. */
function splicesText(file: SourceFile): boolean {
  const counts = file.scan.templates.map(({ parts }) => parts.filter(({ kind }) => kind === "interpolation").length);
  return (
    file.isDynamic || counts.some((count, index) => count > 0 && count > (file.documents[index]?.links.length ?? 0))
  );
}

class ExistingOutput {
  private readonly hints: BuildHints;
  private readonly layouts = new Map<Project, OutputLayout>();
  private readonly names = new Map<string, string[]>();

  constructor(workspace: Workspace) {
    this.hints = new BuildHints(workspace.platform.disk);
  }

  targetsOf({ project, path }: SourceFile): string[] {
    if (!project) return [];
    const { disk } = this.hints;
    const stem = remember(this.layouts, project, () => new OutputLayout(project.config, this.hints)).stemOf(path);
    // Beside the source too, where the output was until outDir was set.
    const near = [...new Set([parentPath(stem), parentPath(path)])].flatMap((folder) =>
      remember(this.names, folder, () => disk.list(folder).map(({ name }) => name))
        .filter((name) => name.startsWith(`${baseName(stem)}.`))
        .map((name) => childPath(folder, name)),
    );
    const isOurs = (output: string): boolean => {
      const source = readHeader(occupantOf(disk, output).text ?? "")?.source;
      return source !== undefined && resolvePath(parentPath(output), source) === path;
    };
    return TARGETS.filter((target) => near.some((each) => target.isOutputName(baseName(each)) && isOurs(each))).map(
      ({ id }) => id,
    );
  }
}
