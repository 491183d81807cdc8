/* The text of gqlens-client.ts, which typed calls go through. */

import type { GraphQLResponse, ServerError } from "./decoding";

export type HeaderValues = Record<string, string | undefined>;

/** An object, or any other form that fetch takes: Headers, or pairs of name and value, as in a Map. */
export type HeaderSource =
  Record<string, string | readonly string[] | undefined> | Headers | Iterable<readonly (string | undefined)[]>;

export type ClientOptions = {
  endpoint: string | URL;
  /** A function is called before each attempt, so it can renew a token. */
  headers?: HeaderSource | (() => HeaderSource | Promise<HeaderSource>) | undefined;
  /** How often a failed query is repeated; 2 by default. A mutation never is. */
  retries?: number | undefined;
  /** Milliseconds for each attempt; 30000 by default, and 0 for no limit. */
  timeout?: number | undefined;
  /** By default the global one. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** Throw an ExecutionError when the server reports errors. */
  throwOnErrors?: boolean | undefined;
  /** A client from the graphql-ws package. */
  subscriptions?: SubscriptionClient | undefined;
};

export type Client = Readonly<ClientOptions>;

export type CallOptions<Throws extends boolean = boolean> = {
  /** By default, the one given to setDefaultClient. */
  client?: Client | undefined;
  /** Laid over the client's; undefined removes one. Not for subscriptions. */
  headers?: HeaderSource | undefined;
  /** Ends the call, which throws the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Wins over the client's. With true, the type of data loses its null. */
  throwOnErrors?: Throws | undefined;
};

export type CallResult<T, Throws> = Throws extends true ? GraphQLResponse<T> & { data: T } : GraphQLResponse<T>;

export type CallEvents<T, Throws> = AsyncGenerator<CallResult<T, Throws>, void, undefined>;

export type Payload = { query: string; operationName?: string; variables?: Record<string, unknown> };

export type Sink = { next(event: unknown): void; error(error: unknown): void; complete(): void };

export type SubscriptionClient = {
  subscribe: (payload: Payload, sink: Sink) => () => void;
};

export type Operation<T> = {
  kind: "query" | "mutation" | "subscription";
  name?: string;
  document: string;
  variables?: () => Record<string, unknown>;
  /** Variables that the document does not declare. */
  unsent?: string[];
  decode: (body: unknown) => GraphQLResponse<T>;
};

/** No GraphQL response arrived. `status` is the HTTP status or the WebSocket's close code. */
export class RequestError extends Error {
  readonly reason: "network" | "timeout" | "response";
  readonly status: number | undefined;

  constructor(message: string, reason: "network" | "timeout" | "response", status: number | undefined, cause: unknown) {
    super(message);
    this.name = "RequestError";
    this.reason = reason;
    this.status = status;
    if (cause !== undefined) Object.assign(this, { cause });
  }
}

/** The server reported errors, and `throwOnErrors` is set. `data` is the partial result. */
export class ExecutionError extends Error {
  readonly errors: ServerError[];
  readonly data: unknown;

  constructor(message: string, errors: ServerError[], data: unknown) {
    super(message);
    this.name = "ExecutionError";
    this.errors = errors;
    this.data = data;
  }
}

let defaultClient: Client | undefined;

export function createClient(options: ClientOptions): Client {
  const { endpoint, retries = 0, timeout = 0 } = options;
  if (!endpoint) throw new TypeError("createClient needs an endpoint: the address of a GraphQL server.");
  if (/^\w+:\/\/[^/?#]*@/.test(String(endpoint))) {
    throw new TypeError("The endpoint holds a user name or password. Send them in headers instead.");
  }
  if (!Number.isInteger(retries) || retries < 0) throw new TypeError("retries must be a whole number, 0 or more.");
  if (!(timeout >= 0)) throw new TypeError("timeout must be a number of milliseconds, or 0 for no limit.");
  return Object.freeze({ ...options });
}

/** Sets the client for every call that is given none. Call it once, at start-up. */
export function setDefaultClient(client: Client): void {
  defaultClient = client;
}

function clientFor(options: CallOptions): Client {
  const client = options.client ?? defaultClient;
  if (client) return client;
  throw new Error("There is no client. Call setDefaultClient(createClient({ endpoint })) first, or pass { client }.");
}

export async function callOperation<T, Throws extends boolean>(
  options: CallOptions<Throws>,
  operation: Operation<T>,
): Promise<CallResult<T, Throws>> {
  const client = clientFor(options);
  const body = JSON.stringify(payloadOf(operation));
  // A mutation that seemed to fail may still have been carried out.
  const retries = operation.kind === "query" ? (client.retries ?? 2) : 0;
  for (let attempt = 0; ; attempt++) {
    const answer = await post(client, options, body);
    const delay = attempt < retries ? retryDelay(answer, attempt) : undefined;
    if (delay !== undefined) await pause(delay, options.signal);
    else if (answer instanceof RequestError) throw answer;
    else return resultOf(client, options, operation, parseAnswer(client, answer.response, answer.text));
  }
}

function payloadOf(operation: Operation<unknown>): Payload {
  const { document, name, unsent = [] } = operation;
  const variables = operation.variables && { ...operation.variables() };
  if (variables) for (const key of unsent) delete variables[key];
  return {
    query: document,
    ...(name ? { operationName: name } : {}),
    ...(variables ? { variables } : {}),
  };
}

function resultOf<T, Throws extends boolean>(
  client: Client,
  options: CallOptions<Throws>,
  operation: Operation<T>,
  body: unknown,
): CallResult<T, Throws> {
  const result = operation.decode(body);
  if (result.errors && (options.throwOnErrors ?? client.throwOnErrors)) {
    const messages = result.errors.map((error) => error.message).join("\n");
    const subject = operation.name ?? `The ${operation.kind}`;
    throw new ExecutionError(`${subject} failed: ${messages}`, result.errors, result.data);
  }
  return result as CallResult<T, Throws>;
}

/** A query string may hold a key. */
function labelOf(client: Client): string {
  return String(client.endpoint).replace(/[?#].*/, "");
}

function describe(client: Client, error: unknown): string {
  const { message, cause } = Object(error);
  const text = Object(cause).message || Object(cause).code || message || "the connection failed";
  return String(text).split(String(client.endpoint)).join(labelOf(client));
}

function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason ?? new Error("The call was aborted.");
}

/** One attempt. A failure that another attempt might mend is returned, not thrown. */
async function post(
  client: Client,
  options: CallOptions,
  body: string,
): Promise<{ response: Response; text: string } | RequestError> {
  const { signal } = options;
  const { timeout = 30000, fetch: send = fetch } = client;
  const shared = typeof client.headers === "function" ? await client.headers() : client.headers;
  const headers = headersOf(shared, options.headers);
  throwIfAborted(signal);
  const controller = new AbortController();
  const abort = () => controller.abort();
  const timer = timeout > 0 && timeout < 2 ** 31 ? setTimeout(abort, timeout) : undefined;
  signal?.addEventListener("abort", abort);
  try {
    // A redirect would carry the headers to an address that was never meant to have them.
    const response = await send(String(client.endpoint), {
      method: "POST",
      headers,
      body,
      redirect: "manual",
      signal: controller.signal,
    });
    return { response, text: await textOf(response) };
  } catch (error) {
    throwIfAborted(signal);
    const label = labelOf(client);
    return controller.signal.aborted
      ? new RequestError(`${label} did not answer within ${timeout} ms.`, "timeout", undefined, undefined)
      : new RequestError(`${label} could not be reached: ${describe(client, error)}`, "network", undefined, error);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

/** fetch's own text() takes every answer for UTF-8. */
async function textOf(response: Response): Promise<string> {
  // A stand-in for fetch may give no headers.
  const charset = /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(response.headers?.get("content-type") ?? "")?.[1];
  if (!charset || /^utf-?8$/i.test(charset)) return response.text();
  const bytes = new Uint8Array(await response.arrayBuffer());
  const isBigEndian = /^utf-16$/i.test(charset) && (bytes[0] === 0 || bytes[0] === 0xfe);
  // Some servers call any text Latin-1, and Latin-1 with accents is hardly ever valid UTF-8 by chance.
  const asUtf8 = new TextDecoder().decode(bytes);
  if (/^(?:iso-8859-1|latin1|windows-1252|us-ascii)$/i.test(charset) && !asUtf8.includes("\ufffd")) return asUtf8;
  try {
    // Without stream, some releases of Node misread the euro sign.
    return new TextDecoder(isBigEndian ? "utf-16be" : charset).decode(bytes, { stream: true });
  } catch (error) {
    // An unknown charset does no harm where the text is valid as UTF-8.
    if (asUtf8.includes("\ufffd")) throw error;
    return asUtf8;
  }
}

function headersOf(shared: HeaderSource | undefined, own: HeaderSource | undefined): Record<string, string> {
  const headers: Record<string, string> = {
    accept: "application/graphql-response+json, application/json;q=0.9",
    "content-type": "application/json",
  };
  for (const [name, value] of [...headersIn(shared), ...headersIn(own)]) {
    if (value === undefined) delete headers[name];
    else headers[name] = value;
  }
  return headers;
}

/** With names in lower case. A name that a list repeats gets all its values, as in fetch. */
function headersIn(source: HeaderSource | undefined): [string, string | undefined][] {
  if (!source) return [];
  const isList = Symbol.iterator in Object(source);
  const pairs: unknown[] = isList ? Array.from(source as Iterable<unknown>) : Object.entries(source);
  const found: Map<string, string | undefined> = new Map();
  const misuse = "headers must be an object, a Headers, or pairs of name and value.";
  if (typeof source !== "object" || source instanceof Promise) throw new TypeError(misuse);
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) throw new TypeError(misuse);
    const [name, value] = pair;
    // The messages from fetch would show the value.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw new TypeError("A header's name holds a character that HTTP forbids.");
    if (typeof value === "function" || value instanceof Promise) {
      throw new TypeError(`The ${name} header must be text. To compute it, make the client's headers a function.`);
    }
    if (/[^\t -~\x80-\xff]/.test(String(value).trim())) {
      throw new TypeError(`The ${name} header holds a character that HTTP forbids.`);
    }
    const key = String(name).toLowerCase();
    const earlier = (isList && found.get(key)) || [];
    const joined = [earlier, value].flat().join(key === "cookie" ? "; " : ", ");
    found.set(key, value === undefined || value === null ? undefined : joined);
  }
  return Array.from(found);
}

/** Milliseconds until the next attempt; undefined where there should be none. */
function retryDelay(answer: { response: Response; text: string } | RequestError, attempt: number): number | undefined {
  const backOff = Math.min(200 * 2 ** attempt, 10000) * (0.5 + Math.random() / 2);
  if (answer instanceof RequestError) return backOff;
  if (![408, 429, 500, 502, 503, 504].includes(answer.response.status)) return undefined;
  const header = answer.response.headers.get("retry-after") ?? "";
  const asked = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  if (Number.isNaN(asked)) return backOff;
  return asked > 60000 ? undefined : Math.max(asked, 0);
}

async function pause(delay: number, signal: AbortSignal | undefined): Promise<void> {
  throwIfAborted(signal);
  await new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve(undefined);
    };
    const timer = setTimeout(end, delay);
    signal?.addEventListener("abort", end);
  });
  throwIfAborted(signal);
}

/** GraphQL errors count as a response under any status. */
function parseAnswer(client: Client, response: Response, text: string): unknown {
  const { ok, status, type } = response;
  let cause: unknown;
  try {
    const body = Object(JSON.parse(text));
    if ((ok && "data" in body) || (Array.isArray(body.errors) && body.errors.length > 0)) return body;
  } catch (error) {
    cause = error;
  }
  const what =
    type === "opaqueredirect" || (status >= 300 && status < 400)
      ? "a redirect. Set the endpoint to the final address"
      : status === 401 || status === 403
        ? "a refusal. Check the credentials in headers"
        : `${response.headers.get("content-type") ?? "a body"} that is not a GraphQL response`;
  const message = `${labelOf(client)} answered with status ${status} and ${what}.`;
  throw new RequestError(message, "response", status, cause);
}

export async function* subscribeToOperation<T, Throws extends boolean>(
  options: CallOptions<Throws>,
  operation: Operation<T>,
): CallEvents<T, Throws> {
  const client = clientFor(options);
  const { signal } = options;
  if (!client.subscriptions) {
    throw new Error("Subscriptions need a graphql-ws client. Pass one to createClient as subscriptions.");
  }
  throwIfAborted(signal);
  const events: unknown[] = [];
  const state: { isOver: boolean; failure?: RequestError; wake?: (value?: unknown) => void } = { isOver: false };
  const end = () => {
    state.isOver = true;
    state.wake?.();
  };
  const dispose = client.subscriptions.subscribe(payloadOf(operation), {
    next(event) {
      events.push(event);
      state.wake?.();
    },
    error(error) {
      // The server's GraphQL errors come as a list; anything else is about the connection.
      if (Array.isArray(error)) events.push({ errors: error });
      else state.failure = connectionError(client, error);
      end();
    },
    complete: end,
  });
  const abort = () => {
    dispose();
    end();
  };
  signal?.addEventListener("abort", abort);
  try {
    for (;;) {
      throwIfAborted(signal);
      if (events.length > 0) yield resultOf(client, options, operation, events.shift());
      else if (state.failure) throw state.failure;
      else if (state.isOver) return;
      else {
        await new Promise((resolve) => {
          state.wake = resolve;
        });
      }
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    if (!signal?.aborted) dispose();
  }
}

function connectionError(client: Client, error: unknown): RequestError {
  const { code, reason } = Object(error);
  const status = typeof code === "number" ? code : undefined;
  const detail = status === undefined ? describe(client, error) : `closed with code ${status} ${reason ?? ""}`.trim();
  return new RequestError(`The subscription lost its connection: ${detail}`, "network", status, error);
}
