// Becomes dist/sieve.js. It works from the front of the list, until it meets the main thread's work.
import { workerData } from "node:worker_threads";
import { examine, type SieveData, UNREAD } from "./states";

const data: SieveData = workerData;
for (let index = 0; index < data.paths.length && Atomics.load(data.states, index) === UNREAD; index++)
  examine(data, index);
