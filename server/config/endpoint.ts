import { type Endpoint, isCredentialName } from "../base/endpoint";
import { describeUnset, type Env, expand } from "../base/variables";

export type Connection = Pick<Endpoint, "timeoutSeconds" | "retries" | "caFile" | "caFileLabel">;

export interface WrittenEndpoint {
  url: string;
  headers: Record<string, string>;
}

const RESTRICTED =
  "Endpoints that the workspace names are not contacted in Restricted Mode. Trust the workspace to use them.";

/** `env` is undefined in Restricted Mode. */
export function makeEndpoint(written: WrittenEndpoint, connection: Connection, env: Env | undefined): Endpoint {
  const { url, label, secrets, unset } = addressOf(written.url, env);
  const headers = Object.entries(written.headers).map(([name, text]) => {
    const value = expand(text, env);
    unset.push(...value.unset);
    secrets.push(...value.values);
    if (isCredentialName(name) && value.unset.length === 0) secrets.push(value.text, value.text.replace(/^\w+ +/, ""));
    return [name, value.text];
  });
  const blocked = !env ? RESTRICTED : unset.length > 0 ? describeUnset(unset, env) : addressFault(url, label);
  return {
    url,
    label,
    headers: Object.fromEntries(headers),
    secrets: [...new Set(secrets)].filter(Boolean),
    written,
    ...connection,
    ...(blocked && { blocked }),
  };
}

export function addressOf(
  written: string,
  env: Env | undefined,
): Pick<Endpoint, "url" | "label" | "secrets"> & { unset: string[] } {
  const { text, masked, values, unset } = expand(written.trim(), env);
  const label = withoutCredentials(showLeadingAddress(masked, values[0]));
  const secrets = [...values.filter((value) => !isPlainAddress(value, label)), ...credentialsIn(text)];
  return { url: text, label, secrets, unset };
}

export function isUrl(text: string): boolean {
  return /^\s*[a-z][a-z\d+.-]+:\/\//i.test(text);
}

/** Header names ignore case, so a later spelling replaces an earlier one. */
export function mergeHeaders(...tables: Record<string, string>[]): Record<string, string> {
  const entries = tables.flatMap((table) => Object.entries(table));
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toLowerCase(), entry])).values());
}

/** Works on text, since an address that holds references is no URL. */
export function withoutCredentials(address: string): string {
  return address.replace(/^([^/]*\/\/)?[^/]*@/, "$1").replace(/[?#].*$/s, "");
}

function showLeadingAddress(masked: string, value: string | undefined): string {
  return value && URL.canParse(value) && isUrl(value) ? masked.replace(/^\$\{\w+\}/, () => value) : masked;
}

function isPlainAddress(value: string, label: string): boolean {
  return isUrl(value) && label.startsWith(value);
}

function credentialsIn(address: string): string[] {
  if (!URL.canParse(address)) return [];
  const { username, password, search, searchParams } = new URL(address);
  // Hiding a short, harmless value such as the 2 of `?v=2` would only garble messages.
  const values = [...searchParams].filter(([name, value]) => isCredentialName(name) || value.length >= 12);
  const userinfo = password || username;
  const decoded = new URLSearchParams(`_=${userinfo.replaceAll("+", "%2B")}`).get("_") ?? "";
  return [userinfo, decoded, ...values.map(([, value]) => value), values.length > 0 ? search.slice(1) : ""];
}

function addressFault(address: string, label: string): string | undefined {
  if (/^https?:\/\//i.test(address) && URL.canParse(address)) return undefined;
  return `${label} is not a valid address. Write one such as https://example.com/graphql.`;
}
