import { UserError } from "../../base/errors";
import { type Json, member, parseJson, printJson } from "../../base/json";
import { LIMITS } from "../../base/limits";
import type { Delivery, OperationRequest } from "../../base/platform";
import { explainTimeout, redactedExcerpt } from "../http/failures";
import type { HttpTarget } from "../http/target";
import { createPayloadBuilder, droppedError, errorResponse } from "./payload";
import { type CloseReason, Socket, TransportRefusedError } from "./socket";

export type SocketProtocol = keyof typeof MESSAGE_TYPES;

/** We implement both protocols, because their client libraries use JSON.parse, which loses digits of large numbers. */
const MESSAGE_TYPES = {
  "graphql-transport-ws": { start: "subscribe", event: "next", stop: "complete" },
  "graphql-ws": { start: "start", event: "data", stop: "stop" },
} as const;

/** Close codes that mean an unsupported subprotocol, or that give no reason. */
const UNSUPPORTED_PROTOCOL_CODES = [1000, 1002, 1005, 1006, 4406];
const CHECK_PARAMETERS = "Check the credentials in the endpoint's headers and subscription.connectionParams.";

export async function* overWebSocket(
  target: HttpTarget,
  offer: SocketProtocol[],
  connectionParams: Record<string, unknown>,
  { body, signal }: OperationRequest,
): AsyncGenerator<Delivery> {
  signal.throwIfAborted();
  const payload = createPayloadBuilder(target);
  const socket = new Socket(target);
  const abort = (): void => socket.interrupt(new Error("Stopped."));
  signal.addEventListener("abort", abort);
  let stopMessage: string | undefined;
  try {
    socket.open(offer, JSON.stringify({ type: "connection_init", payload: connectionParams }));
    await waitForAcknowledgement(socket, target);
    const protocol = socket.protocol === "graphql-ws" ? "graphql-ws" : "graphql-transport-ws";
    const types = MESSAGE_TYPES[protocol];
    socket.send(`{"id":"1","type":"${types.start}","payload":${body}}`);
    stopMessage = `{"id":"1","type":"${types.stop}"}`;
    yield { type: "connected", protocol, label: target.label };
    for (;;) {
      const message = await receive(socket, target);
      if ("code" in message) throw droppedError(target, message.description);
      if (message.type === types.event) yield payload([printJson(message.payload)]);
      if (message.type !== "complete" && message.type !== "error") continue;
      stopMessage = undefined;
      if (message.type === "error") yield payload([errorResponse(message.payload)]);
      return;
    }
  } finally {
    signal.removeEventListener("abort", abort);
    if (stopMessage) socket.send(stopMessage);
    await socket.close();
  }
}

async function waitForAcknowledgement(socket: Socket, target: HttpTarget): Promise<void> {
  const limit = Math.min(target.timeoutSeconds * 1000, LIMITS.timerMs);
  const timer = setTimeout(() => socket.interrupt(explainTimeout(target)), limit);
  try {
    for (;;) {
      const message = await receive(socket, target);
      if ("code" in message) {
        const cause = `${target.label} closed the WebSocket without accepting the connection (${message.description}).`;
        throw UNSUPPORTED_PROTOCOL_CODES.includes(message.code)
          ? new TransportRefusedError(cause, true)
          : new UserError(`${cause} ${CHECK_PARAMETERS}`);
      }
      if (message.type === "connection_ack") return;
    }
  } finally {
    clearTimeout(timer);
  }
}

async function receive(socket: Socket, target: HttpTarget): Promise<{ type: string; payload: Json } | CloseReason> {
  const text = await socket.next();
  if (typeof text !== "string") return text;
  const message = parseJson(text);
  const type = member(message, "type");
  const payload = member(message, "payload") ?? null;
  if (typeof type !== "string") {
    const shown = redactedExcerpt(message === undefined ? text : printJson(message), target);
    throw new UserError(
      `${target.label} sent a message that is not GraphQL over WebSocket: ${shown}. Check the address.`,
    );
  }
  if (type === "connection_error") {
    const reason = redactedExcerpt(printJson(member(payload, "message") ?? payload), target);
    throw new UserError(`${target.label} refused the connection: ${reason}. ${CHECK_PARAMETERS}`);
  }
  if (type === "ping") socket.send('{"type":"pong"}');
  return { type, payload };
}
