import { type IncomingMessage, request } from "node:http";
import { UserError } from "../../base/errors";
import { withoutCredentials } from "../../config/endpoint";
import { connect, proxyHeaders } from "./connect";
import { describeProxy, explainProxyStatus, MAX_HEADER_BYTES, redactedExcerpt } from "./failures";
import { httpHeaders, type Wanted } from "./headers";
import type { HttpTarget } from "./target";

export interface Post {
  /** JSON. Without it, the request is a GET. */
  body?: string;
  wanted: Wanted;
  /** Whether it does no harm to send this twice. */
  repeatable: boolean;
}

const MAX_REDIRECTS = 5;

/** One attempt, up to the final response's headers. Its sockets stay open until `signal` aborts. */
export async function exchange(target: HttpTarget, post: Post, signal: AbortSignal): Promise<IncomingMessage> {
  let url = target.url;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await send(url, target, post, signal);
    const { statusCode: status = 0, headers } = response;
    if (status === 407 && target.proxy) throw explainProxyStatus(status, target, target.proxy);
    if (![301, 302, 303, 307, 308].includes(status) || !headers.location) return response;
    response.destroy();
    // Only 307 and 308 promise that the request has not been acted on.
    url = nextAddress(url, headers.location, target, post.repeatable || status >= 307);
  }
  throw new UserError(`${target.label} redirects more than ${MAX_REDIRECTS} times. Check the address and its headers.`);
}

function nextAddress(from: URL, location: string, target: HttpTarget, mayRepeat: boolean): URL {
  if (!URL.canParse(location, from.href)) {
    throw new UserError(`${target.label} redirects to an address that is not valid. Check the endpoint's address.`);
  }
  const to = new URL(location, from);
  if (to.origin === from.origin && mayRepeat) return to;
  const start = `${target.label} redirects to ${redactedExcerpt(withoutCredentials(to.href), target)}`;
  throw new UserError(
    to.origin === from.origin
      ? `${start}, and may already have acted on the request, which was not sent again. Configure the final address.`
      : `${start}, which is another origin, so nothing was sent there. If that is the endpoint, configure that ` +
          "address; if it is a login page, send a token in a header.",
  );
}

async function send(url: URL, target: HttpTarget, post: Post, signal: AbortSignal): Promise<IncomingMessage> {
  const { label, proxy, log } = target;
  const forwarder = url.protocol === "http:" ? proxy : undefined;
  const body = post.body === undefined ? undefined : Buffer.from(post.body);
  const method = body ? "POST" : "GET";
  const headers = {
    host: url.host,
    ...httpHeaders(target, post.wanted, body !== undefined),
    ...(forwarder && proxyHeaders(forwarder)),
    ...(body && { "content-length": body.length }),
  };
  const path = (forwarder ? url.origin : "") + url.pathname + url.search;
  const names = Object.keys(target.headers).join(", ");
  log.info(
    `${method} ${label}${names && ` with ${names}`}${proxy ? ` through the proxy ${describeProxy(proxy)}` : ""}`,
  );

  const started = performance.now();
  const socket = await connect(target, signal, forwarder !== undefined);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const outgoing = request(
      { method, path, headers, maxHeaderSize: MAX_HEADER_BYTES, createConnection: () => socket },
      resolve,
    );
    // By default, Node drops the later ones of very many headers.
    outgoing.maxHeadersCount = 0;
    outgoing
      .on("error", reject)
      // Node closes the request without an error when the server switches protocols.
      .on("close", () => reject(new Error("it gave no HTTP answer")))
      .end(body);
  });
  log.info(`HTTP ${response.statusCode} from ${label} in ${Math.round(performance.now() - started)} ms`);
  return response;
}
