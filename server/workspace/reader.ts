import { UserError } from "../base/errors";
import { type Disk, TooLargeError } from "../base/platform";

/** Reads the workspace's files, and keeps what was wrong with each. */
export class Reader {
  /** Files that could not be read or are too large, with the reason. */
  readonly refused = new Map<string, string>();
  /** Those of them that could not be read. */
  readonly unreadable = new Set<string>();
  /** Files that are in no Unicode encoding, with the offset of the first bad character. */
  readonly misencoded = new Map<string, number>();
  /** Moves when a read changes `unreadable` or `misencoded`. */
  revision = 0;

  constructor(private readonly disk: Disk) {}

  /** Undefined where the file is missing or refused. */
  read(path: string, limit: number): string | undefined {
    try {
      const text = this.disk.readText(path, limit);
      const offset = text?.includes("\uFFFD") ? this.disk.firstBadCharacter(path) : undefined;
      if (offset !== this.misencoded.get(path)) this.revision++;
      if (offset === undefined) this.misencoded.delete(path);
      else this.misencoded.set(path, offset);
      return text;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refused.set(path, error.message);
      if (!(error instanceof TooLargeError) && !this.unreadable.has(path)) {
        this.unreadable.add(path);
        this.revision++;
      }
      return undefined;
    }
  }

  /** For a file that is about to be read again. */
  forgetRefusal(path: string): void {
    this.refused.delete(path);
    this.unreadable.delete(path);
  }
}
