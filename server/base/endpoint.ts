export interface Endpoint {
  /** May hold a secret: show `label` instead. */
  url: string;
  /** The address without credentials, query string or the values of variables; safe to show. */
  label: string;
  headers: Record<string, string>;
  /** Values that must reach no log, cache or output. */
  secrets: string[];
  /** Why it cannot be contacted, such as an unset variable or Restricted Mode. */
  blocked?: string;
  /** Whether the address is that of a schema file, and so no place to run operations. */
  isFile?: boolean;
  /** Whether its schema is asked for with GET. */
  usesGet?: boolean;
  timeoutSeconds?: number;
  retries?: number;
  /** A PEM file with extra certificate authorities. */
  caFile?: string;
  /** What messages call that file, where its path holds the value of a variable. */
  caFileLabel?: string;
  /** As configured, with `${VAR}` unexpanded. May still hold a literal credential. */
  written?: { url: string; headers: Record<string, string> };
  subscription?: Subscription;
}

export interface Subscription {
  /** Where it is not the endpoint's own. */
  address?: { url: string; label: string };
  protocol?: "auto" | "graphql-transport-ws" | "graphql-ws" | "sse";
  connectionParams: Record<string, unknown>;
  /** The parameters' values whose names suggest a credential. */
  credentials: string[];
  idleSeconds?: number;
  /** Why subscriptions cannot be used, though the endpoint itself may be. */
  blocked?: string;
}

export function isCredentialName(name: string): boolean {
  return /auth|token|key|secret|pass|cookie|session|signature|credential|jwt/i.test(name);
}
