/**
 * The language server: turns LSP messages into calls of features, and offsets into lines, columns and addresses.
 * It holds no GraphQL logic, and a failure in one request never ends the process.
 */
import { type ServerCapabilities, TextDocumentSyncKind, TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../package.json";
import { describeFault } from "../base/errors";
import { HANDLERS } from "./handlers";
import { annotateOnSave } from "./handlers/annotate-on-save";
import { followMoves, MOVE_CAPABILITIES } from "./handlers/file-moves";
import { generateOnSave } from "./handlers/generate";
import { refreshLenses } from "./handlers/lenses";
import { listen } from "./lifecycle";
import { pathFromUri } from "./locations";
import { type Flags, Session } from "./session";

/** Serves LSP until the editor ends it. The transport is read from the command line. */
export function startServer(flags: Flags): void {
  const hasTransport = process.argv.some((argument) => /^--(?:stdio|node-ipc)$/.test(argument));
  if (!hasTransport) process.argv.push("--stdio");
  listen((connection, params) => {
    const session = new Session(connection, params, flags);
    for (const event of ["uncaughtException", "unhandledRejection"])
      process.on(event, (error) => session.log.error(describeFault(error)));
    const capabilities: ServerCapabilities = Object.assign(
      synchronize(session),
      ...HANDLERS.map((register) => register(session)),
    );
    return { capabilities, serverInfo: { name: "gqlens", version } };
  });
}

function synchronize(session: Session): ServerCapabilities {
  const { connection } = session;
  const documents = new TextDocuments(TextDocument);
  const retry = ({ document }: { document: TextDocument }): void =>
    session.polling.retryFor(pathFromUri(document.uri) ?? "");
  documents.onDidChangeContent(({ document }) => session.documentChanged(document));
  documents.onDidClose(({ document }) => session.documentClosed(document));
  documents.onDidOpen(retry);
  const saved = generateOnSave(session);
  const annotating = annotateOnSave(session);
  followMoves(session);
  documents.onWillSaveWaitUntil(({ document }) => annotating.willSave(document.uri));
  documents.onDidSave((event) => {
    retry(event);
    const path = pathFromUri(event.document.uri);
    if (path === undefined) return;
    // Ownership follows saved text, and should not wait for a watcher.
    session.diskChanged([path]);
    saved(path);
    annotating.didSave(path);
  });
  documents.listen(connection);

  connection.onInitialized(() => session.start());
  connection.onDidChangeWatchedFiles(({ changes }) =>
    session.diskChanged(changes.flatMap(({ uri }) => pathFromUri(uri) ?? [])),
  );
  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings.pushed = settings?.gqlens ?? session.settings.pushed;
    void session.reconfigure().then(() => refreshLenses(session));
  });
  connection.onNotification(
    "workspace/didChangeWorkspaceFolders",
    ({ event }: { event: Record<"added" | "removed", { uri: string }[]> }) => {
      const removed = event.removed.map(({ uri }) => pathFromUri(uri));
      const added = event.added.flatMap(({ uri }) => session.locations.addFolder(uri) ?? []).map((path) => ({ path }));
      session.folders = [...session.folders.filter(({ path }) => !removed.includes(path)), ...added];
      void session.reconfigure();
    },
  );
  return {
    textDocumentSync: {
      openClose: true,
      change: TextDocumentSyncKind.Incremental,
      willSaveWaitUntil: true,
      save: { includeText: false },
    },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true }, fileOperations: MOVE_CAPABILITIES },
  };
}
