import { type FSWatcher, watch } from "node:fs";
import { describeFault, messageOf } from "../base/errors";
import { ancestors, baseName, childPath, isAbsolute, normalizePath } from "../base/paths";
import type { Log } from "../base/platform";
import { codeOf, isMissing } from "./system-error";

export interface Watcher {
  /** Replaces the watched folders. Their subfolders are not watched; a folder may not exist yet. */
  setFolders(folders: Iterable<string>): void;
  close(): void;
}

const BATCH_MS = 30;
const RETRY_MS = 500;

/** Reports paths that may have been created, changed or deleted. A folder's path stands for all that is in it. */
export function createWatcher(onChange: (paths: string[]) => void, log: Log): Watcher {
  return new FolderWatcher(onChange, log);
}

class FolderWatcher implements Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  /** Wanted but not watched: absent, or refused by the system. */
  private readonly waiting = new Set<string>();
  private readonly changed = new Set<string>();
  /** Folders that may have been deleted and made again, which leaves their watchers on the old folder. */
  private readonly replaced = new Set<string>();
  private readonly warned = new Set<string>();
  private batchTimer?: NodeJS.Timeout;
  private retryTimer?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly onChange: (paths: string[]) => void,
    private readonly log: Log,
  ) {}

  setFolders(folders: Iterable<string>): void {
    if (this.closed) return;
    const wanted = new Set(Array.from(folders, normalizePath));
    for (const folder of [...this.watchers.keys(), ...this.waiting]) if (!wanted.has(folder)) this.drop(folder);
    for (const folder of wanted) if (!this.watchers.has(folder) && !this.waiting.has(folder)) this.open(folder);
  }

  close(): void {
    this.setFolders([]);
    this.closed = true;
    clearTimeout(this.batchTimer);
    clearTimeout(this.retryTimer);
  }

  private open(folder: string): "watching" | "failed" | "exhausted" {
    try {
      const watcher = watch(folder, (event, name) => this.notice(folder, event, name));
      // Windows reports the deletion of a watched folder as an error.
      watcher.on("error", () => this.notice(folder, "rename", null));
      // The old watcher is closed after the new one starts, so that no event is missed.
      this.drop(folder);
      this.watchers.set(folder, watcher);
      return "watching";
    } catch (error) {
      this.drop(folder);
      this.waiting.add(folder);
      this.retryTimer ??= setTimeout(() => this.retry(), RETRY_MS);
      if (["ENOSPC", "EMFILE", "ENFILE"].includes(codeOf(error))) {
        this.warnOnce(
          "exhausted",
          "The system has run out of file watchers, so some changes on disk will be missed. " +
            "Raise the limit (fs.inotify.max_user_watches on Linux), or ignore large folders in .gitignore.",
        );
        return "exhausted";
      }
      if (!isMissing(error)) this.warnOnce(folder, `Changes in ${folder} will be missed: ${messageOf(error)}`);
      return "failed";
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
    this.waiting.delete(folder);
  }

  private retry(): void {
    this.retryTimer = undefined;
    for (const folder of [...this.waiting]) {
      const outcome = this.open(folder);
      if (outcome === "exhausted") return;
      if (outcome === "watching") this.report(folder);
    }
  }

  private notice(folder: string, event: string, name: string | null): void {
    const path = name && !isAbsolute(name) ? childPath(folder, name) : folder;
    if (event === "rename") this.replaced.add(path);
    // The removal of the folder itself arrives under the folder's own name.
    if (event === "rename" && name === baseName(folder)) this.replaced.add(folder);
    this.report(path);
  }

  private report(path: string): void {
    this.changed.add(path);
    this.batchTimer ??= setTimeout(() => this.flush(), BATCH_MS);
  }

  private flush(): void {
    this.batchTimer = undefined;
    for (const folder of this.replaced.size > 0 ? [...this.watchers.keys(), ...this.waiting] : []) {
      if (![...ancestors(folder)].some((path) => this.replaced.has(path))) continue;
      this.open(folder);
      this.changed.add(folder);
    }
    const paths = [...this.changed].sort();
    this.changed.clear();
    this.replaced.clear();
    try {
      this.onChange(paths);
    } catch (error) {
      this.log.error(describeFault(error));
    }
  }

  private warnOnce(key: string, message: string): void {
    if (!this.warned.has(key)) this.log.warn(message);
    this.warned.add(key);
  }
}
