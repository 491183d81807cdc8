import { Disposable, type LogOutputChannel, type TextDocument, type Uri, workspace } from "vscode";
import { FILES_TO_READ, fileShowsGraphql, sourceShowsGraphql, TELLING_FILES } from "./graphql-signs";
import { errorMessage } from "./notify";
import { isServed } from "./selector";
import type { Server } from "./server";

const DEPENDENCIES = "**/node_modules/**";
/** With more to read than this, starting is the cheaper way to find out. */
const MOST_FILES_READ = 500;
const TYPING_PAUSE_MS = 200;

/** Starts the server at the first sign of GraphQL, and stops looking once it has started for any reason. */
export function startOnDemand(server: Server, log: LogOutputChannel): Disposable {
  const edited = new Set<TextDocument>();
  let timer: NodeJS.Timeout | undefined;

  const startIf = (sign: Promise<boolean>): void =>
    void sign
      .catch((error) => {
        log.warn(`The search for GraphQL failed, so gqlens starts anyway: ${errorMessage(error)}`);
        return true;
      })
      .then((isFound) => isFound && server.ensureStarted());
  const look = (document: TextDocument): void => {
    if (server.hasStarted || !isServed(document)) return;
    if (document.languageId === "graphql" || sourceShowsGraphql(document.getText())) server.ensureStarted();
  };
  const lookSoon = ({ document }: { document: TextDocument }): void => {
    edited.add(document);
    timer ??= setTimeout(() => {
      timer = undefined;
      edited.forEach(look);
      edited.clear();
    }, TYPING_PAUSE_MS);
  };
  const isOwn = (uri: Uri): boolean => !uri.path.includes("/node_modules/");
  const read = (uri: Uri): void => {
    if (isOwn(uri)) startIf(showsGraphql(uri));
  };

  const telling = workspace.createFileSystemWatcher(TELLING_FILES, false, true, true);
  const toRead = workspace.createFileSystemWatcher(FILES_TO_READ, false, false, true);
  const looking = Disposable.from(
    telling,
    toRead,
    telling.onDidCreate((uri) => isOwn(uri) && server.ensureStarted()),
    toRead.onDidCreate(read),
    toRead.onDidChange(read),
    workspace.onDidOpenTextDocument(look),
    workspace.onDidChangeTextDocument(lookSoon),
    workspace.onDidChangeConfiguration(() => hasSchemaSetting() && server.ensureStarted()),
    workspace.onDidChangeWorkspaceFolders(() => startIf(foldersShowGraphql())),
    server.onDidChange(() => looking.dispose()),
    { dispose: () => clearTimeout(timer) },
  );
  workspace.textDocuments.forEach(look);
  if (!server.hasStarted) startIf(foldersShowGraphql());
  return looking;
}

async function foldersShowGraphql(): Promise<boolean> {
  if (hasSchemaSetting() || (await workspace.findFiles(TELLING_FILES, DEPENDENCIES, 1)).length > 0) return true;
  const files = await workspace.findFiles(FILES_TO_READ, DEPENDENCIES, MOST_FILES_READ);
  if (files.length === MOST_FILES_READ) return true;
  for (const file of files) if (await showsGraphql(file)) return true;
  return false;
}

async function showsGraphql(file: Uri): Promise<boolean> {
  return fileShowsGraphql(file.path, new TextDecoder().decode(await workspace.fs.readFile(file)));
}

function hasSchemaSetting(): boolean {
  return [undefined, ...(workspace.workspaceFolders ?? [])].some(
    (folder) => workspace.getConfiguration("gqlens", folder).get<string | string[]>("schema")?.length,
  );
}
