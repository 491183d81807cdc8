import { createParser, type EventSourceMessage } from "eventsource-parser";
import { parseJson } from "../../base/json";
import { LIMITS } from "../../base/limits";
import type { Delivery, OperationRequest } from "../../base/platform";
import { decodeStream } from "../http/charset";
import { explainTimeout, TransientError } from "../http/failures";
import { EVENT_STREAM } from "../http/headers";
import { answerOf, requestStream, type StreamedAnswer } from "../http/request";
import type { HttpTarget } from "../http/target";
import { createPayloadBuilder, droppedError, errorResponse, partsOf, tooLargeError } from "./payload";

/** GraphQL over server-sent events, with a connection for each operation. */
export async function* overSse(target: HttpTarget, { body, signal }: OperationRequest): AsyncGenerator<Delivery> {
  const payload = createPayloadBuilder(target);
  const connection = new AbortController();
  const close = (): void => connection.abort(signal.reason);
  signal.throwIfAborted();
  signal.addEventListener("abort", close);
  try {
    const answer = await requestStream(target, body, { signal: connection.signal, wanted: "events" });
    if (answer.mediaType !== EVENT_STREAM) {
      const bytes = await readWhole(answer, target, connection);
      return yield payload(partsOf(answerOf(answer, bytes, target), target), answer.status);
    }
    yield { type: "connected", protocol: "sse", label: target.label };
    let canEndWithoutComplete = false;
    for await (const { event, data } of eventsIn(answer, target)) {
      if (event === "complete") return;
      if (event === "error") return yield payload([errorResponse(parseJson(data) ?? data)]);
      if (event !== undefined && !["next", "message"].includes(event)) continue;
      // Servers that do not name their events have no way to say that they are done.
      canEndWithoutComplete = event !== "next";
      if (data.trim()) yield payload([data]);
    }
    if (!canEndWithoutComplete) throw droppedError(target, "the event stream ended");
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}

async function* eventsIn({ chunks, charset }: StreamedAnswer, target: HttpTarget): AsyncGenerator<EventSourceMessage> {
  const ready: EventSourceMessage[] = [];
  let held = 0;
  let tail = "";
  const parser = createParser({
    onEvent: (event) => ready.push(event),
    onComment: (comment) => {
      held -= comment.length;
    },
  });
  try {
    for await (const { text, size } of decodeStream(chunks, charset, target)) {
      held += size;
      tail = (tail + text).slice(-32);
      parser.feed(text);
      if (ready.length > 0) held = 0;
      if (held > LIMITS.eventBytes) throw tooLargeError(target);
      yield* ready.splice(0);
    }
    // Older servers send this event with no data line, and a standard parser ignores such events.
    if (/^event: ?complete\s*$/m.test(tail)) yield { event: "complete", data: "" };
  } catch (error) {
    throw error instanceof TransientError ? droppedError(target, "it was cut off") : error;
  }
}

async function readWhole({ chunks }: StreamedAnswer, target: HttpTarget, connection: AbortController): Promise<Buffer> {
  const limit = Math.min(target.timeoutSeconds * 1000, LIMITS.timerMs);
  const timer = setTimeout(() => connection.abort(explainTimeout(target)), limit);
  const all: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > LIMITS.eventBytes) throw tooLargeError(target);
      all.push(chunk);
    }
  } finally {
    clearTimeout(timer);
  }
  return Buffer.concat(all);
}
