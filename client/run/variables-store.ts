import {
  Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  Range,
  type TextDocument,
  type Uri,
  WorkspaceEdit,
  workspace,
} from "vscode";
import type { OperationId } from "../../server/protocol/run";
import { tabOf, variablesUri } from "./operation-uri";
import type { Entry, StoredVariables } from "./stored-variables";

/** Each operation's variables, remembered and edited as files. */
export class VariablesStore implements FileSystemProvider {
  private readonly changed = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;

  constructor(private readonly stored: StoredVariables) {}

  /** What the user sees in an open editor, or else what was remembered. */
  async current(operation: OperationId): Promise<string | undefined> {
    const uri = variablesUri(operation);
    const entry = await this.stored.get(uri);
    return openDocument(uri)?.getText() ?? (entry?.isDraft ? undefined : entry?.text);
  }

  async prefill(operation: OperationId, text: string): Promise<void> {
    if ((await this.current(operation)) === undefined) await this.put(variablesUri(operation), text, { isDraft: true });
  }

  /** Whether the variables were made up by Build Operation and are not on show. */
  async isUnseen(operation: OperationId): Promise<boolean> {
    const uri = variablesUri(operation);
    return (await this.stored.get(uri))?.isMadeUp === true && !openDocument(uri);
  }

  /** In an open editor this is an edit, so that Undo restores the earlier text. */
  async remember(operation: OperationId, text: string, isMadeUp = false): Promise<void> {
    const uri = variablesUri(operation);
    const document = openDocument(uri);
    if (document && document.getText() !== text) {
      const edit = new WorkspaceEdit();
      edit.replace(uri, new Range(0, 0, document.lineCount, 0), text);
      await workspace.applyEdit(edit);
    }
    if (document?.isDirty) await document.save();
    else await this.put(uri, text, { isMadeUp });
  }

  async stat(uri: Uri): Promise<FileStat> {
    if (uri.path === "/") return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { text, mtime } = await this.existing(uri);
    return { type: FileType.File, ctime: 0, mtime, size: Buffer.byteLength(text) };
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    return Buffer.from((await this.existing(uri)).text);
  }

  writeFile(uri: Uri, content: Uint8Array): Promise<void> {
    return this.put(uri, Buffer.from(content).toString());
  }

  watch(): Disposable {
    return Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory(uri: Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  delete(uri: Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  rename(uri: Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  private async existing(uri: Uri): Promise<Entry> {
    const entry = await this.stored.get(uri);
    if (!entry) throw FileSystemError.FileNotFound(uri);
    return entry;
  }

  private async put(uri: Uri, text: string, marks: Pick<Entry, "isDraft" | "isMadeUp"> = {}): Promise<void> {
    const before = await this.stored.get(uri);
    const isSame = before?.text === text;
    const mtime = isSame ? before.mtime : Math.max(Date.now(), (before?.mtime ?? 0) + 1);
    await this.stored.set(uri, { text, mtime, ...marks });
    if (!isSame) this.changed.fire([{ type: FileChangeType.Changed, uri }]);
  }
}

/** VS Code keeps a document for a while after its tab closes. Such a document is ignored. */
function openDocument(uri: Uri): TextDocument | undefined {
  return tabOf(uri) && workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}
