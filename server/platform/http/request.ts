/**
 * HTTP requests to an endpoint, with proxies, TLS, redirects, retries and size limits. A request that may change data
 * is never retried, and text from a server is never shown in an error until it is redacted.
 */
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { LIMITS } from "../../base/limits";
import { decompress, readBody } from "./body";
import { charsetIn, decodeWhole } from "./charset";
import { exchange } from "./exchange";
import { explainSocketError, explainTimeout, TransientError } from "./failures";
import type { Wanted } from "./headers";
import type { HttpTarget } from "./target";

export interface GraphQLRequest {
  query: string;
  operationName?: string;
  variables?: Record<string, unknown>;
  extensions?: Record<string, unknown>;
}

export interface RequestOptions {
  /** An abort rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Allows retries, and redirects that may repeat the request. Leave it off for mutations. */
  repeatable?: boolean;
  /** One JSON response by default. */
  wanted?: Wanted;
}

export interface AnswerHead {
  status: number;
  headers: IncomingHttpHeaders;
  /** In lower case and without parameters. */
  mediaType: string;
  charset: string | undefined;
}

export interface Answer extends AnswerHead {
  /** As the server sent it, so large integers keep their digits. Not redacted. */
  text: string;
  /** Decompressed. The parts of a multipart answer may each have a charset of their own. */
  bytes: Buffer;
}

export interface StreamedAnswer extends AnswerHead {
  /** Decompressed. Leaving the loop, or aborting the signal, closes the connection. */
  chunks: AsyncIterable<Buffer>;
}

const FIRST_DELAY_MS = 200;
const MAX_DELAY_MS = 5000;
const MAX_RETRY_AFTER_MS = 30_000;

/**
 * Posts an operation (a string is taken as its JSON), or without one sends a GET, and returns the answer whatever its status. Rejects with a
 * `UserError` when there is none.
 */
export async function request(
  target: HttpTarget,
  operation: GraphQLRequest | string | undefined,
  options: RequestOptions = {},
): Promise<Answer> {
  const retries = options.repeatable ? target.retries : 0;
  for (let retry = 0; ; retry++) {
    let delay = Math.min(FIRST_DELAY_MS * 2 ** retry, MAX_DELAY_MS);
    try {
      const answer = await attempt(target, operation, options, async (response, close) => {
        const bytes = await readBody(response, target);
        close();
        return answerOf(headOf(response), bytes, target);
      });
      delay = Math.max(delay, retryAfterMs(answer) ?? 0);
      if (retry >= retries || !isTransient(answer) || delay > MAX_RETRY_AFTER_MS) return answer;
    } catch (error) {
      if (retry >= retries || !(error instanceof TransientError)) throw error;
    }
    target.log.info(`Trying ${target.label} again in ${delay} ms (retry ${retry + 1} of ${retries})`);
    await sleep(delay, undefined, { signal: options.signal }).catch(() => options.signal?.throwIfAborted());
  }
}

/** For event streams: one attempt, whose time-out ends with the headers. The caller must limit how much it keeps. */
export function requestStream(
  target: HttpTarget,
  operation: GraphQLRequest | string,
  options: RequestOptions = {},
): Promise<StreamedAnswer> {
  return attempt(target, operation, options, async (response, close) => {
    const source = decompress(response, target)[Symbol.asyncIterator]();
    // Reading starts now, so that a failure before the caller's first read has a listener.
    const first = source.next();
    const settled = Promise.allSettled([first]);
    async function* chunks(): AsyncGenerator<Buffer> {
      try {
        await settled;
        for (let next = await first; !next.done; next = await source.next()) yield next.value;
        options.signal?.throwIfAborted();
      } catch (error) {
        options.signal?.throwIfAborted();
        throw explainSocketError(error, target);
      } finally {
        close();
      }
    }
    return { ...headOf(response), chunks: chunks() };
  });
}

export function answerOf(head: AnswerHead, bytes: Buffer, target: HttpTarget): Answer {
  return { ...head, bytes, text: decodeWhole(bytes, head.charset, target) };
}

export function retryAfterMs({ headers }: AnswerHead): number | undefined {
  const value = headers["retry-after"]?.trim() ?? "";
  const delay = /^\d+(?:\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(0, delay);
}

/** Runs one exchange and `read` under the time-out. If all goes well, closing the connection is left to `read`. */
async function attempt<T>(
  target: HttpTarget,
  operation: GraphQLRequest | string | undefined,
  { signal, repeatable = false, wanted = "json" }: RequestOptions,
  read: (response: IncomingMessage, close: () => void) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const post = { body: operation === undefined ? undefined : toJson(operation), wanted, repeatable };
  const connection = new AbortController();
  const close = (): void => {
    signal?.removeEventListener("abort", close);
    connection.abort();
  };
  signal?.addEventListener("abort", close);
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(explainTimeout(target)), Math.min(target.timeoutSeconds * 1000, LIMITS.timerMs));
  });
  try {
    const work = exchange(target, post, connection.signal).then((response) => read(response, close));
    const result = await Promise.race([work, timeout]);
    signal?.throwIfAborted();
    return result;
  } catch (error) {
    close();
    signal?.throwIfAborted();
    throw explainSocketError(error, target);
  } finally {
    clearTimeout(timer);
  }
}

function toJson(operation: GraphQLRequest | string): string {
  if (typeof operation === "string") return operation;
  return JSON.stringify({ ...operation, operationName: operation.operationName || undefined });
}

function headOf({ statusCode: status = 0, headers }: IncomingMessage): AnswerHead {
  const type = headers["content-type"] ?? "";
  return { status, headers, mediaType: type.replace(/;.*/s, "").trim().toLowerCase(), charset: charsetIn(type) };
}

/** Some servers refuse an invalid query with 500 and GraphQL errors; asking again would change nothing. */
function isTransient({ status, text }: Answer): boolean {
  return [408, 429, 502, 503, 504].includes(status) || (status === 500 && !/"errors"\s*:/.test(text));
}
