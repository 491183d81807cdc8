import { describeFault } from "../base/errors";
import { readScript } from "../features/inclusion/first-reading";
import type { Workspace } from "../workspace/workspace";
import type { Publisher } from "./publisher";

/** A request takes several turns of the event loop, and waits for one slice of background work at each. */
const SLICE_MS = 0.5;
/** Work on closed files waits for a pause in typing. */
const PAUSE_MS = 150;
/** A project that is indexed within this time gets whole results at once, rather than in two steps. */
const FIRST_INDEX_MS = 10;
/** A file with this many takes too long for one step. */
const MANY_DOCUMENTS = 4;

/** Decides what to do next: the edited file, indexing, other open files, and in pauses, all the rest. */
export class Scheduler {
  private readonly edited = new Set<string>();
  /** Edited files whose clean result was held back, because indexing or a schema might still add errors. */
  private readonly owed = new Set<string>();
  private answered?: { path: string; revision: number };
  private openFiles: string[] = [];
  private closedFiles: string[] = [];
  /** How many documents of the last of `closedFiles` have been prepared. */
  private prepared = 0;
  private openRevision = -1;
  private closedRevision = -1;
  private busyUntil = 0;
  private immediate?: NodeJS.Immediate;
  private timer?: NodeJS.Timeout;
  private started = false;
  /** Each does one step, and returns whether it has more. */
  private readonly jobs: (() => boolean)[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly publisher: Publisher,
    private readonly openPaths: () => string[],
    private readonly afterSlice: () => void,
  ) {
    workspace.readsInPauses = true;
  }

  start(): void {
    const deadline = performance.now() + FIRST_INDEX_MS;
    if (!this.started && this.workspace.filesToIndex < 200)
      while (performance.now() < deadline && this.workspace.indexSome());
    this.started = true;
    this.wake();
  }

  fileEdited(path: string): void {
    this.edited.add(path);
    this.userActed();
    this.wake();
  }

  userActed(): void {
    this.busyUntil = performance.now() + PAUSE_MS;
  }

  wake(): void {
    if (this.started) this.immediate ??= setImmediate(() => this.runSlice());
  }

  /** Runs the steps in pauses of typing, once the workspace is indexed. */
  inIdle<Result>(steps: Generator<unknown, Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.jobs.push(() => {
        try {
          const step = steps.next();
          if (step.done) resolve(step.value);
          return !step.done;
        } catch (error) {
          reject(error);
          return false;
        }
      });
      this.wake();
    });
  }

  /** For diagnostics that have changed although the workspace has not. */
  republish(): void {
    this.answered = undefined;
    this.openRevision = -1;
    this.closedRevision = -1;
    this.wake();
  }

  private runSlice(): void {
    this.immediate = undefined;
    clearTimeout(this.timer);
    const deadline = performance.now() + SLICE_MS;
    const pause = this.busyUntil - performance.now();
    let more = true;
    try {
      // The answer to an edit leaves before anything else starts.
      if (this.edited.size > 0) this.publishEdited();
      else while (more && performance.now() < deadline) more = this.step();
      this.afterSlice();
    } catch (error) {
      this.workspace.platform.log.error(describeFault(error));
      more = !this.workspace.isIndexed;
    }
    if (more) this.wake();
    else if (pause > 0) this.timer = setTimeout(() => this.wake(), pause);
  }

  private publishEdited(): void {
    for (const path of this.edited) {
      this.edited.delete(path);
      this.owed.add(path);
      this.publishOpen(path);
      this.answered = { path, revision: this.workspace.revision };
    }
  }

  private publishOpen(path: string): void {
    const store = this.workspace.projectOf(path)?.store;
    const isFinal = this.workspace.isIndexed && !(store && !store.schema && store.status.state === "loading");
    this.publisher.publish(path, isFinal && this.owed.delete(path));
  }

  /** Does one small piece of work. Returns false when there is none to do now. */
  private step(): boolean {
    const { workspace } = this;
    if (workspace.indexSome()) return true;
    if (this.openRevision !== workspace.revision) {
      this.openRevision = workspace.revision;
      // The next request must not wait for a second look at the file that was just answered for.
      const answered = this.answered?.revision === workspace.revision ? this.answered.path : undefined;
      this.openFiles = [...new Set([...this.owed, ...this.openPaths().filter((path) => path !== answered)])];
    }
    const open = this.openFiles.pop();
    if (open !== undefined) this.publishOpen(open);
    return open !== undefined || (performance.now() >= this.busyUntil && this.idleStep());
  }

  private idleStep(): boolean {
    const { workspace } = this;
    if (workspace.reloadSchemas() || workspace.schemaStores.some((store) => store.inspectSome())) return true;
    const read = readScript(workspace);
    if (read === "last") this.republish();
    if (read !== "none") return true;
    if (workspace.codeWords.readSome()) {
      if (workspace.codeWords.isRead) this.republish();
      return true;
    }
    // A pass is finished before the next begins, so that steady typing starves no file.
    if (this.closedFiles.length === 0 && this.closedRevision !== workspace.revision) {
      this.closedRevision = workspace.revision;
      this.closedFiles = this.publisher.paths().reverse();
    }
    const closed = this.closedFiles.at(-1);
    if (closed !== undefined && !this.prepareSome(closed)) {
      this.closedFiles.pop();
      this.publisher.publish(closed);
    }
    const [job] = this.jobs;
    if (job && !job()) this.jobs.shift();
    return closed !== undefined || job !== undefined;
  }

  /** Validates one more document of a file that has many. The results are kept, so that publishing is then a short step. */
  private prepareSome(path: string): boolean {
    const file = this.workspace.indexedFiles.get(path);
    const hasMany = file?.project && file.scan.templates.length >= MANY_DOCUMENTS;
    const document = hasMany ? file.documents[this.prepared++] : undefined;
    const isPrepared = document !== undefined && this.publisher.prepare(document);
    if (!isPrepared) this.prepared = 0;
    return isPrepared;
  }
}
