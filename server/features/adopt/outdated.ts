// Generating never edits a source, so it can leave annotations that name types which are gone.
import type { Workspace } from "../../workspace/workspace";
import { annotate } from "./annotate";
import { Outputs } from "./outputs";

/** Those of the sources that adopting would change. */
export function withOutdatedAnnotations(workspace: Workspace, sources: readonly string[]): string[] {
  const outputs = new Outputs(workspace.platform.disk);
  return sources.filter((path) => {
    const file = workspace.file(path);
    const client = file?.project?.config.options.integration;
    return file?.project && client && annotate(file, file.project, client, outputs).edits.length > 0;
  });
}
