import type { Endpoint } from "../base/endpoint";
import { messageOf, UserError } from "../base/errors";
import type { Platform } from "../base/platform";
import type { ProjectConfig } from "../config/types";
import type { Folder } from "../workspace/layout";
import { Workspace } from "../workspace/workspace";

const keyOf = ({ url, headers }: Endpoint): string => JSON.stringify([url, headers]);

function ignore(): void {
  // The editor's workspace logs and caches the same things.
}

/**
 * A second workspace that knows only the disk, so that no unsaved text can reach generated files and typing never
 * restarts a plan. It is made on first use. It runs no script and asks no endpoint that the editor's workspace has.
 */
export class SavedWorkspace {
  /** For the editor's workspace. It records the answers that this one reuses. */
  readonly platform: Platform;
  private workspace?: Workspace;
  private folders: readonly Folder[] = [];
  private isConfigured = false;
  private hasNewAnswer = false;
  private readonly changed = new Set<string>();
  private readonly answers = new Map<string, { answer: Promise<string>; text: string }>();
  /** An answer that comes after a later request was made no longer counts. */
  private readonly latest = new Map<string, Promise<string>>();
  private readonly scripts = new Map<string, Promise<unknown>>();

  constructor(
    private readonly real: Platform,
    private readonly trusted: boolean,
    private readonly isWanted: (config: ProjectConfig) => boolean,
    onAnswer: () => void,
  ) {
    this.platform = {
      ...real,
      introspect: (endpoint) => {
        const answer = real.introspect(endpoint);
        this.latest.set(keyOf(endpoint), answer);
        const note = (text: string): void => {
          if (this.latest.get(keyOf(endpoint)) !== answer) return;
          // Polling mostly brings the same answer, which must not restart a plan.
          if (this.answers.get(keyOf(endpoint))?.text === text) return;
          this.answers.set(keyOf(endpoint), { answer, text });
          this.hasNewAnswer = true;
          onAnswer();
        };
        answer.then(note, (error) => note(messageOf(error)));
        return answer;
      },
      runConfig: (path, env) => {
        const result = real.runConfig(path, env);
        this.scripts.set(path, result);
        return result;
      },
    };
  }

  configure(folders: readonly Folder[]): void {
    this.folders = folders;
    this.isConfigured = false;
  }

  diskChanged(paths: readonly string[]): void {
    if (this.workspace) for (const path of paths) this.changed.add(path);
  }

  /** Takes in what has changed since the last call. `inIdle` runs the long parts. Calls must not overlap. */
  async sync(inIdle: (steps: Generator<void, void>) => Promise<void>): Promise<Workspace> {
    this.workspace ??= new Workspace(this.replaying(), this.trusted, this.isWanted);
    const { workspace, isConfigured, hasNewAnswer } = this;
    const changed = [...this.changed];
    this.changed.clear();
    this.isConfigured = true;
    this.hasNewAnswer = false;
    if (changed.length > 0) await workspace.diskChanged(changed);
    if (!isConfigured) await workspace.configure(this.folders);
    await inIdle(repeat(() => workspace.indexSome()));
    const asked = workspace.schemaStores.filter(({ triedAt }) => hasNewAnswer && triedAt !== undefined);
    await Promise.all(asked.map((store) => store.fetch()));
    await workspace.schemasFetched();
    await inIdle(repeat(() => workspace.schemaStores.some((store) => store.inspectSome())));
    return workspace;
  }

  private replaying(): Platform {
    const { real } = this;
    return {
      ...real,
      log: { info: ignore, warn: ignore, error: (message) => real.log.error(message) },
      schemaCache: { read: (endpoint) => real.schemaCache.read(endpoint), write: ignore },
      // An endpoint that has not answered yet counts as failed until it has, so that it holds up no other project.
      introspect: (endpoint) =>
        this.answers.get(keyOf(endpoint))?.answer ??
        Promise.reject(new UserError(`${endpoint.label} has not answered yet.`)),
      runConfig: (path, env) => this.scripts.get(path) ?? real.runConfig(path, env),
    };
  }
}

function* repeat(step: () => boolean): Generator<void, void> {
  while (step()) yield;
}
