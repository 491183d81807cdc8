import { UserError } from "../../base/errors";
import { type Json, member, parseJson, printJson } from "../../base/json";
import { LIMITS } from "../../base/limits";
import type { Delivery, OperationRequest } from "../../base/platform";
import { excerpt, explainTimeout } from "../http/failures";
import type { Target } from "../http/target";
import { dropped, errorResponse, payloadMaker } from "./payload";
import { type Closure, Refusal, Socket } from "./socket";

export type SocketProtocol = keyof typeof WORDS;

/** The protocols' own client libraries read numbers with JSON.parse, and so lose the digits of large ones. */
const WORDS = {
  "graphql-transport-ws": { start: "subscribe", event: "next", stop: "complete" },
  "graphql-ws": { start: "start", event: "data", stop: "stop" },
} as const;

/** With these a server says that it does not speak the protocol, or says nothing. */
const PROTOCOL_CODES = [1000, 1002, 1005, 1006, 4406];
const CHECK_PARAMETERS = "Check the credentials in the endpoint's headers and subscription.connectionParams.";

export async function* overWebSocket(
  target: Target,
  offer: SocketProtocol[],
  connectionParams: Record<string, unknown>,
  { body, signal }: OperationRequest,
): AsyncGenerator<Delivery> {
  signal.throwIfAborted();
  const payload = payloadMaker(target);
  const socket = new Socket(target);
  const abort = (): void => socket.interrupt(new Error("Stopped."));
  signal.addEventListener("abort", abort);
  let farewell: string | undefined;
  try {
    socket.open(offer, JSON.stringify({ type: "connection_init", payload: connectionParams }));
    await acknowledgement(socket, target);
    const protocol = socket.protocol === "graphql-ws" ? "graphql-ws" : "graphql-transport-ws";
    const words = WORDS[protocol];
    socket.send(`{"id":"1","type":"${words.start}","payload":${body}}`);
    farewell = `{"id":"1","type":"${words.stop}"}`;
    yield { type: "connected", protocol, label: target.label };
    for (;;) {
      const message = await receive(socket, target);
      if ("code" in message) throw dropped(target, message.description);
      if (message.type === words.event) yield payload([printJson(message.payload)]);
      if (message.type !== "complete" && message.type !== "error") continue;
      farewell = undefined;
      if (message.type === "error") yield payload([errorResponse(message.payload)]);
      return;
    }
  } finally {
    signal.removeEventListener("abort", abort);
    if (farewell) socket.send(farewell);
    await socket.close();
  }
}

async function acknowledgement(socket: Socket, target: Target): Promise<void> {
  const limit = Math.min(target.timeoutSeconds * 1000, LIMITS.timerMs);
  const timer = setTimeout(() => socket.interrupt(explainTimeout(target)), limit);
  try {
    for (;;) {
      const message = await receive(socket, target);
      if ("code" in message) {
        const cause = `${target.label} closed the WebSocket without accepting the connection (${message.description}).`;
        throw PROTOCOL_CODES.includes(message.code)
          ? new Refusal(cause, true)
          : new UserError(`${cause} ${CHECK_PARAMETERS}`);
      }
      if (message.type === "connection_ack") return;
    }
  } finally {
    clearTimeout(timer);
  }
}

async function receive(socket: Socket, target: Target): Promise<{ type: string; payload: Json } | Closure> {
  const text = await socket.next();
  if (typeof text !== "string") return text;
  const message = parseJson(text);
  const type = member(message, "type");
  const payload = member(message, "payload") ?? null;
  if (typeof type !== "string") {
    const shown = excerpt(message === undefined ? text : printJson(message), target);
    throw new UserError(
      `${target.label} sent a message that is not GraphQL over WebSocket: ${shown}. Check the address.`,
    );
  }
  if (type === "connection_error") {
    const reason = excerpt(printJson(member(payload, "message") ?? payload), target);
    throw new UserError(`${target.label} refused the connection: ${reason}. ${CHECK_PARAMETERS}`);
  }
  if (type === "ping") socket.send('{"type":"pong"}');
  return { type, payload };
}
