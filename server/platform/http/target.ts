import { rootCertificates } from "node:tls";
import type { Endpoint } from "../../base/endpoint";
import { isCredentialName } from "../../base/endpoint";
import { messageOf, UserError } from "../../base/errors";
import type { Log } from "../../base/platform";
import { nodeDisk } from "../disk";
import type { Network } from "./network";
import { basicAuthorization, findProxy, type ProxyRoute } from "./proxy";
import { createRedactor, type Redactor, secretsInHeader } from "./redact";

/** An endpoint made ready to contact. */
export interface HttpTarget {
  /** Without credentials, which have become a header. Its path and query may still be secret: show `label`. */
  url: URL;
  label: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  hasCredentials: boolean;
  timeoutSeconds: number;
  retries: number;
  proxy?: ProxyRoute;
  /** Certificate authorities to trust. Undefined means Node's default list. */
  ca?: string[];
  secrets: string[];
  /** Tokens and passwords. Other values from environment variables are secret too, but are not listed here. */
  credentials: string[];
  /** Whatever a server or the system says goes through this before it is shown. */
  redact: Redactor;
  log: Log;
  /** For what each retry, or each part of an answer, would say again. */
  warnOnce: (message: string) => void;
}

const DEFAULT_TIMEOUT_SECONDS = 30;
const DEFAULT_RETRIES = 2;

export async function resolveTarget(endpoint: Endpoint, network: Network): Promise<HttpTarget> {
  const { label, blocked, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, retries = DEFAULT_RETRIES } = endpoint;
  if (blocked) throw new UserError(blocked);
  if (!URL.canParse(endpoint.url) || !/^https?:$/.test(new URL(endpoint.url).protocol)) {
    throw new UserError(`${label} is not a valid address. Write one such as https://example.com/graphql.`);
  }
  const url = new URL(endpoint.url);
  const login = basicAuthorization(url);
  url.username = "";
  url.password = "";

  const stored = Object.entries((await network.storedHeaders?.(endpoint)) ?? {});
  const configured = Object.entries(endpoint.headers);
  if (login) configured.unshift(["authorization", login]);
  const headers = Object.fromEntries(
    [...configured, ...stored].map(([name, value]) => checkHeader(name, value, label)),
  );
  const credentials = [...configured, ...url.searchParams].filter(([name]) => isCredentialName(name)).concat(stored);
  const proxy = findProxy(url, network);
  const credentialValues = [
    ...(endpoint.subscription?.credentials ?? []),
    ...credentials.flatMap(([name, value]) => secretsInHeader(name, value.trim())),
    ...(proxy?.authorization ? secretsInHeader("proxy-authorization", proxy.authorization) : []),
  ];
  const secrets = [...endpoint.secrets, ...credentialValues];
  const usesTls = url.protocol === "https:" || proxy?.url.protocol === "https:";
  const warnings = new Set<string>();
  return {
    url,
    label,
    headers,
    hasCredentials: credentials.length > 0,
    timeoutSeconds,
    retries,
    proxy,
    ca: usesTls ? readAuthorities(endpoint, network) : undefined,
    secrets,
    credentials: credentialValues,
    redact: createRedactor(secrets),
    log: network.log,
    warnOnce(message: string): void {
      if (!warnings.has(message)) network.log.warn(message);
      warnings.add(message);
    },
  };
}

function checkHeader(name: string, value: string, label: string): [string, string] {
  // Only the valid start is shown: the rest may be a value that was pasted into the name.
  const start = /^[\w!#$%&'*+.^`|~-]*/.exec(name)?.[0] ?? "";
  if (name === "" || start !== name) {
    throw new UserError(
      `The header name "${start}…" for ${label} is not valid. Use letters, digits and hyphens, with no space or colon.`,
    );
  }
  if (/[^\t\x20-\x7e\xa0-\xff]/.test(value.trim())) {
    throw new UserError(
      `The value of the header ${name} for ${label} holds a line break or another character that HTTP cannot carry. ` +
        "Remove it, or encode the value.",
    );
  }
  return [name.toLowerCase(), value.trim()];
}

/** Passing any certificate authority replaces Node's defaults, so those and NODE_EXTRA_CA_CERTS are added back. */
function readAuthorities({ caFile, caFileLabel }: Endpoint, { env, log }: Network): string[] | undefined {
  const extra = caFile ? [readPem(caFile, "caFile", caFileLabel)] : [];
  try {
    if (env.NODE_EXTRA_CA_CERTS) extra.push(readPem(env.NODE_EXTRA_CA_CERTS, "NODE_EXTRA_CA_CERTS"));
  } catch (error) {
    // Node, too, only warns of this: the endpoint may not need it.
    log.warn(messageOf(error));
  }
  return extra.length > 0 ? [...rootCertificates, ...extra] : undefined;
}

function readPem(path: string, setting: string, label = path): string {
  let text: string | undefined;
  try {
    text = nodeDisk.readText(path);
  } catch (error) {
    throw new UserError(`${setting} names a file that cannot be used. ${messageOf(error).replaceAll(path, label)}`);
  }
  if (text === undefined) throw new UserError(`${setting} names ${label}, which does not exist. Correct the path.`);
  if (/-----BEGIN (?:\w+ )?CERTIFICATE-----/.test(text)) return text;
  throw new UserError(`${setting} names ${label}, which holds no certificate. Give the authority's, in PEM format.`);
}
