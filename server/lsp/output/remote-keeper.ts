import type { Worker } from "node:worker_threads";
import { describeFault, UserError } from "../../base/errors";
import type { Log } from "../../base/platform";
import { startProgramThread } from "../../platform/program-thread";
import type { Journal } from "./journal";
import type { Order, Outcome, Reply, Report, Start } from "./messages";

/** Hands each look to the output thread, which it starts when it is first needed, and again after a crash. */
export class RemoteKeeper {
  private worker?: Worker;
  private onReply?: (reply: Reply<Outcome | undefined>) => void;

  constructor(
    private readonly start: Start,
    private readonly journal: Journal,
    private readonly log: Log,
  ) {}

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** Undefined where a change overtook it. Calls must not overlap. */
  async look(order: Pick<Order, "wishes" | "generations" | "changes">): Promise<Outcome | undefined> {
    this.worker ??= this.startThread();
    const { worker } = this;
    const reply = await new Promise<Reply<Outcome | undefined>>((resolve, reject) => {
      this.onReply = resolve;
      this.journal
        .take()
        .then((news) => worker.postMessage({ ...news, ...order } satisfies Order))
        .catch(reject);
    });
    // The text already holds the stack, where the fault is ours.
    if ("failure" in reply) throw new UserError(reply.failure);
    return reply.value;
  }

  private startThread(): Worker {
    this.journal.rewind();
    const worker = startProgramThread();
    worker.on("message", (report: Report) =>
      "error" in report ? this.log.error(report.error) : this.onReply?.(report),
    );
    worker.on("error", (error) => {
      this.worker = undefined;
      this.onReply?.({ failure: describeFault(error) });
    });
    worker.unref();
    worker.postMessage(this.start);
    return worker;
  }
}
