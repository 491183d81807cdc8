import { headerLine } from "../../header";
import { clientTypes, HEADERS } from "./client-types";
import { bracketed, type Language, quote, type Signature, Syntax } from "./syntax";

/** The file that typed calls go through. `runtime` is how it imports the decoders' helpers, of which it needs only types. */
export function printClient(language: Language, name: string, runtime: string): string {
  const s = new Syntax(language);
  const imports = s.typed
    ? `import type { GraphQLResponse, ServerError } from ${quote(runtime)};`
    : `/** @import { GraphQLResponse, ServerError } from ${quote(runtime)} */`;
  const head = `// ${headerLine(name)}\n/* eslint-disable */\n${imports}`;
  return `${[head, ...clientTypes(s), ...setUp(s), ...calls(s), ...http(s), ...subscriptions(s)].join("\n\n")}\n`;
}

const CALL = { options: "CallOptions<Throws>", operation: "Operation<T>" };

function callGenerics(s: Syntax): string {
  return s.typed ? "T, Throws extends boolean" : "T\n@template {boolean} Throws";
}

function define(s: Syntax, signature: Signature, body: string, keyword = "function"): string {
  const params = Object.entries(signature.params).map(([name, type]) => (s.typed ? `${name}: ${type}` : name));
  const text = s
    .function(signature, [body])
    .replace(/^(export )?function([^(]*)\([^)]*(.*)/m, (_all, exported = "", name, rest) =>
      bracketed(`${exported}${keyword}${name}(`, params, rest),
    );
  return text.replace(/^@template/m, " * $&");
}

function setUp(s: Syntax): string[] {
  return [
    s.variable("let defaultClient", "Client | undefined"),
    define(
      s,
      { name: "createClient", exported: true, params: { options: "ClientOptions" }, returns: "Client" },
      `const { endpoint, retries = 0, timeout = 0 } = options;
if (!endpoint) throw new TypeError("createClient needs an endpoint: the address of a GraphQL server.");
if (/^\\w+:\\/\\/[^/?#]*@/.test(String(endpoint))) {
  throw new TypeError("The endpoint holds a user name or password. Send them in headers instead.");
}
if (!Number.isInteger(retries) || retries < 0) throw new TypeError("retries must be a whole number, 0 or more.");
if (!(timeout >= 0)) throw new TypeError("timeout must be a number of milliseconds, or 0 for no limit.");
return Object.freeze({ ...options });`,
    ),
    define(
      s,
      {
        name: "setDefaultClient",
        doc: "Sets the client for every call that is given none. Call it once, at start-up.",
        exported: true,
        params: { client: "Client" },
        returns: "void",
      },
      "defaultClient = client;",
    ),
    define(
      s,
      { name: "clientFor", params: { options: "CallOptions" }, returns: "Client" },
      `const client = options.client ?? defaultClient;
if (client) return client;
throw new Error("There is no client. Call setDefaultClient(createClient({ endpoint })) first, or pass { client }.");`,
    ),
  ];
}

function calls(s: Syntax): string[] {
  const generic = callGenerics(s);
  return [
    define(
      s,
      { name: "callOperation", exported: true, generic, params: CALL, returns: "Promise<CallResult<T, Throws>>" },
      `const client = clientFor(options);
const body = JSON.stringify(payloadOf(operation));
// A mutation that seemed to fail may still have been carried out.
const retries = operation.kind === "query" ? (client.retries ?? 2) : 0;
for (let attempt = 0; ; attempt++) {
  const answer = await post(client, options, body);
  const delay = attempt < retries ? retryDelay(answer, attempt) : undefined;
  if (delay !== undefined) await pause(delay, options.signal);
  else if (answer instanceof RequestError) throw answer;
  else return resultOf(client, options, operation, parseAnswer(client, answer.response, answer.text));
}`,
      "async function",
    ),
    define(
      s,
      { name: "payloadOf", params: { operation: "Operation<unknown>" }, returns: "Payload" },
      `const { document, name, variables } = operation;
return {
  query: document,
  ...(name ? { operationName: name } : {}),
  ...(variables ? { variables: variables() } : {}),
};`,
    ),
    define(
      s,
      {
        name: "resultOf",
        generic,
        params: { client: "Client", ...CALL, body: "unknown" },
        returns: "CallResult<T, Throws>",
      },
      `const result = operation.decode(body);
if (result.errors && (options.throwOnErrors ?? client.throwOnErrors)) {
  const messages = result.errors.map((error) => error.message).join("\\n");
  const subject = operation.name ?? \`The \${operation.kind}\`;
  throw new ExecutionError(\`\${subject} failed: \${messages}\`, result.errors, result.data);
}
return ${s.cast("result", "CallResult<T, Throws>")};`,
    ),
    define(
      s,
      { name: "labelOf", doc: "A query string may hold a key.", params: { client: "Client" }, returns: "string" },
      'return String(client.endpoint).replace(/[?#].*/, "");',
    ),
    define(
      s,
      { name: "describe", params: { client: "Client", error: "unknown" }, returns: "string" },
      `const { message, cause } = Object(error);
const text = Object(cause).message || Object(cause).code || message || "the connection failed";
return String(text).split(String(client.endpoint)).join(labelOf(client));`,
    ),
    define(
      s,
      { name: "throwIfAborted", params: { signal: "AbortSignal | undefined" }, returns: "void" },
      'if (signal?.aborted) throw signal.reason ?? new Error("The call was aborted.");',
    ),
  ];
}

function http(s: Syntax): string[] {
  const answer = "{ response: Response; text: string } | RequestError";
  return [
    define(
      s,
      {
        name: "post",
        doc: "One attempt. A failure that another attempt might mend is returned, not thrown.",
        params: { client: "Client", options: "CallOptions", body: "string" },
        returns: `Promise<${answer}>`,
      },
      `const { signal } = options;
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
  return { response, text: await response.text() };
} catch (error) {
  throwIfAborted(signal);
  const label = labelOf(client);
  return controller.signal.aborted
    ? new RequestError(\`\${label} did not answer within \${timeout} ms.\`, "timeout", undefined, undefined)
    : new RequestError(\`\${label} could not be reached: \${describe(client, error)}\`, "network", undefined, error);
} finally {
  clearTimeout(timer);
  signal?.removeEventListener("abort", abort);
}`,
      "async function",
    ),
    define(
      s,
      {
        name: "headersOf",
        params: { shared: `${HEADERS} | undefined`, own: `${HEADERS} | undefined` },
        returns: "Record<string, string>",
      },
      `${s.variable("const headers", "Record<string, string>", '{\n  accept: "application/graphql-response+json, application/json;q=0.9",\n  "content-type": "application/json",\n}')}
for (const [name, value] of [...Object.entries(shared ?? {}), ...Object.entries(own ?? {})]) {
  // The message from fetch would show the value.
  if (/[^\\t -~\\x80-\\xff]/.test(String(value).trim())) {
    throw new TypeError(\`The \${name} header holds a character that HTTP forbids.\`);
  }
  if (value === undefined) delete headers[name.toLowerCase()];
  else headers[name.toLowerCase()] = value;
}
return headers;`,
    ),
    define(
      s,
      {
        name: "retryDelay",
        doc: "Milliseconds until the next attempt; undefined where there should be none.",
        params: { answer, attempt: "number" },
        returns: "number | undefined",
      },
      `const backOff = Math.min(200 * 2 ** attempt, 10000) * (0.5 + Math.random() / 2);
if (answer instanceof RequestError) return backOff;
if (![408, 429, 500, 502, 503, 504].includes(answer.response.status)) return undefined;
const header = answer.response.headers.get("retry-after") ?? "";
const asked = /^\\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
if (Number.isNaN(asked)) return backOff;
return asked > 60000 ? undefined : Math.max(asked, 0);`,
    ),
    define(
      s,
      { name: "pause", params: { delay: "number", signal: "AbortSignal | undefined" }, returns: "Promise<void>" },
      `throwIfAborted(signal);
await new Promise((resolve) => {
  const end = () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
    resolve(undefined);
  };
  const timer = setTimeout(end, delay);
  signal?.addEventListener("abort", end);
});
throwIfAborted(signal);`,
      "async function",
    ),
    define(
      s,
      {
        name: "parseAnswer",
        doc: "GraphQL errors count as a response under any status.",
        params: { client: "Client", response: "Response", text: "string" },
        returns: "unknown",
      },
      `const { ok, status, type } = response;
let cause;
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
      : \`\${response.headers.get("content-type") ?? "a body"} that is not a GraphQL response\`;
const message = \`\${labelOf(client)} answered with status \${status} and \${what}.\`;
throw new RequestError(message, "response", status, cause);`,
    ),
  ];
}

function subscriptions(s: Syntax): string[] {
  return [
    define(
      s,
      {
        name: "subscribeToOperation",
        exported: true,
        generic: callGenerics(s),
        params: CALL,
        returns: "CallEvents<T, Throws>",
      },
      `const client = clientFor(options);
const { signal } = options;
if (!client.subscriptions) {
  throw new Error("Subscriptions need a graphql-ws client. Pass one to createClient as subscriptions.");
}
throwIfAborted(signal);
${s.variable("const events", "unknown[]", "[]")}
${s.variable("const state", "{ isOver: boolean; failure?: RequestError; wake?: (value?: unknown) => void }", "{ isOver: false }")}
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
    else await new Promise((resolve) => (state.wake = resolve));
  }
} finally {
  signal?.removeEventListener("abort", abort);
  if (!signal?.aborted) dispose();
}`,
      "async function*",
    ),
    define(
      s,
      { name: "connectionError", params: { client: "Client", error: "unknown" }, returns: "RequestError" },
      `const { code, reason } = Object(error);
const status = typeof code === "number" ? code : undefined;
const detail = status === undefined ? describe(client, error) : \`closed with code \${status} \${reason ?? ""}\`.trim();
return new RequestError(\`The subscription lost its connection: \${detail}\`, "network", status, error);`,
    ),
  ];
}
