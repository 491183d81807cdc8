import { baseName, parentPath } from "../../base/paths";
import type { GqlDocument } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "./diagnostic";

/**
 * Two APIs may share a root field. So an unmarked string with an unknown field gets only warnings where its folder has
 * other such strings that fit no schema.
 */
export function softenGuess(workspace: Workspace, { template, file }: GqlDocument, found: Diagnostic[]): Diagnostic[] {
  if (!template.isGuessed || !found.some(({ code }) => code === "unknown-field")) return found;
  const [stray] = [...workspace.indexedFiles.values()]
    .filter(({ path }) => path !== file.path && parentPath(path) === parentPath(file.path))
    .filter(({ passedOver }) => passedOver.some(({ isGuessed }) => isGuessed))
    .map(({ path }) => baseName(path))
    .sort();
  if (!stray) return found;
  const doubt = `This unmarked string may be for another API, as one in ${stray} seems to be.`;
  return found.map((each) =>
    each.severity === "error" ? { ...each, severity: "warning", message: `${each.message} ${doubt}` } : each,
  );
}
