import { request } from "node:http";
import { isIP, type LookupFunction, type Socket, connect as tcpConnect } from "node:net";
import { connect as tlsConnect } from "node:tls";
import { explainProxyStatus, explainSocketError, MAX_HEADER_BYTES } from "./failures";
import { hostOf, isLocalhost, type ProxyRoute, portOf } from "./proxy";
import type { HttpTarget } from "./target";

/** How long to try each IP address. Node's default of 250 ms is too short for a slow link. */
const ADDRESS_ATTEMPT_MS = 2500;

/**
 * A socket that is ready for HTTP, closed when `signal` aborts. Behind a proxy it is a tunnel to the server, except
 * that with `forward` it ends at the proxy, which is how plain HTTP travels.
 */
export async function connect(target: HttpTarget, signal: AbortSignal, forward = false): Promise<Socket> {
  const { url, proxy } = target;
  if (!proxy) return openSocket(url, target, signal);
  const toProxy = await openSocket(proxy.url, target, signal).catch((error: unknown) => {
    throw explainSocketError(error, target, proxy);
  });
  if (forward) return toProxy;
  const tunnel = await openTunnel(toProxy, target, proxy);
  return url.protocol === "https:" ? secure(tunnel, url, target, signal) : tunnel;
}

async function openSocket(url: URL, target: HttpTarget, signal: AbortSignal): Promise<Socket> {
  const host = hostOf(url);
  const socket = tcpConnect({
    host,
    port: portOf(url),
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: ADDRESS_ATTEMPT_MS,
    ...(isLocalhost(host) && { lookup: lookUpLocalhost }),
  });
  await whenReady(socket, "connect", signal);
  return url.protocol === "https:" ? secure(socket, url, target, signal) : socket;
}

/** A development server may listen on IPv4 or on IPv6, and the hosts file often lists only one of them. */
const lookUpLocalhost: LookupFunction = (_host, _options, callback): void => {
  process.nextTick(callback, null, [
    { address: "127.0.0.1", family: 4 },
    { address: "::1", family: 6 },
  ]);
};

function secure(socket: Socket, url: URL, { ca }: HttpTarget, signal: AbortSignal): Promise<Socket> {
  const host = hostOf(url);
  const servername = isIP(host) ? undefined : host;
  return whenReady(tlsConnect({ socket, host, servername, ca, ALPNProtocols: ["http/1.1"] }), "secureConnect", signal);
}

function whenReady(socket: Socket, event: string, signal: AbortSignal): Promise<Socket> {
  return new Promise((resolve, reject) => {
    const abort = (): void => void socket.destroy(new Error("Aborted."));
    socket.on("error", reject).once(event, () => resolve(socket));
    socket.once("close", () => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort);
  });
}

function openTunnel(socket: Socket, target: HttpTarget, proxy: ProxyRoute): Promise<Socket> {
  const authority = `${target.url.hostname}:${portOf(target.url)}`;
  const headers = { host: authority, connection: "keep-alive", ...proxyHeaders(proxy) };
  return new Promise((resolve, reject) => {
    request({
      method: "CONNECT",
      path: authority,
      headers,
      maxHeaderSize: MAX_HEADER_BYTES,
      createConnection: () => socket,
    })
      .on("error", (error) => reject(explainSocketError(error, target, proxy)))
      .on("connect", ({ statusCode = 0 }) => {
        if (statusCode >= 200 && statusCode < 300) return resolve(socket);
        socket.destroy();
        reject(explainProxyStatus(statusCode, target, proxy));
      })
      .end();
  });
}

export function proxyHeaders({ authorization }: ProxyRoute): Record<string, string> {
  return authorization ? { "proxy-authorization": authorization } : {};
}
