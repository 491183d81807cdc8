/** Most files of an application hold no GraphQL. A second thread finds out which, while the first indexes the others. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { messageOf } from "../../base/errors";
import type { Disk, Log, Sieve } from "../../base/platform";
import { examine, type SieveData, SKIPPED, UNREAD, WANTED } from "./states";

/** Fewer are read before a thread has started. */
const MANY_FILES = 1500;

export class SieveThread {
  /** Null where there can be none. */
  private worker?: Worker | null;
  /** How many more entries must be listed before the thread starts. Only a listing that will be sifted counts. */
  private untilStart = Number.POSITIVE_INFINITY;

  constructor(private readonly log: Log) {}

  /** A disk that starts the thread as soon as it has listed many files, so that it is ready when the listing ends. */
  watching(disk: Disk): Disk {
    return {
      ...disk,
      list: (folder, onDenied) => {
        const entries = disk.list(folder, onDenied);
        this.untilStart -= entries.length;
        if (this.untilStart <= 0) this.started();
        return entries;
      },
    };
  }

  /** Says that what is listed from now on will be given to `sift`. */
  expectListing(): void {
    this.untilStart = MANY_FILES;
  }

  sift(paths: readonly string[], tags: readonly string[]): Sieve | undefined {
    this.untilStart = Number.POSITIVE_INFINITY;
    const worker = paths.length >= MANY_FILES ? this.started() : this.worker;
    if (!worker) return undefined;
    // It ends with this list, which spares the command the wait for that when it exits.
    this.worker = undefined;
    const states = new Int32Array(new SharedArrayBuffer(paths.length * Int32Array.BYTES_PER_ELEMENT));
    const data: SieveData = { paths, tags, states };
    worker.postMessage(data);
    let back = paths.length;
    return (index) => {
      // Rather than wait for the other thread, this one works towards it from the far end.
      while (Atomics.load(states, index) === UNREAD) examine(data, --back);
      const state = Atomics.load(states, index);
      return state === WANTED ? undefined : state - SKIPPED;
    };
  }

  private started(): Worker | null {
    if (this.worker !== undefined) return this.worker;
    this.worker = null;
    if (availableParallelism() < 2) return null;
    const failed = (error: unknown): void => this.log.info(`Files are read on one thread: ${messageOf(error)}`);
    try {
      // Loaded only now, as that takes several milliseconds.
      const threads: typeof import("node:worker_threads") = require("node:worker_threads");
      this.worker = new threads.Worker(join(__dirname, "sieve.js"), { trackUnmanagedFds: false }).on("error", failed);
      this.worker.unref();
    } catch (error) {
      failed(error);
    }
    return this.worker;
  }
}
