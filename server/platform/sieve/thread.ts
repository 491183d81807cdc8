// Becomes dist/sieve.js. It works from the front of the list that it is sent, until it meets the main thread's work.
import { parentPort } from "node:worker_threads";
import { examine, type SieveData, UNREAD } from "./states";

parentPort?.once("message", (data: SieveData) => {
  for (let index = 0; index < data.paths.length && Atomics.load(data.states, index) === UNREAD; index++)
    examine(data, index);
});
