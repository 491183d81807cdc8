import { parentPath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { remember } from "../../base/remember";
import { BuildHints } from "../../codegen/output/build-hints";
import { OutputLayout } from "../../codegen/output/layout";
import { TARGETS } from "../../codegen/targets";
import type { TargetSource } from "../../codegen/targets/target";
import { typescriptTarget } from "../../codegen/targets/typescript";
import { specifier } from "../../codegen/targets/typescript/paths";
import type { Project, SourceFile } from "../../workspace/model";

const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/;
const OTHER_ENDING = /\.(?:vue|svelte|astro|json|s?css|less|svg|png|jpe?g|graphql|gql)(?:\?.*)?$/;

/** Where sources have their output, and how a file imports it. It caches, so make one for each plan. */
export class Outputs {
  readonly hints: BuildHints;
  private readonly layouts = new Map<Project, OutputLayout>();

  constructor(disk: Disk) {
    this.hints = new BuildHints(disk);
  }

  layoutOf(project: Project): OutputLayout {
    return remember(this.layouts, project, () => new OutputLayout(project.config, this.hints));
  }

  sourceOf({ path, text, scan }: SourceFile, project: Project): TargetSource {
    return { path, text, scan, layout: this.layoutOf(project) };
  }

  pathOf(file: SourceFile, project: Project): string {
    return typescriptTarget.outputPath(this.sourceOf(file, project));
  }

  /** In any target. */
  exists(file: SourceFile, project: Project): boolean {
    return TARGETS.some((target) => this.hints.disk.kindOf(target.outputPath(this.sourceOf(file, project))));
  }

  /** With an ending if the file's own imports have one; where it has none to go by, if those of its project do. */
  specifierOf(output: string, file: SourceFile): string {
    const folder = parentPath(file.path);
    const model = [file, ...(file.project?.files.values() ?? [])].find((each) => localImports(each).length > 0);
    if (!model) return specifier(folder, output, this.hints.wantsImportEndings(folder));
    const ending = localImports(model).find((each) => SCRIPT_ENDING.test(each));
    const written = specifier(folder, output, ending !== undefined);
    return /tsx?$/.test(ending ?? "") && output.endsWith("ts") ? written.replace(/js$/, "ts") : written;
  }
}

function localImports({ scan }: SourceFile): string[] {
  return scan
    .imports()
    .map((each) => each.specifier)
    .filter((each) => /^(?:\.\.?|[@~])\//.test(each) && !OTHER_ENDING.test(each));
}
