/** The thread that keeps output fresh. A plan can take seconds, and here no keystroke waits for any part of it. */
import { parentPort } from "node:worker_threads";
import { describeFault } from "../../base/errors";
import { createPlatform } from "../../platform";
import { OutputKeeper } from "./keeper";
import type { Order, Report, Start } from "./messages";
import { ignore, SavedWorkspace } from "./saved-workspace";

function report(message: Report): void {
  parentPort?.postMessage(message);
}

parentPort?.once("message", (start: Start) => {
  const log = { info: ignore, warn: ignore, error: (error: string): void => report({ error }) };
  const saved = new SavedWorkspace(createPlatform({ log }), start);
  const keeper = new OutputKeeper();
  parentPort?.on("message", async (order: Order) => {
    try {
      const workspace = await saved.sync(order);
      report({ value: keeper.update(workspace, order, () => Atomics.load(start.changes, 0) === order.changes) });
    } catch (error) {
      report({ failure: describeFault(error) });
    }
  });
});
