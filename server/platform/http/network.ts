import type { Endpoint } from "../../base/endpoint";
import type { Log, Platform } from "../../base/platform";

/** What a request needs from the front end. */
export interface Network {
  log: Log;
  env: Platform["env"];
  /** The editor's `http.proxy` and `http.noProxy`. */
  proxy?: () => { url?: string; noProxy?: string[] } | undefined;
  /** From the editor's secret storage. They win over configured headers, and are secret whatever their names. */
  storedHeaders?: (endpoint: Endpoint) => Promise<Record<string, string>>;
}
