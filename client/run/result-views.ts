import {
  CancellationTokenSource,
  CodeLens,
  commands,
  Disposable,
  EventEmitter,
  languages,
  Range,
  StatusBarAlignment,
  type Uri,
  window,
  workspace,
} from "vscode";
import type { OperationId } from "../../server/protocol/run";
import { showResult } from "./layout";
import { RESULT_SCHEME, resultUri, tabOf } from "./operation-uri";
import { type RunState, resultText } from "./result-text";

/** A tab that is dragged to another group closes before it opens again. */
const CLOSE_DELAY_MS = 100;

export interface Run extends RunState {
  operation: OperationId;
  uri: Uri;
  stop: CancellationTokenSource;
  isShown: boolean;
}

/** One read-only editor for each operation, showing its latest run. Closing it stops the run and frees its results. */
export class ResultViews implements Disposable {
  private readonly runs = new Map<string, Run>();
  private readonly textChanged = new EventEmitter<Uri>();
  private readonly lensesChanged = new EventEmitter<void>();
  /** Stop is in the status bar too: a code lens lags while the text changes, and a title bar may hide its buttons. */
  private readonly stopButton = window.createStatusBarItem("stop", StatusBarAlignment.Right, 101);
  private readonly subscriptions = Disposable.from(
    this.stopButton,
    this.textChanged,
    this.lensesChanged,
    workspace.registerTextDocumentContentProvider(RESULT_SCHEME, {
      onDidChange: this.textChanged.event,
      provideTextDocumentContent: (uri) => {
        const run = this.runs.get(uri.toString());
        return run ? resultText(run) : "// Results are not kept. Run the operation again.\n";
      },
    }),
    languages.registerCodeLensProvider(
      { scheme: RESULT_SCHEME },
      { onDidChangeCodeLenses: this.lensesChanged.event, provideCodeLenses: ({ uri }) => this.lenses(uri) },
    ),
    window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && this.dropClosedSoon()),
    window.tabGroups.onDidChangeTabGroups(({ closed }) => closed.length > 0 && this.dropClosedSoon()),
  );

  get running(): Run[] {
    return [...this.runs.values()].filter(({ end }) => !end);
  }

  /** Stops the operation's earlier run, if that is still going. */
  async open(operation: OperationId, state: RunState): Promise<Run> {
    const uri = resultUri(operation);
    const run: Run = { ...state, operation, uri, stop: new CancellationTokenSource(), isShown: false };
    this.runs.get(uri.toString())?.stop.cancel();
    this.runs.set(uri.toString(), run);
    this.stateChanged(run);
    await showResult(uri);
    run.isShown = true;
    return run;
  }

  /** False once the view is closed or shows a later run. */
  shows(run: Run): boolean {
    return this.runs.get(run.uri.toString()) === run;
  }

  resultsChanged(run: Run): void {
    if (this.shows(run)) this.textChanged.fire(run.uri);
  }

  stateChanged(run: Run): void {
    this.resultsChanged(run);
    this.lensesChanged.fire();
    const addresses = this.running.map(({ uri }) => uri.toString());
    void commands.executeCommand("setContext", "gqlens.running", addresses);
    const labels = this.running.map(({ operation }) => operation.label);
    this.stopButton.name = "gqlens: Stop Operation";
    this.stopButton.command = "gqlens.stopOperation";
    this.stopButton.text = `$(debug-stop) Stop ${labels.length === 1 ? labels[0] : `one of ${labels.length} operations`}`;
    if (labels.length > 0) this.stopButton.show();
    else this.stopButton.hide();
  }

  dispose(): void {
    for (const { stop } of this.runs.values()) stop.cancel();
    this.subscriptions.dispose();
  }

  private lenses(uri: Uri): CodeLens[] {
    const run = this.runs.get(uri.toString());
    const actions =
      run && !run.end
        ? { "gqlens.stopOperation": `$(debug-stop) ${run.kind === "subscription" ? "Stop" : "Cancel"}` }
        : {
            "gqlens.runOperation": "$(play) Run again",
            "gqlens.editVariables": "Variables",
            "gqlens.chooseRunEndpoint": "Endpoint",
          };
    return Object.entries(actions).map(
      ([command, title]) => new CodeLens(new Range(0, 0, 0, 0), { title, command, arguments: [uri] }),
    );
  }

  private dropClosedSoon(): void {
    setTimeout(() => {
      for (const [key, run] of this.runs) {
        if (!run.isShown || tabOf(run.uri)) continue;
        this.runs.delete(key);
        run.stop.cancel();
        // The document outlives its tab, and would show this run's text when it is opened for the next.
        this.textChanged.fire(run.uri);
      }
    }, CLOSE_DELAY_MS);
  }
}
