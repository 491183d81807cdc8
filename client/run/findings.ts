import {
  Diagnostic,
  DiagnosticSeverity,
  Disposable,
  type FileSystemWatcher,
  languages,
  Range,
  Uri,
  workspace,
} from "vscode";
import type { OperationId, RunFinding } from "../../server/protocol/run";
import { resultUri } from "./operation-uri";

const TITLES: Record<RunFinding["kind"], string> = {
  "not-sent": "",
  "server-error": "The server said: ",
  drift: "The response differs from the schema: ",
};

/** Underlines what each operation's last run found, until its next run or an edit to a file that is concerned. */
export class Findings implements Disposable {
  private readonly collection = languages.createDiagnosticCollection("gqlens run");
  private readonly byOperation = new Map<string, { files: Set<string>; findings: RunFinding[] }>();
  private watcher?: FileSystemWatcher;
  private readonly subscriptions = Disposable.from(
    this.collection,
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.fileChanged(document.uri);
    }),
    workspace.onDidCloseTextDocument(({ uri, isUntitled }) => isUntitled && this.fileChanged(uri)),
  );

  set(operation: OperationId, findings: RunFinding[]): void {
    const key = resultUri(operation).toString();
    const uris = findings.flatMap(({ locations }) => locations.map(({ uri }) => uri));
    const files = new Set([operation.uri, ...uris].map((uri) => Uri.parse(uri).toString()));
    if (uris.length > 0) {
      this.byOperation.set(key, { files, findings });
      this.watcher ??= this.watch();
    } else if (!this.byOperation.delete(key)) return;
    this.publish();
  }

  dispose(): void {
    this.watcher?.dispose();
    this.subscriptions.dispose();
  }

  /** For files that are not open. Saving an open one changes nothing that was underlined. */
  private watch(): FileSystemWatcher {
    const watcher = workspace.createFileSystemWatcher("**/*", true);
    watcher.onDidDelete((uri) => this.fileChanged(uri));
    watcher.onDidChange((uri) => {
      if (!workspace.textDocuments.some((each) => each.uri.toString() === uri.toString())) this.fileChanged(uri);
    });
    return watcher;
  }

  private fileChanged(uri: Uri): void {
    const stale = [...this.byOperation].filter(([, { files }]) => files.has(uri.toString()));
    for (const [key] of stale) this.byOperation.delete(key);
    if (stale.length > 0) this.publish();
  }

  private publish(): void {
    const entries = [...this.byOperation.values()]
      .flatMap(({ findings }) => findings)
      .flatMap(({ kind, message, locations }) =>
        locations.map(({ uri, range: { start, end } }): [Uri, Diagnostic[]] => {
          const range = new Range(start.line, start.character, end.line, end.character);
          const severity = kind === "drift" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
          const diagnostic = new Diagnostic(range, TITLES[kind] + message, severity);
          return [Uri.parse(uri), [Object.assign(diagnostic, { source: "gqlens", code: kind })]];
        }),
      );
    this.collection.clear();
    this.collection.set(entries);
  }
}
