/**
 * Keeps generated files in step with saved text. This file decides when they are looked at again, and holds the
 * verdicts. keeper.ts does the looking, on a thread of its own, which nothing but messages.ts connects to this one.
 */
import { describeFault } from "../../base/errors";
import { adapterDiagnostic, type MissingAdapter } from "../../features/diagnostics/adapter";
import type { Diagnostic } from "../../features/diagnostics/diagnostic";
import { type StaleOutput, staleDiagnostic } from "../../features/diagnostics/stale-output";
import { findOutputs, mayBeOutput } from "../../features/generate/existing";
import { gitActivity } from "../../features/generate/git-activity";
import type { Workspace } from "../../workspace/workspace";
import type { Scheduler } from "../scheduler";
import type { EditorSettings } from "../settings";
import type { Journal } from "./journal";
import type { Outcome, Wishes } from "./messages";
import { RemoteKeeper } from "./remote-keeper";

/** A checkout reaches us as many changes, and files must be left alone until the last. */
const QUIET_MS = 250;
const MOST_MESSAGES = 10;
const GIT_RETRY_MS = 1000;

export interface FollowerHost {
  workspace: Workspace;
  journal: Journal;
  scheduler: Scheduler;
  settings: EditorSettings;
  /** Resolves when the editor's workspace has taken in every change reported so far. */
  caughtUp(): Promise<void>;
  diskChanged(paths: readonly string[]): void;
}

export class Follower {
  /** Called after each look, with the files that were saved since the one before. */
  onOutcome?: (outcome: Outcome, saved: ReadonlySet<string>) => void;
  private readonly keeper: RemoteKeeper;
  private missingAdapters: MissingAdapter[] = [];
  private stale: StaleOutput[] = [];
  private wishes: Wishes = { saved: new Set(), forced: new Set(), hasNewInput: false };
  /** Counts changes, so that a look which began before one writes nothing. */
  private readonly changes = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private timer?: NodeJS.Timeout;
  private queue: Promise<void> = Promise.resolve();

  /** `project` is the only one whose endpoints count, if one was named. */
  constructor(
    private readonly host: FollowerHost,
    project: string | undefined,
  ) {
    const { trusted, platform } = host.workspace;
    this.keeper = new RemoteKeeper({ trusted, project, changes: this.changes }, host.journal, platform.log);
  }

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
    this.host.journal.diskChanged(paths);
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
    Atomics.add(this.changes, 0, 1);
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
    const { wishes } = this;
    const changes = Atomics.load(this.changes, 0);
    this.wishes = { saved: new Set(), forced: new Set(), hasNewInput: false };
    if (!this.keeper.isStarted && !(await scheduler.inIdle(this.hasWork(wishes)))) return;
    const outcome = await this.keeper.look({ wishes, generations: host.settings.generations, changes });
    if (!outcome || outcome.waitsForGitIn) {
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
    this.missingAdapters = outcome.missingAdapters;
    scheduler.republish();
    this.onOutcome?.(outcome, wishes.saved);
    // No watcher need report these: the folder may be ignored.
    host.diskChanged([...outcome.written, ...outcome.removed]);
    if (outcome.waitsForGitIn) this.retryAfterGit(outcome.waitsForGitIn);
  }

  private retryAfterGit(folder: string): void {
    const changes = Atomics.load(this.changes, 0);
    const retry = (): void => {
      if (Atomics.load(this.changes, 0) !== changes) return;
      if (gitActivity(this.host.workspace.platform.disk, folder)) setTimeout(retry, GIT_RETRY_MS).unref();
      else this.lookSoon();
    };
    retry();
  }

  /** Until there is output, or a wish for some, no thread is started. */
  private *hasWork({ saved }: Wishes): Generator<void, boolean> {
    const { workspace, settings } = this.host;
    const wantsOutput = (path: string): boolean =>
      settings.generationFor(path) === "all" || workspace.projectOf(path)?.config.options.integration !== undefined;
    return [...saved].some(wantsOutput) || (yield* findOutputs(workspace)).length > 0;
  }
}
