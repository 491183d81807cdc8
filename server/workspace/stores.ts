import { remember } from "../base/remember";
import type { ProjectConfig } from "../config/types";
import { SchemaStore, type StoreHost } from "../schema/store";

const keys = new WeakMap<ProjectConfig, string>();

/** The same for projects that have the same schema. */
export function storeKeyOf(config: ProjectConfig): string {
  return remember(keys, config, () => JSON.stringify([config.schema, config.options.tags]));
}

/** The schemas that have been asked for. Projects with equal sources share one store. */
export class Stores {
  private current = new Map<string, SchemaStore>();
  private previous = new Map<string, SchemaStore>();
  private readonly stale = new Set<SchemaStore>();

  constructor(private readonly host: StoreHost) {}

  get all(): SchemaStore[] {
    return [...this.current.values()];
  }

  for(config: ProjectConfig): SchemaStore {
    const { schema, options } = config;
    const key = storeKeyOf(config);
    return remember(
      this.current,
      key,
      () => this.previous.get(key) ?? new SchemaStore(schema, options.tags, this.host),
    );
  }

  /** For a new configuration. A store whose sources are the same is taken over, so that nothing is fetched again. */
  restart(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  /** The stores that a change to this file may change. */
  using(path: string): SchemaStore[] {
    return [...new Set([...this.current.values(), ...this.previous.values()])].filter((store) => store.dependsOn(path));
  }

  markStale(stores: readonly SchemaStore[]): void {
    for (const store of stores) this.stale.add(store);
  }

  /** Returns whether any was stale. */
  reload(): boolean {
    const stores = [...this.stale];
    this.stale.clear();
    for (const store of stores) store.reload();
    return stores.length > 0;
  }
}
