import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import type { Platform } from "../../base/platform";
import { readResult } from "./result";
import type { EndEvent, PreparedOperation, RunEvent, RunOptions } from "./types";
import { checkVariables, variablesToSend } from "./variables";

/** Nothing is read from the network while the caller is busy with an event. Leaving the loop closes the connection. */
export async function* runOperation(
  platform: Platform,
  operation: PreparedOperation,
  endpoint: Endpoint,
  options: RunOptions = {},
): AsyncGenerator<RunEvent> {
  const { kind } = operation;
  const { variables = "", signal, count = Infinity, idleSeconds = endpoint.subscription?.idleSeconds } = options;
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started);
  const end = (reason: EndEvent["reason"], message: string): EndEvent => ({
    type: "end",
    reason,
    message,
    elapsedMs: elapsed(),
  });
  const problems = checkVariables(operation, variables);
  if (problems.length > 0) {
    yield end("failed", `${problems.map(({ message }) => message).join(" ")} Nothing was sent.`);
    return;
  }

  const stop = new AbortController();
  const abort = (): void => stop.abort();
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  const retries = options.retries ?? (kind === "query" ? endpoint.retries : 0);
  const tuned = { ...endpoint, retries, timeoutSeconds: options.timeoutSeconds ?? endpoint.timeoutSeconds };
  const deliveries = platform.send(tuned, {
    body: bodyOf(operation, variables),
    isSubscription: kind === "subscription",
    isRepeatable: kind === "query" || Boolean(retries),
    isIncremental: /@(?:defer|stream)\b/.test(operation.document),
    signal: stop.signal,
  });
  let idle: NodeJS.Timeout | undefined;
  let events = 0;
  let last = end("complete", kind === "subscription" ? "The server ended the subscription." : "Done.");
  try {
    for await (const delivery of deliveries) {
      clearTimeout(idle);
      stop.signal.throwIfAborted();
      yield delivery.type === "connected" ? delivery : readResult(operation, delivery, elapsed());
      if (kind !== "subscription") continue;
      if (delivery.type === "payload" && ++events >= count) {
        last = end("count", `Stopped after ${events} event${events === 1 ? "" : "s"}.`);
        break;
      }
      if (idleSeconds) idle = setTimeout(abort, Math.min(idleSeconds * 1000, LIMITS.timerMs));
    }
  } catch (error) {
    if (signal?.aborted) {
      last = end(
        "stopped",
        kind === "mutation" ? "Stopped. The server may have carried out the mutation." : "Stopped.",
      );
    } else if (stop.signal.aborted) last = end("idle", `Stopped, as no event came for ${idleSeconds} s.`);
    else if (error instanceof UserError) last = end("failed", error.message);
    else throw error;
  } finally {
    clearTimeout(idle);
    signal?.removeEventListener("abort", abort);
  }
  yield { ...last, elapsedMs: elapsed() };
}

function bodyOf(operation: PreparedOperation, text: string): string {
  const head = JSON.stringify({ query: operation.document, operationName: operation.operationName });
  const variables = variablesToSend(operation, text);
  return variables ? `${head.slice(0, -1)},"variables":${variables}}` : head;
}
