import type { Workspace } from "../workspace/workspace";

const RETRY_AFTER_MS = 30_000;

/** Asks endpoints again: at a project's interval, and after a failure, when the user next turns to one of its files. */
export class Polling {
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly workspace: Workspace) {}

  restart(): void {
    for (const timer of this.timers) clearInterval(timer);
    this.timers = this.workspace.projects.flatMap(({ config, store }) => {
      const seconds = config.options.pollSeconds;
      return seconds && store.endpoints.length > 0 ? setInterval(() => void store.fetch(), seconds * 1000).unref() : [];
    });
  }

  retryFor(path: string): void {
    const store = this.workspace.projectOf(path)?.store;
    if (!store?.triedAt || Date.now() - store.triedAt < RETRY_AFTER_MS) return;
    if (["failed", "stale"].includes(store.status.state)) void store.fetch();
  }
}
