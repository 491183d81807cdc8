import type { Workspace } from "../workspace/workspace";
import { isOutage, waitAfter } from "./outage";

const RETRY_AFTER_MS = 30_000;
const OUTAGE_CHECK_MS = 1000;

/**
 * Asks endpoints again: at a project's interval, with growing waits while one is down, and after any failure, when the
 * user next turns to one of its files.
 */
export class Polling {
  private timers: NodeJS.Timeout[] = [];
  private isStopped = false;

  constructor(private readonly workspace: Workspace) {}

  restart(): void {
    for (const timer of this.timers) clearInterval(timer);
    if (this.isStopped) return;
    this.timers = this.workspace.projects.flatMap(({ config, store }) => {
      const seconds = config.options.pollSeconds;
      return seconds && store.endpoints.length > 0 ? setInterval(() => void store.fetch(), seconds * 1000).unref() : [];
    });
    // One timer for all, since a project may come into use, and fail, without a new configuration.
    this.timers.push(setInterval(() => this.retryOutages(), OUTAGE_CHECK_MS).unref());
  }

  stop(): void {
    this.isStopped = true;
    this.restart();
  }

  retryFor(path: string): void {
    const store = this.workspace.projectOf(path)?.store;
    if (!store?.triedAt || Date.now() - store.triedAt < RETRY_AFTER_MS) return;
    if (["failed", "stale"].includes(store.status.state)) void store.fetch();
  }

  private retryOutages(): void {
    for (const store of this.workspace.schemaStores)
      store.retry(isOutage, ({ error, count, at }) => Date.now() >= at + waitAfter(count, error));
  }
}
