import { messageOf } from "../../base/errors";
import { childPath } from "../../base/paths";
import type { Platform } from "../../base/platform";
import { remember } from "../../base/remember";
import { namesInIndex } from "./index-file";
import type { GitSettings } from "./settings";

/** "itself" is a file, a link or a submodule; "within" is a folder with tracked files. */
export type Tracked = "itself" | "within" | "no";

/** What a repository's index holds. It is read at the first question. */
export class TrackedFiles {
  readonly file: string;
  private names?: string[];
  private readonly answers = new Map<string, Tracked>();

  constructor(
    private readonly platform: Platform,
    private readonly gitFolder: string,
    private readonly settings: GitSettings,
  ) {
    this.file = childPath(gitFolder, "index");
  }

  /** `name` starts at the repository's root. */
  has(name: string): Tracked {
    return remember(this.answers, name, () => {
      const tracked = this.find(name);
      // On macOS git joins an accent to its letter, though the disk may keep them apart.
      return tracked === "no" && name !== name.normalize() ? this.find(name.normalize()) : tracked;
    });
  }

  /** Git rewrites its index all the time, and that seldom changes an answer that was given. */
  isOutdated(): boolean {
    const current = new TrackedFiles(this.platform, this.gitFolder, this.settings);
    return [...this.answers].some(([name, answer]) => current.has(name) !== answer);
  }

  private find(name: string): Tracked {
    this.names ??= this.read();
    const bytes = Buffer.from(name).toString("latin1");
    const key = this.settings.ignoresCase ? lowerAscii(bytes) : bytes;
    if (firstFrom(this.names, key) === key) return "itself";
    return firstFrom(this.names, `${key}/`)?.startsWith(`${key}/`) ? "within" : "no";
  }

  private read(): string[] {
    const { disk, log } = this.platform;
    const readShared = (name: string): Buffer => disk.readBytes(childPath(this.gitFolder, name)) ?? Buffer.of();
    try {
      const bytes = disk.readBytes(this.file);
      const names = bytes ? namesInIndex(bytes, this.settings.hashBytes, readShared) : [];
      return this.settings.ignoresCase ? names.map(lowerAscii).sort() : names;
    } catch (error) {
      log.warn(
        `Tracked files that match an ignore pattern are left out, as ${this.file} is of no use (${messageOf(error)}). Name them in "documents".`,
      );
      return [];
    }
  }
}

function lowerAscii(text: string): string {
  return /[\x80-\xff]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

function firstFrom(sorted: readonly string[], key: string): string | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? "") < key) low = middle + 1;
    else high = middle;
  }
  return sorted[low];
}
