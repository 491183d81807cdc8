/** Decides when generated files are looked at again, and keeps the verdicts. `OutputKeeper` does the looking. */
import { describeFault } from "../base/errors";
import { AdapterSearch, adapterDiagnostic, type MissingAdapter } from "../features/diagnostics/adapter";
import type { Diagnostic } from "../features/diagnostics/diagnostic";
import { type StaleOutput, staleDiagnostic } from "../features/diagnostics/stale-output";
import { findOutputs, mayBeOutput } from "../features/generate/existing";
import type { Workspace } from "../workspace/workspace";
import type { Outcome, OutputKeeper, Wishes } from "./output-keeper";
import type { SavedWorkspace } from "./saved-workspace";
import type { Scheduler } from "./scheduler";
import type { EditorSettings } from "./settings";

/** A checkout reaches us as many changes, and files must be left alone until the last. */
const QUIET_MS = 250;
const MOST_MESSAGES = 10;
const GIT_RETRY_MS = 1000;

export interface FollowerHost {
  workspace: Workspace;
  savedWorkspace: SavedWorkspace;
  scheduler: Scheduler;
  settings: EditorSettings;
  /** Resolves when the editor's workspace has taken in every change reported so far. */
  caughtUp(): Promise<void>;
  diskChanged(paths: readonly string[]): void;
}

export class Follower {
  /** Called after each look, with the files that were saved since the one before. */
  onOutcome?: (outcome: Outcome, saved: ReadonlySet<string>) => void;
  private keeper?: OutputKeeper;
  private readonly adapters = new AdapterSearch();
  private missingAdapters: MissingAdapter[] = [];
  private stale: StaleOutput[] = [];
  private wishes: Wishes = { saved: new Set(), forced: new Set(), hasNewInput: false };
  /** Counts changes, so that a look which began before one writes nothing. */
  private changes = 0;
  private timer?: NodeJS.Timeout;
  private queue: Promise<void> = Promise.resolve();

  constructor(private readonly host: FollowerHost) {}

  /** The files that have diagnostics about output. */
  paths(): string[] {
    return [...this.stale.map(({ source }) => source), ...this.missingAdapters.map(({ configFile }) => configFile)];
  }

  staleIn(path: string): StaleOutput[] {
    return this.stale.filter(({ source }) => source === path);
  }

  diagnosticsOf(path: string): Diagnostic[] {
    const { workspace } = this.host;
    const missing = this.missingAdapters.filter(({ configFile }) => configFile === path);
    return [
      ...this.staleIn(path).map((stale) => staleDiagnostic(workspace.file(path), stale)),
      ...missing.map((each) => adapterDiagnostic(workspace, each)),
    ];
  }

  /** `matters` is whether the editor's workspace knows any of the paths. It does not know output that git ignores. */
  diskChanged(paths: readonly string[], matters: boolean): void {
    this.host.savedWorkspace.diskChanged(paths);
    this.adapters.forget(paths);
    const { files, inputs } = this.host.workspace.layout;
    const isInput = (path: string): boolean => (files.has(path) || inputs.has(path)) && !mayBeOutput(path);
    if (matters && paths.some(isInput)) this.inputsChanged();
    else if (matters || paths.some(mayBeOutput)) this.lookSoon();
  }

  inputsChanged(): void {
    this.wishes.hasNewInput = true;
    this.lookSoon();
  }

  saved(path: string): void {
    this.wishes.saved.add(path);
    this.inputsChanged();
  }

  /** Updates the output of a file's project from saved text because the user asks, whatever the settings say. */
  async force(path: string): Promise<void> {
    this.wishes.forced.add(path);
    // A look that is overtaken by a change hands its wishes on.
    do await this.enqueue();
    while (this.wishes.forced.has(path));
  }

  private lookSoon(): void {
    this.changes++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.enqueue(), QUIET_MS).unref();
  }

  private enqueue(): Promise<void> {
    this.queue = this.queue
      .then(() => this.look())
      .catch((error) => this.host.workspace.platform.log.error(`Output was not updated: ${describeFault(error)}`));
    return this.queue;
  }

  private async look(): Promise<void> {
    const { host } = this;
    const { scheduler } = host;
    await host.caughtUp();
    const { wishes, changes } = this;
    this.wishes = { saved: new Set(), forced: new Set(), hasNewInput: false };
    if (!this.keeper && !(await scheduler.inIdle(this.hasWork(wishes)))) return;
    const { OutputKeeper } = await import("./output-keeper");
    this.keeper ??= new OutputKeeper(scheduler, (path) => host.settings.generationFor(path));
    const workspace = await host.savedWorkspace.sync((steps) => scheduler.inIdle(steps));
    const outcome = await this.keeper.update(workspace, wishes, () => this.changes === changes);
    if (!outcome || outcome.waitsForGit) {
      for (const path of wishes.saved) this.wishes.saved.add(path);
      for (const path of outcome ? [] : wishes.forced) this.wishes.forced.add(path);
    }
    if (!outcome) return;
    const { log } = host.workspace.platform;
    const lines = [
      ...outcome.written.map((path) => `Wrote ${path}`),
      ...outcome.removed.map((path) => `Removed ${path}`),
    ];
    // Each message is sent by itself, ahead of any answer.
    for (const message of lines.length > MOST_MESSAGES ? [lines.join("\n")] : lines) log.info(message);
    this.stale = outcome.stale;
    this.missingAdapters = await scheduler.inIdle(this.adapters.missingIn(workspace, outcome.sources));
    scheduler.republish();
    this.onOutcome?.(outcome, wishes.saved);
    // No watcher need report these: the folder may be ignored.
    host.diskChanged([...outcome.written, ...outcome.removed]);
    if (outcome.waitsForGit) this.retryAfterGit(outcome.waitsForGit);
  }

  private retryAfterGit(isBusy: () => boolean): void {
    const { changes } = this;
    const retry = (): void => {
      if (this.changes !== changes) return;
      if (isBusy()) setTimeout(retry, GIT_RETRY_MS).unref();
      else this.lookSoon();
    };
    retry();
  }

  /** Until there is output, or a wish for some, neither the generators nor the saved workspace are loaded. */
  private *hasWork({ saved }: Wishes): Generator<void, boolean> {
    const { workspace, settings } = this.host;
    const wantsOutput = (path: string): boolean =>
      settings.generationFor(path) === "all" || workspace.projectOf(path)?.config.options.integration !== undefined;
    return [...saved].some(wantsOutput) || (yield* findOutputs(workspace)).length > 0;
  }
}
