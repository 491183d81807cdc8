import { commands, type Position, Selection, Uri, window, workspace } from "vscode";
import { CodeActionRequest } from "vscode-languageclient/node";
import { activeDocument } from "../selector";
import type { Server } from "../server";
import type { Services } from "./command";

/** Where the active file has a fix that adds it to a project. The server is asked, as its hint may not have come yet. */
export async function placeOfProjectFixes(server: Server): Promise<Position | undefined> {
  const document = activeDocument();
  if (!document || !server.isRunning) return undefined;
  const uri = document.uri.toString();
  if (!(await server.request("gqlens/projectOf", { uri }))?.notChecked) return undefined;
  const client = await server.connected();
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: { uri },
    range: { start: { line: 0, character: 0 }, end: { line: document.lineCount, character: 0 } },
    context: { diagnostics: [], only: ["quickfix"] },
  });
  const fixed = (actions ?? []).flatMap((action) => ("diagnostics" in action && action.diagnostics) || []);
  return client.protocol2CodeConverter.asPosition(fixed.find(({ code }) => code === "not-checked")?.range.start);
}

export async function showFixesAt(place: Position): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  editor.selection = new Selection(place, place);
  editor.revealRange(editor.selection);
  await commands.executeCommand("editor.action.quickFix");
}

/** Follows a quick fix's edit of a configuration file, which the server reads only from disk. */
export async function saveConfiguration(_services: Services, uri?: unknown): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(String(uri)));
  if (document.isDirty && !(await document.save()) && document.isDirty)
    throw new Error(`Save ${workspace.asRelativePath(document.uri)} for the change to take effect.`);
}
