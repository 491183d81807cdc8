import { commands, type Diagnostic, languages, Selection, Uri, window, workspace } from "vscode";
import { CodeActionRequest } from "vscode-languageclient/node";
import type { Server } from "../server";
import type { Services } from "./command";

/** The active file's `not-checked` hint, if it has one. */
function notCheckedHint(): Diagnostic | undefined {
  const uri = window.activeTextEditor?.document.uri;
  const isHint = ({ code }: Diagnostic): boolean => (typeof code === "object" ? code.value : code) === "not-checked";
  return uri && languages.getDiagnostics(uri).find(isHint);
}

/** Whether that hint has a fix. Some have none, such as the one for a file outside the workspace. */
export async function hasProjectFixes(server: Server): Promise<boolean> {
  const [uri, hint] = [window.activeTextEditor?.document.uri.toString(), notCheckedHint()];
  if (!uri || !hint || !server.isRunning) return false;
  const client = await server.connected();
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: { uri },
    range: client.code2ProtocolConverter.asRange(hint.range),
    context: { diagnostics: [], only: ["quickfix"] },
  });
  return (actions ?? []).some((action) => "diagnostics" in action && action.diagnostics?.[0]?.code === "not-checked");
}

/** Opens the quick fixes at that hint. */
export async function showProjectFixes(): Promise<void> {
  const [editor, hint] = [window.activeTextEditor, notCheckedHint()];
  if (!editor || !hint) return;
  editor.selection = new Selection(hint.range.start, hint.range.start);
  editor.revealRange(hint.range);
  await commands.executeCommand("editor.action.quickFix");
}

/** Follows a quick fix's edit of a configuration file, which the server reads only from disk. */
export async function saveConfiguration(_services: Services, uri?: unknown): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(String(uri)));
  if (document.isDirty && !(await document.save()) && document.isDirty)
    throw new Error(`Save ${workspace.asRelativePath(document.uri)} for the change to take effect.`);
}
