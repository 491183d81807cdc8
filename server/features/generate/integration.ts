import type { OutputLayout } from "../../codegen/output/layout";
import type { GeneratedFile } from "../../codegen/targets/target";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { GenerationPlan } from "./types";

/** The files that `integration` adds for these projects, given the outputs that are planned so far. */
export function planIntegration(
  _workspace: Workspace,
  _layouts: ReadonlyMap<Project, OutputLayout>,
  _outputs: ReadonlyMap<string, GeneratedFile>,
): Pick<GenerationPlan, "outputs" | "problems"> {
  return { outputs: [], problems: [] };
}
