import {
  commands,
  type Disposable,
  type LogOutputChannel,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from "vscode";
import { CompletionRequest } from "vscode-languageclient/node";
import { messageOf } from "./notify";
import { activeDocument } from "./selector";
import type { Server } from "./server";

/** Long enough for the edit to reach the server and for the cursor to follow it. */
const DELAY_MS = 40;

/**
 * VS Code offers no suggestions while you type in a string. Our grammars mark the templates that they colour as code;
 * this covers the ones that only the server knows, such as a renamed import or a configured tag.
 */
export function suggestInTemplates(server: Server, log: LogOutputChannel): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const listener = workspace.onDidChangeTextDocument((event) => {
    if (event.document !== activeDocument() || event.contentChanges.length === 0) return;
    clearTimeout(timer);
    if (!server.isRunning || !isTypedLetter(event) || !wantsHelp(event.document)) return;
    timer = setTimeout(
      () => suggest(server).catch((error) => log.warn(`Could not offer suggestions: ${messageOf(error)}`)),
      DELAY_MS,
    );
  });
  return {
    dispose(): void {
      clearTimeout(timer);
      listener.dispose();
    },
  };
}

async function suggest(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { document, selection } = editor;
  const { version } = document;
  const uri = document.uri.toString();
  const position = { line: selection.active.line, character: selection.active.character };
  if (!(await server.request("gqlens/isInDocument", { uri, position }))) return;

  // With nothing from us, as in a GraphQL string or comment, VS Code would offer the file's words.
  const client = await server.connected();
  const found = await client.sendRequest(CompletionRequest.type, { textDocument: { uri }, position });
  const items = Array.isArray(found) ? found : (found?.items ?? []);

  const unmoved =
    window.activeTextEditor === editor && document.version === version && editor.selection.isEqual(selection);
  if (items.length > 0 && unmoved) await commands.executeCommand("editor.action.triggerSuggest", { auto: true });
}

function isTypedLetter({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
  return reason === undefined && contentChanges.every(({ text }) => /^\w$/.test(text));
}

/** Follows the user's choice for code. A .graphql file is code already. */
function wantsHelp(document: TextDocument): boolean {
  const setting = workspace.getConfiguration("editor", document).get<unknown>("quickSuggestions");
  const inCode = typeof setting === "object" && setting !== null && "other" in setting ? setting.other : setting;
  return document.languageId !== "graphql" && (inCode === true || inCode === "on");
}
