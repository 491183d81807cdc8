import { baseName, childPath, parentPath, resolvePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { readHeader } from "../../codegen/header";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { Layout } from "./layout";
import { occupantOf } from "./ownership";
import type { GenerationRequest } from "./plan";
import { Surroundings } from "./surroundings";
import { TARGETS } from "./targets/registry";

export interface SaveWork {
  /** One for each target. */
  requests: GenerationRequest[];
  /** Files that are only suspected of depending on the saved one, so that their problems are not this save's. */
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

/** The files that reach one of the saved file's fragments, at any remove; for a schema or configuration, all. */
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
  private readonly surroundings: Surroundings;
  private readonly layouts = new Map<Project, Layout>();
  private readonly names = new Map<string, string[]>();

  constructor(workspace: Workspace) {
    this.surroundings = new Surroundings(workspace.platform.disk);
  }

  targetsOf({ project, path }: SourceFile): string[] {
    if (!project) return [];
    const { disk } = this.surroundings;
    const stem = remember(this.layouts, project, () => new Layout(project.config, this.surroundings)).stemOf(path);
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
