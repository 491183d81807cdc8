import type { Endpoint, Subscription } from "../base/endpoint";
import { isCredentialName } from "../base/endpoint";
import { describeUnset, type Env, expand } from "../base/variables";
import { addressOf } from "./endpoint";
import { entriesOf, isTable, type Table } from "./values";

/** Adds an endpoint's `subscription` settings, which must conform. A fault in them blocks only subscriptions. */
export function withSubscription(endpoint: Endpoint, written: Table, env: Env | undefined): Endpoint {
  const address = typeof written.url === "string" ? addressOf(written.url, env) : undefined;
  const secrets = [...endpoint.secrets, ...(address?.secrets ?? [])];
  const unset = [...(address?.unset ?? [])];
  const credentials: string[] = [];
  const fill = (value: unknown, name: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => fill(item, name));
    if (isTable(value))
      return Object.fromEntries(entriesOf(value).map(([key, item]) => [key, fill(item, `${name}.${key}`)]));
    if (typeof value !== "string") return value;
    const { text, values, unset: missing } = expand(value, env);
    unset.push(...missing);
    secrets.push(...values);
    if (isCredentialName(name) && missing.length === 0) credentials.push(text, text.replace(/^\w+ +/, ""));
    return text;
  };
  const connectionParams = fill(written.connectionParams ?? {}, "") as Table;
  const subscription: Subscription = {
    address: address && { url: address.url, label: address.label },
    protocol: written.protocol as Subscription["protocol"],
    connectionParams,
    credentials,
    idleSeconds: typeof written.idleTimeout === "number" ? written.idleTimeout : undefined,
  };
  if (unset.length > 0) subscription.blocked = describeUnset(unset, env);
  else if (address && !(/^(?:ws|http)s?:\/\//i.test(address.url) && URL.canParse(address.url))) {
    subscription.blocked = `${address.label} is not a valid subscription.url. Write one such as wss://example.com/graphql.`;
  }
  return { ...endpoint, secrets: [...new Set([...secrets, ...credentials])].filter(Boolean), subscription };
}
