import { remember } from "../../base/remember";
import { finish } from "../../base/steps";
import type { Workspace } from "../../workspace/workspace";
import { AdapterSearch, adapterDiagnostic } from "../diagnostics/adapter";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { staleDiagnostic } from "../diagnostics/stale-output";
import { findOutputs } from "./existing";

/** For a single look at a settled workspace: stale output of the `wanted` sources, and adapters that nothing imports. */
export async function outputProblems(
  workspace: Workspace,
  wanted: (source: string) => boolean,
): Promise<Map<string, Diagnostic[]>> {
  const byPath = new Map<string, Diagnostic[]>();
  const outputs = finish(findOutputs(workspace));
  if (outputs.length === 0 || workspace.layout.problems.some(({ severity }) => severity === "error")) return byPath;
  const { batchesOf, stalenessOf, Surroundings, survey } = await import("./fresh");
  const surroundings = new Surroundings(workspace);
  const chosen = outputs.filter(({ source }) => wanted(source));
  for (const batch of batchesOf(workspace, chosen)) {
    const flag = ["ts", "julia"].includes(batch.target) ? "" : ` --target ${batch.target}`;
    const found = finish(survey(workspace, batch, surroundings));
    for (const stale of stalenessOf(workspace, found, `Run "gqlens generate${flag}".`))
      remember(byPath, stale.source, () => []).push(staleDiagnostic(workspace.file(stale.source), stale));
  }
  const sources = chosen.map(({ source }) => source);
  for (const missing of new AdapterSearch().missingIn(workspace, sources))
    remember(byPath, missing.configFile, () => []).push(adapterDiagnostic(workspace, missing));
  return byPath;
}
