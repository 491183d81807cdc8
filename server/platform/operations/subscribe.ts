import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import type { Delivery, OperationRequest } from "../../base/platform";
import type { Network } from "../http/network";
import { type HttpTarget, resolveTarget } from "../http/target";
import { TransportRefusedError } from "./socket";
import { overSse } from "./sse";
import { overWebSocket, type SocketProtocol } from "./websocket";

/** Unless the protocol is configured, tries each in turn until the server takes one. */
export async function* subscribe(
  endpoint: Endpoint,
  operation: OperationRequest,
  network: Network,
): AsyncGenerator<Delivery> {
  const { protocol = "auto", address, connectionParams, blocked } = endpoint.subscription ?? {};
  const target = await targetOf({ ...endpoint, blocked: endpoint.blocked ?? blocked }, network);
  if (protocol === "sse") return yield* overSse(target, operation);
  // Many older servers accept the first subprotocol offered even if they lack it, so the old one is also tried alone.
  const offers: SocketProtocol[][] =
    protocol === "auto" ? [["graphql-transport-ws", "graphql-ws"], ["graphql-ws"]] : [[protocol]];
  let refusal: TransportRefusedError | undefined;
  for (const offer of offers) {
    try {
      return yield* overWebSocket(target, offer, connectionParams ?? {}, operation);
    } catch (error) {
      if (!(error instanceof TransportRefusedError)) throw error;
      target.log.info(error.message);
      refusal ??= error;
      if (!error.isSubprotocolRefused) break;
    }
  }
  if (protocol !== "auto" || /^ws/i.test(address?.url ?? "")) {
    throw new UserError(
      `${refusal?.message} Check the endpoint's subscription.url and subscription.protocol, and its credentials.`,
    );
  }
  let isConnected = false;
  try {
    for await (const delivery of overSse(target, operation)) {
      isConnected ||= delivery.type === "connected";
      if (!isConnected) target.log.warn(`${refusal?.message} This is its answer to a request for server-sent events.`);
      yield delivery;
    }
  } catch (error) {
    if (isConnected || !(error instanceof UserError)) throw error;
    throw new UserError(`${refusal?.message} Server-sent events failed too: ${error.message}`);
  }
}

function targetOf(endpoint: Endpoint, network: Network): Promise<HttpTarget> {
  const address = endpoint.subscription?.address;
  if (!address || endpoint.blocked) return resolveTarget(endpoint, network);
  const url = address.url.replace(/^ws/i, "http");
  const [from, to] = [new URL(endpoint.url), new URL(url)];
  // A stored token was given for the endpoint. The configuration must not be able to send it elsewhere.
  const isSamePlace = from.hostname === to.hostname && (to.protocol === "https:" || from.protocol === "http:");
  const storedHeaders = async (): Promise<Record<string, string>> =>
    (isSamePlace && (await network.storedHeaders?.(endpoint))) || {};
  return resolveTarget({ ...endpoint, url, label: address.label }, { ...network, storedHeaders });
}
