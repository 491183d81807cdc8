import { once } from "node:events";
import { createServer, type RequestListener, request } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect, type Socket } from "node:net";
import { text } from "node:stream/consumers";
import type { GraphQLSchema } from "graphql";
import { createHandler } from "graphql-http/lib/use/http";

export interface ListenOptions {
  host?: string;
  port?: number;
  /** From `createAuthority().issue(...)`. */
  tls?: { key: string; cert: string };
}

/** Serves `handler` on loopback and records the requests. `server` is there for upgrades. */
export async function startHttp(handler: RequestListener, { host = "127.0.0.1", port = 0, tls }: ListenOptions = {}) {
  const requests: { url?: string; headers: Record<string, unknown> }[] = [];
  const sockets = new Set<Socket>();
  const server = tls ? createTlsServer(tls) : createServer();
  server.on("connection", (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  server.on("request", ({ url, headers }) => requests.push({ url, headers })).on("request", handler);
  await once(server.listen(port, host), "listening");
  const bound: number = server.address().port;
  const origin = `${tls ? "https" : "http"}://${host.includes(":") ? `[${host}]` : host}:${bound}`;
  const close = async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of sockets) socket.destroy();
    await closed;
  };
  return { url: `${origin}/graphql`, origin, port: bound, server, requests, sockets, close };
}

export function startGraphqlHttp(schema: GraphQLSchema, handlerOptions = {}, listen?: ListenOptions) {
  return startHttp(createHandler({ schema, ...handlerOptions }), listen);
}

export async function startYoga(schema: GraphQLSchema, yogaOptions = {}, listen?: ListenOptions) {
  const { createYoga } = await import("graphql-yoga");
  return startHttp(createYoga({ schema, logging: false, ...yogaOptions }), listen);
}

export async function startApollo(schema: GraphQLSchema, apolloOptions = {}, listen?: ListenOptions) {
  const library = { ...(await import("@apollo/server")), ...(await import("@apollo/server/plugin/disabled")) };
  return serveApollo(library, { schema, ...apolloOptions }, listen);
}

/** `library` holds the exports of some release of Apollo Server. `types` are the media types of its answers. */
export async function serveApollo(library, apolloOptions, listen?: ListenOptions) {
  const { ApolloServer, HeaderMap, ApolloServerPluginUsageReportingDisabled } = library;
  const types: string[] = [];
  const plugins = [ApolloServerPluginUsageReportingDisabled()];
  const apollo = new ApolloServer({ plugins, stopOnTerminationSignals: false, ...apolloOptions });
  await apollo.start();
  const http = await startHttp(async (incoming, response) => {
    const body = JSON.parse(await text(incoming));
    const answer = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: "POST",
        headers: new HeaderMap(Object.entries(incoming.headers)),
        search: "",
        body,
      },
      context: async () => ({}),
    });
    response.writeHead(answer.status ?? 200, Object.fromEntries(answer.headers));
    types.push(answer.headers.get("content-type"));
    for await (const chunk of answer.body.asyncIterator ?? []) response.write(chunk);
    response.end(answer.body.string);
  }, listen);
  return { ...http, types, close: () => Promise.all([http.close(), apollo.stop()]) };
}

/** A forwarding and tunnelling proxy that reaches 127.0.0.1 only, whatever host is asked for. */
export async function startProxy({ login, ...listen }: ListenOptions & { login?: string } = {}) {
  const isAllowed = ({ headers }) => !login || headers["proxy-authorization"] === `Basic ${btoa(login)}`;
  const proxy = await startHttp((incoming, response) => {
    if (!isAllowed(incoming)) return response.writeHead(407).end();
    const { port, pathname, search } = new URL(incoming.url);
    const { "proxy-authorization": _, ...headers } = incoming.headers;
    const onward = request({ host: "127.0.0.1", port, path: pathname + search, method: incoming.method, headers });
    onward.on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
    incoming.pipe(onward.on("error", () => response.writeHead(502).end()));
  }, listen);
  proxy.server.on("connect", (incoming, socket) => {
    proxy.requests.push({ url: incoming.url, headers: incoming.headers });
    socket.on("error", () => socket.destroy());
    if (!isAllowed(incoming)) return socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
    const onward = connect(Number(incoming.url.split(":").at(-1)), "127.0.0.1", () => {
      socket.write("HTTP/1.1 200 Connection Established\r\n\r\n");
      socket.pipe(onward).pipe(socket);
    });
    onward.on("error", () => socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n"));
    socket.on("close", () => onward.destroy());
  });
  return proxy;
}

/** The address of a server that has just stopped. */
export async function stoppedServer() {
  const { close, url, origin, port } = await startHttp((_, response) => response.end());
  await close();
  return { url, origin, port };
}
