import { childPath, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import type { CodegenTarget } from "../../codegen/targets/target";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";

/**
 * What a plan finds out about the whole workspace, however few files it is for. Plans can share it for as long as
 * neither the workspace nor the disk changes.
 */
export class Surroundings {
  readonly hints: BuildHints;
  /** For each target that was asked for, or none: the sources by their output's path, in lower case. */
  readonly sourcesByOutput = new Map<CodegenTarget | undefined, Map<string, SourceFile[]>>();
  private readonly layouts = new Map<Project, OutputLayout>();
  private readonly sharedFolders = new Map<Project, string[]>();

  constructor(workspace: Workspace) {
    this.hints = new BuildHints(workspace.platform.disk);
  }

  layoutOf(project: Project): OutputLayout {
    return remember(this.layouts, project, () => new OutputLayout(project.config, this.hints));
  }

  /** Every folder where the files that a project's outputs share may lie. */
  sharedFoldersOf(project: Project): string[] {
    return remember(this.sharedFolders, project, () => {
      const sources = [childPath(project.config.root, "any"), ...project.files.keys()];
      return [...new Set(sources.map((source) => parentPath(this.layoutOf(project).sharedPath("any", source))))];
    });
  }
}
