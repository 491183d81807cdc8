/**
 * Sends a user's operation over HTTP, WebSocket or server-sent events, and yields the responses. A response is passed
 * on as JSON text, never as JavaScript numbers, so that large integers keep their digits.
 */
import type { Endpoint } from "../../base/endpoint";
import type { Delivery, OperationRequest } from "../../base/platform";
import type { Network } from "../http/network";
import { request } from "../http/request";
import { resolveTarget } from "../http/target";
import { createPayloadBuilder, partsOf } from "./payload";
import { subscribe } from "./subscribe";

const ACCEPT_PARTS =
  "multipart/mixed;deferSpec=20220824, multipart/mixed, application/graphql-response+json, application/json;q=0.9";

export async function* send(
  endpoint: Endpoint,
  operation: OperationRequest,
  network: Network,
): AsyncGenerator<Delivery> {
  if (operation.isSubscription) return yield* subscribe(endpoint, operation, network);
  const { body, signal, isRepeatable, isIncremental } = operation;
  const target = await resolveTarget(endpoint, network);
  const accept = isIncremental ? ACCEPT_PARTS : undefined;
  const answer = await request(target, body, { signal, repeatable: isRepeatable, accept });
  target.log.info(`Sent ${Buffer.byteLength(body)} bytes and received ${Buffer.byteLength(answer.text)}`);
  yield createPayloadBuilder(target)(partsOf(answer, target), answer.status);
}
