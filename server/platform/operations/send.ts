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

export async function* send(
  endpoint: Endpoint,
  operation: OperationRequest,
  network: Network,
): AsyncGenerator<Delivery> {
  if (operation.isSubscription) return yield* subscribe(endpoint, operation, network);
  const { body, signal, isRepeatable, isIncremental } = operation;
  const target = await resolveTarget(endpoint, network);
  const wanted = isIncremental ? "parts" : "json";
  const answer = await request(target, body, { signal, repeatable: isRepeatable, wanted });
  target.log.info(`Sent ${Buffer.byteLength(body)} bytes and received ${answer.bytes.length}`);
  yield createPayloadBuilder(target)(partsOf(answer, target), answer.status);
}
