import {
  type CompletionItem,
  commands,
  Disposable,
  type LogOutputChannel,
  languages,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
  window,
  workspace,
} from "vscode";
import { CompletionRequest } from "vscode-languageclient/node";
import { errorMessage } from "./notify";
import { activeDocument, DOCUMENT_SELECTOR } from "./selector";
import type { Server } from "./server";

/** Long enough for the edit to reach the server and for the cursor to follow it. */
const DELAY_MS = 40;
/** Until a new line has been coloured, VS Code takes it for the host's language, and lists that language's snippets. */
const COLOURING_MS = 150;

/**
 * VS Code offers no suggestions while you type in a string. Our grammars mark the templates that they colour as code;
 * this covers the ones that only the server knows, such as a renamed import or a configured tag. It also opens the list in
 * the empty block that a completion leaves.
 */
export function suggestInTemplates(server: Server, log: LogOutputChannel): Disposable {
  let timer: NodeJS.Timeout | undefined;
  let nextOffset: number | undefined;
  // Opening the list takes the focus, even from the palette, so it is done only if VS Code has not asked for this word.
  let asked = false;

  const observer = languages.registerCompletionItemProvider(DOCUMENT_SELECTOR, {
    provideCompletionItems(document: TextDocument, position: Position): Promise<CompletionItem[]> {
      asked = true;
      return keepWordsOut(server, document, position);
    },
  });
  const listener = workspace.onDidChangeTextDocument((event) => {
    const [change] = event.contentChanges;
    if (event.document !== activeDocument() || !change) return;
    clearTimeout(timer);
    const isLetter = isTypedLetter(event);
    if (change.rangeOffset !== nextOffset) asked = false;
    nextOffset = isLetter ? change.rangeOffset + 1 : undefined;
    const isBlock = isNewBlock(event);
    if (isBlock) asked = false;
    if (asked || !server.isRunning || !(isBlock || (isLetter && wantsHelp(event.document)))) return;
    timer = setTimeout(
      () =>
        suggest(server, () => !asked).catch((error) => log.warn(`Could not offer suggestions: ${errorMessage(error)}`)),
      isBlock ? COLOURING_MS : DELAY_MS,
    );
  });
  return Disposable.from(observer, listener, { dispose: () => clearTimeout(timer) });
}

async function suggest(server: Server, isNeeded: () => boolean): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || !isNeeded()) return;
  const { document, selection } = editor;
  const { version } = document;
  const uri = document.uri.toString();
  const position = { line: selection.active.line, character: selection.active.character };
  if (!(await server.request("gqlens/isInDocument", { uri, position }))) return;

  // With nothing from us, as in a GraphQL string or comment, VS Code would offer the file's words.
  const client = await server.connected();
  const found = await client.sendRequest(CompletionRequest.type, { textDocument: { uri }, position });
  const items = Array.isArray(found) ? found : (found?.items ?? []);
  const typed = document.lineAt(position.line).text.slice(0, position.character).match(/\w*$/)?.[0] ?? "";
  const matches = items.some(({ filterText, label }) => hasLettersOf(typed, filterText ?? label));

  const isCursorUnchanged =
    window.activeTextEditor === editor && document.version === version && editor.selection.isEqual(selection);
  if (matches && isCursorUnchanged && isNeeded())
    await commands.executeCommand("editor.action.triggerSuggest", { auto: true });
}

/**
 * VS Code offers the file's words when nobody else offers anything. Our default for GraphQL turns that off, but in a
 * template only where it is already coloured as GraphQL. An item that matches nothing does it everywhere.
 */
async function keepWordsOut(server: Server, document: TextDocument, at: Position): Promise<CompletionItem[]> {
  const word = document.getWordRangeAtPosition(at);
  if (document.languageId === "graphql" || !word?.start.isBefore(at) || !server.isRunning) return [];
  const place = { uri: document.uri.toString(), position: { line: at.line, character: at.character } };
  return (await server.request("gqlens/isInDocument", place)) ? [{ label: " ", insertText: "" }] : [];
}

/** Anything that VS Code's own fuzzy filter would show also passes this test. */
function hasLettersOf(typed: string, label: string): boolean {
  let found = 0;
  for (const letter of label.toLowerCase()) if (letter === typed[found]?.toLowerCase()) found++;
  return found === typed.length;
}

function isTypedLetter({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
  return reason === undefined && contentChanges.every(({ text }) => /^\w$/.test(text));
}

function isNewBlock({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
  return reason === undefined && contentChanges.some(({ text }) => /^[\w. ]+ \{\r?\n[ \t]+\r?\n[ \t]*\}$/.test(text));
}

/**
 * Follows the user's setting for suggestions in code. A .graphql file needs help too: VS Code does not ask about letters
 * that are typed while it waits for the answer about the space before them.
 */
function wantsHelp(document: TextDocument): boolean {
  const setting = workspace.getConfiguration("editor", document).get<unknown>("quickSuggestions");
  const inCode = typeof setting === "object" && setting !== null && "other" in setting ? setting.other : setting;
  return inCode === true || inCode === "on";
}
