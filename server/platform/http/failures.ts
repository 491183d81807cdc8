import { messageOf, UserError } from "../../base/errors";
import { megabytes } from "../../base/limits";
import { codeOf } from "../system-error";
import type { ProxyRoute } from "./proxy";
import type { HttpTarget } from "./target";

/** A failure that may go away if the request is sent again. */
export class TransientError extends UserError {}

/** A time-out or an unknown host. Trying again at once would only be slow, but it passes when a network is back. */
export class NoAnswerError extends UserError {}

/** An answer came, and cannot be used. */
export class AnswerError extends UserError {
  constructor(
    message: string,
    readonly status: number,
    /** The pause that `Retry-After` asks for. */
    readonly retryAfterMs: number | undefined,
  ) {
    super(message);
  }
}

/** For all headers of an answer. Node's 16 KB is too little for large cookies and security policies. */
export const MAX_HEADER_BYTES = 1024 * 1024;

const UNTRUSTED = /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY)|CERT_(?:UNTRUSTED|SIGNATURE)|INVALID_CA/;

/** Says why no answer came. Pass `proxy` when it was the connection to the proxy that failed. */
export function explainSocketError(error: unknown, target: HttpTarget, proxy?: ProxyRoute): UserError {
  if (error instanceof UserError) return error;
  const code = codeOf(error);
  const peer = proxy ? `the proxy ${describeProxy(proxy)}` : target.label;
  const cannotReach = (cause: string, remedy: string): string => `Cannot reach ${peer}: ${cause}. ${remedy}.`;
  if (code === "ECONNREFUSED") {
    return new TransientError(cannotReach("the connection was refused", "Check that it is running, and on that port"));
  }
  if (code === "ENOTFOUND") {
    return new NoAnswerError(cannotReach("its host name was not found", "Check the spelling, and your network or VPN"));
  }
  if (code.startsWith("EAI_")) {
    return new TransientError(cannotReach("its host name could not be looked up", "Check your network, VPN and DNS"));
  }
  if (/^E(?:TIMEDOUT|HOSTUNREACH|HOSTDOWN|NETUNREACH|NETDOWN|ADDRNOTAVAIL)$/.test(code)) {
    return new TransientError(
      cannotReach(`the network does not lead there (${code})`, "Check your network, VPN and proxy"),
    );
  }
  if (/^(?:ECONNRESET|ECONNABORTED|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/.test(code)) {
    const remedy = "Check the server's log, and whether the address should start with http or https";
    return new TransientError(cannotReach("the connection closed before the answer was complete", remedy));
  }
  if (UNTRUSTED.test(code)) {
    const remedy = "Name that authority's PEM file in caFile or NODE_EXTRA_CA_CERTS";
    return new UserError(cannotReach(`its certificate is not signed by a trusted authority (${code})`, remedy));
  }
  if (code === "CERT_HAS_EXPIRED" || code === "CERT_NOT_YET_VALID") {
    return new UserError(
      cannotReach("its certificate has expired or is not yet valid", "Renew it, or correct your clock"),
    );
  }
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") {
    return new UserError(
      cannotReach("its certificate is for another host name", "Use the name that the certificate lists"),
    );
  }
  if (/^EPROTO$|WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/.test(code)) {
    return new UserError(
      cannotReach("it does not speak TLS on that port", "Check whether the address should start with http://"),
    );
  }
  if (/^ERR_(?:SSL|TLS)_|CERT/.test(code)) {
    return new UserError(
      cannotReach(`the TLS handshake failed (${code})`, "Check the server's certificate and TLS settings"),
    );
  }
  if (code === "HPE_HEADER_OVERFLOW") {
    return new UserError(
      `The headers in the answer of ${peer} are larger than the limit of ${megabytes(MAX_HEADER_BYTES)}. ` +
        "Have it send fewer or smaller ones, such as cookies.",
    );
  }
  if (code.startsWith("HPE_")) {
    return new UserError(
      cannotReach(`its answer is not valid HTTP (${code})`, "Check the port, and http against https"),
    );
  }
  if (/^Z_|^ERR_+(?:ERROR|BROTLI)_/.test(code)) {
    return new UserError(
      `The compressed answer of ${peer} is damaged. Send the header "Accept-Encoding: identity" to turn compression off.`,
    );
  }
  return new UserError(cannotReach(redactedExcerpt(messageOf(error), target), "Check the address and your network"));
}

export function explainProxyStatus(status: number, target: HttpTarget, proxy: ProxyRoute): UserError {
  const start = `The proxy ${describeProxy(proxy)}`;
  if (status === 407) {
    const cause = proxy.authorization ? "refused its credentials" : "asks for credentials";
    return new UserError(`${start} ${cause} (HTTP 407). Write them as http://USER:PASSWORD@HOST:PORT.`);
  }
  const message =
    `${start} did not connect to ${target.label} (HTTP ${status}). ` +
    "Check the address, or list its host in NO_PROXY to connect directly.";
  return status >= 500 ? new TransientError(message) : new UserError(message);
}

export function explainTimeout({ label, timeoutSeconds, proxy }: HttpTarget): UserError {
  const route = proxy ? ` through the proxy ${describeProxy(proxy)}` : "";
  return new NoAnswerError(
    `${label} did not answer within ${timeoutSeconds} s${route}, so the request timed out. ` +
      "Check the server and your network, or raise the timeout option.",
  );
}

export function describeProxy({ url, source }: ProxyRoute): string {
  return `${url.origin} (from ${source})`;
}

/** Text from a server or the system, as one short line. It is redacted first, as cutting could split a secret. */
export function redactedExcerpt(text: string, { redact }: HttpTarget): string {
  const line = redact(text)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}
