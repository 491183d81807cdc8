/** Most files of an application hold no GraphQL. A second thread finds out which, while the first indexes the others. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../base/errors";
import type { Log, Sieve } from "../../base/platform";
import { examine, type SieveData, UNREAD, WANTED } from "./states";

/** Fewer are read before a thread has started. */
const MANY_FILES = 1500;

export function startSieve(paths: readonly string[], tags: readonly string[], log: Log): Sieve | undefined {
  if (paths.length < MANY_FILES || availableParallelism() < 2) return undefined;
  const data: SieveData = { paths, tags, states: new Uint8Array(new SharedArrayBuffer(paths.length)) };
  const failed = (error: unknown): void => log.info(`Files are read on one thread: ${messageOf(error)}`);
  try {
    new Worker(join(__dirname, "sieve.js"), { workerData: data }).on("error", failed).unref();
  } catch (error) {
    failed(error);
    return undefined;
  }
  let back = paths.length;
  return (index) => {
    // Rather than wait for the other thread, this one works towards it from the far end.
    while (Atomics.load(data.states, index) === UNREAD) examine(data, --back);
    return Atomics.load(data.states, index) === WANTED;
  };
}
