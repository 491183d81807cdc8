import { remember } from "../../base/remember";
import type { GeneratedFile } from "../../codegen/targets/target";
import type { Project, SourceFile } from "../../workspace/model";
import { occupantOf } from "./ownership";
import { ownFiles, type Planner } from "./planner";

/** Finds the output on disk that imports a file which is about to change, and so must be generated along with it. */
export class Importers {
  /** The outputs that have been read, with the generated files that each imports. */
  readonly seen = new Map<string, string[]>();
  private readonly byProject = new Map<Project, Map<string, SourceFile[]>>();
  private readonly examined = new Set<string>();

  constructor(private readonly planner: Planner) {}

  /** `outputs` are all that `file` now gives. */
  affectedBy(file: SourceFile, project: Project, outputs: readonly GeneratedFile[]): SourceFile[] {
    const target = this.planner.targetOf(file.path);
    if (!target.sharing) return [];
    const own = target.outputPath(this.planner.sourceOf(file, project));
    const paths = [own, ...outputs.filter(({ isRuntime }) => !isRuntime).map(({ path }) => path)];
    return paths.flatMap((path) => {
      if (this.examined.has(path)) return [];
      this.examined.add(path);
      const present = this.read(path)?.replaceAll("\r\n", "\n");
      const isChanged = present !== undefined && present !== outputs.find((output) => output.path === path)?.text;
      // Only output with a fragment in it is imported, which spares most saves the reading of all the others.
      if (!isChanged || (path === own && !present.includes("FragmentText"))) return [];
      return this.importersIn(project).get(path) ?? [];
    });
  }

  private importersIn(project: Project): Map<string, SourceFile[]> {
    return remember(this.byProject, project, () => {
      const importers = new Map<string, SourceFile[]>();
      for (const file of ownFiles(project).filter(({ summary }) => summary.hasExecutable)) {
        const target = this.planner.targetOf(file.path);
        const path = target.outputPath(this.planner.sourceOf(file, project));
        const imports = target.sharedFilesOf(path, this.read(path) ?? "");
        this.seen.set(path, imports);
        for (const imported of imports) remember(importers, imported, () => []).push(file);
      }
      return importers;
    });
  }

  private read(path: string): string | undefined {
    return occupantOf(this.planner.hints.disk, path).text;
  }
}
