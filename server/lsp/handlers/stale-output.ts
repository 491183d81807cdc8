/** The quick fix for `stale-output`. */
import type { CodeAction, CodeActionParams } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { diagnoseFile } from "../../features/diagnostics";
import { staleDiagnostic } from "../../features/diagnostics/stale-output";
import { pathFromUri } from "../locations";
import type { Session } from "../session";

export const UPDATE_OUTPUT = "gqlens.updateOutput";

/** Offered anywhere on the line of a warning that generating again can clear. */
export function updateOutputActions(
  session: Session,
  { textDocument: { uri }, range }: CodeActionParams,
): CodeAction[] {
  const { follower, publisher, settings, workspace } = session;
  const path = pathFromUri(uri) ?? "";
  const fixable = follower.staleIn(path).filter(({ isFixable }) => isFixable);
  if (fixable.length === 0) return [];
  const placed = fixable.map((stale) => staleDiagnostic(workspace.file(path), stale));
  const diagnostics = diagnoseFile(workspace, path, settings.rulesFor(path), placed)
    .filter(({ code }) => code === "stale-output")
    .map((diagnostic) => publisher.toLsp(path, diagnostic))
    .filter(({ range: { start } }) => range.start.line <= start.line && start.line <= range.end.line);
  if (diagnostics.length === 0) return [];
  const title = "Regenerate the output that is out of date";
  const command = { title, command: UPDATE_OUTPUT, arguments: [uri] };
  return [{ title, kind: "quickfix", diagnostics, isPreferred: true, command }];
}

export async function updateOutputCommand({ follower }: Session, uri?: unknown): Promise<null> {
  const path = typeof uri === "string" ? pathFromUri(uri) : undefined;
  if (path === undefined) throw new UserError("This command takes the address of a source file.");
  await follower.force(path);
  const [left] = follower.staleIn(path);
  if (left) throw new UserError(left.message);
  return null;
}
