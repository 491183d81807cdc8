import { indent, type Member, type Syntax } from "./syntax";

export const HEADERS = "HeaderValues";

/** The types and error classes of the generated client. */
export function clientTypes(s: Syntax): string[] {
  const option = (key: string, type: string, doc: string): Member => ({
    key,
    type: `${type} | undefined`,
    optional: true,
    doc: [doc],
  });
  const payload = "{ query: string; operationName?: string; variables?: Record<string, unknown> }";
  const sink = "{ next(event: unknown): void; error(error: unknown): void; complete(): void }";
  const result = "Throws extends true ? GraphQLResponse<T> & { data: T } : GraphQLResponse<T>";
  return [
    s.alias(HEADERS, [], [{ type: "Record<string, string | undefined>" }]),
    s.record(
      "ClientOptions",
      [],
      [
        { key: "endpoint", type: "string | URL" },
        option(
          "headers",
          `${HEADERS} | (() => ${HEADERS} | Promise<${HEADERS}>)`,
          "A function is called before each attempt, so it can renew a token.",
        ),
        option("retries", "number", "How often a failed query is repeated; 2 by default. A mutation never is."),
        option("timeout", "number", "Milliseconds for each attempt; 30000 by default, and 0 for no limit."),
        option("fetch", "((url: string, init: RequestInit) => Promise<Response>)", "By default the global one."),
        option("throwOnErrors", "boolean", "Throw an ExecutionError when the server reports errors."),
        option("subscriptions", "SubscriptionClient", "A client from the graphql-ws package."),
      ],
    ),
    s.alias("Client", [], [{ type: "Readonly<ClientOptions>" }]),
    s.record(
      "CallOptions",
      [],
      [
        option("client", "Client", "By default, the one given to setDefaultClient."),
        option("headers", HEADERS, "Laid over the client's; undefined removes one. Not for subscriptions."),
        option("signal", "AbortSignal", "Ends the call, which throws the signal's reason."),
        option("throwOnErrors", "Throws", "Wins over the client's. With true, the type of data loses its null."),
      ],
      s.typed ? "Throws extends boolean = boolean" : "{boolean} [Throws=boolean]",
    ),
    s.alias("CallResult", [], [{ type: result }], "T, Throws"),
    s.alias("CallEvents", [], [{ type: "AsyncGenerator<CallResult<T, Throws>, void, undefined>" }], "T, Throws"),
    s.alias("Payload", [], [{ type: payload }]),
    s.alias("Sink", [], [{ type: sink }]),
    s.record("SubscriptionClient", [], [{ key: "subscribe", type: `(payload: Payload, sink: Sink) => () => void` }]),
    s.record(
      "Operation",
      [],
      [
        { key: "kind", type: '"query" | "mutation" | "subscription"' },
        { key: "name", type: "string", optional: true },
        { key: "document", type: "string" },
        { key: "variables", type: "() => Record<string, unknown>", optional: true },
        { key: "decode", type: "(body: unknown) => GraphQLResponse<T>" },
      ],
      "T",
    ),
    errorClass(
      s,
      "RequestError",
      "No GraphQL response arrived. `status` is the HTTP status or the WebSocket's close code.",
      {
        reason: '"network" | "timeout" | "response"',
        status: "number | undefined",
        cause: "unknown",
      },
    ),
    errorClass(
      s,
      "ExecutionError",
      "The server reported errors, and `throwOnErrors` is set. `data` is the partial result.",
      {
        errors: "ServerError[]",
        data: "unknown",
      },
    ),
  ];
}

function errorClass(s: Syntax, name: string, doc: string, fields: Record<string, string>): string {
  const params = Object.entries({ message: "string", ...fields });
  // Declaring `cause` needs `override` under some libraries and refuses it under others.
  const own = Object.entries(fields).filter(([key]) => key !== "cause");
  const head = s.typed
    ? [...own.map(([key, type]) => `readonly ${key}: ${type};`), ""]
    : ["/**", ...params.map(([key, type]) => ` * @param {${type}} ${key}`), " */"];
  const body = [
    "super(message);",
    `this.name = "${name}";`,
    ...own.map(([key]) => `this.${key} = ${key};`),
    ...("cause" in fields ? ["if (cause !== undefined) Object.assign(this, { cause });"] : []),
  ];
  const list = params.map(([key, type]) => (s.typed ? `${key}: ${type}` : key)).join(", ");
  const members = [...head, `constructor(${list}) {`, ...indent(body), "}"];
  return [`/** ${doc} */`, `export class ${name} extends Error {`, ...indent(members), "}"].join("\n");
}
