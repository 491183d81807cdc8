/**
 * Access to the outside world: the disk, HTTP, sockets, caches and child processes. It implements the interfaces in
 * base/platform.ts, through which the lower layers use it. It must never let a secret into a log, a cache or an error.
 */
import type { Endpoint } from "../base/endpoint";
import type { Delivery, Log, OperationRequest, Platform } from "../base/platform";
import { findCacheDir } from "./cache-dir";
import { nodeDisk } from "./disk";
import type { Network } from "./http/network";
import { createSchemaCache } from "./schema-cache";

export interface PlatformOptions extends Pick<Network, "proxy" | "storedHeaders"> {
  log: Log;
  env?: Platform["env"];
  cacheDir?: string;
}

export function createPlatform(options: PlatformOptions): Platform {
  const { log, env = process.env, cacheDir = findCacheDir(env), proxy, storedHeaders } = options;
  return {
    disk: nodeDisk,
    log,
    env,
    schemaCache: createSchemaCache(cacheDir, log),
    async introspect(endpoint: Endpoint): Promise<string> {
      const { introspect } = await import("./http/introspect");
      return introspect(endpoint, { log, env, proxy, storedHeaders });
    },
    async *send(endpoint: Endpoint, operation: OperationRequest): AsyncGenerator<Delivery> {
      const { send } = await import("./operations/send");
      yield* send(endpoint, operation, { log, env, proxy, storedHeaders });
    },
    async runConfig(path: string, configEnv: Platform["env"]): Promise<unknown> {
      const { runConfig } = await import("./run-config");
      return runConfig(path, configEnv);
    },
  };
}
