import { baseName, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { GqlDocument } from "../../workspace/model";
import { perRevision } from "../../workspace/per-revision";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "./diagnostic";

/**
 * Two APIs may share a root field. So an unmarked string with an unknown field gets only warnings where its folder has
 * other such strings that fit no schema.
 */
export function softenGuess(workspace: Workspace, { template, file }: GqlDocument, found: Diagnostic[]): Diagnostic[] {
  if (!template.isGuessed || !found.some(({ code }) => code === "unknown-field")) return found;
  // Indexing does not move the revision.
  const strays = workspace.isIndexed ? knownStrays(workspace) : straysByFolder(workspace);
  const stray = strays.get(parentPath(file.path))?.find((name) => name !== baseName(file.path));
  if (!stray) return found;
  const doubt = `This unmarked string may be for another API, as one in ${stray} seems to be.`;
  return found.map((each) =>
    each.severity === "error" ? { ...each, severity: "warning", message: `${each.message} ${doubt}` } : each,
  );
}

const knownStrays = perRevision(straysByFolder);

/** The sorted names of the files with unmarked strings that fit no schema. */
function straysByFolder(workspace: Workspace): Map<string, string[]> {
  const byFolder = new Map<string, string[]>();
  for (const { path, passedOver } of workspace.indexedFiles.values())
    if (passedOver.some(({ isGuessed }) => isGuessed))
      remember(byFolder, parentPath(path), () => []).push(baseName(path));
  for (const names of byFolder.values()) names.sort();
  return byFolder;
}
