import { commands, type Diagnostic, languages, Selection, Uri, window, workspace } from "vscode";
import type { Services } from "./command";

/** The active file's `not-checked` hint, if it has one. */
export function notCheckedHint(): Diagnostic | undefined {
  const uri = window.activeTextEditor?.document.uri;
  const isHint = ({ code }: Diagnostic): boolean => (typeof code === "object" ? code.value : code) === "not-checked";
  return uri && languages.getDiagnostics(uri).find(isHint);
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
