import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";

/**
 * The sources whose output may differ now that the workspace's files are no longer those in `before`: the ones that
 * changed, came or went, and those that use them. Changes to a schema or configuration are the caller's to notice.
 */
export function workAfterSave(workspace: Workspace, before: ReadonlyMap<string, SourceFile>): Set<string> {
  const now = workspace.indexedFiles;
  const found = new Set([...before.keys(), ...now.keys()].filter((path) => before.get(path) !== now.get(path)));
  for (const file of now.values()) if (splicesText(file)) found.add(file.path);
  // The set grows while it is walked.
  for (const path of found) {
    const names = [before.get(path), now.get(path)].flatMap((file) => file?.summary.fragments ?? []);
    for (const project of workspace.projects)
      for (const name of names) for (const user of project.filesWith("spreads", name)) found.add(user.path);
  }
  return found;
}

/** Whether it takes text, not just whole documents, from constants, which may be in any file. */
function splicesText(file: SourceFile): boolean {
  const counts = file.scan.templates.map(({ parts }) => parts.filter(({ kind }) => kind === "interpolation").length);
  return (
    file.isDynamic || counts.some((count, index) => count > 0 && count > (file.documents[index]?.links.length ?? 0))
  );
}
