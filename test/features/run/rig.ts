import { text } from "node:stream/consumers";
import { buildSchema, execute, subscribe } from "graphql";
import { createHandler } from "graphql-sse/lib/use/http";
import { useServer } from "graphql-ws/use/ws";
import { SubscriptionServer } from "subscriptions-transport-ws";
import { expect, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { relativePath } from "../../../server/base/paths";
import { chooseEndpoint, pickOperation, prepareOperation, runOperation } from "../../../server/features/run";
import { fixture } from "../../support/fixture";
import { startHttp, startYoga } from "../../support/servers";

export const SDL = `
scalar Big
enum Shelf { NEW USED }
input Filter { shelf: Shelf!  title: String  not: Filter }
input Key @oneOf { self: Key  id: ID }
type Book { id: ID!  title: String!  blurb: String  tags: [String!]! }
type Query { books(first: Int, filter: Filter, key: Key): [Book!]!  echo(big: Big): Big }
type Mutation { rate(stars: Int!): Int }
type Subscription { tick(upTo: Int! = 1000000, hang: Boolean! = false): Int!  refused: Int }
`;

/** An executable schema. `live.size` is the number of subscriptions that the server is still feeding. */
export function shop(extra = "") {
  const schema = buildSchema(SDL + extra);
  const live = new Set();
  const fail = (message) => () => {
    throw new Error(message);
  };
  schema.getQueryType().getFields().books.resolve = () => [
    { id: "1", title: "Emma", blurb: fail("No blurb."), tags: ["old", "long"] },
  ];
  schema.getMutationType().getFields().rate.resolve = (_, { stars }) => stars;
  const { tick, refused } = schema.getSubscriptionType().getFields();
  refused.subscribe = fail("Not for you.");
  tick.subscribe = (_, { upTo, hang }) => {
    let count = 0;
    const ended = deferred();
    const iterator = {
      [Symbol.asyncIterator]: () => iterator,
      async next() {
        await new Promise(setImmediate);
        if (count < upTo && live.has(iterator)) return { value: { tick: ++count }, done: false };
        if (hang) await ended.promise;
        return iterator.return();
      },
      async return() {
        live.delete(iterator);
        ended.resolve();
        return { done: true };
      },
    };
    live.add(iterator);
    return iterator;
  };
  return { schema, live };
}

function deferred() {
  let resolve: (value?: unknown) => void;
  const promise = new Promise((done) => {
    resolve = done;
  });
  return { promise, resolve };
}

export async function closing(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

/** Gives each answer in turn, and the last one ever after. `bodies` are the requests' texts. */
export async function scripted(...answers) {
  const bodies = [];
  const server = await closing(
    startHttp(async (request, response) => {
      bodies.push(await text(request));
      const answer = answers[Math.min(bodies.length, answers.length) - 1];
      if (typeof answer === "function") return answer(request, response);
      const [status, body, headers] = typeof answer === "string" ? [200, answer] : answer;
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(body);
    }),
  );
  return { ...server, bodies };
}

export const notFound = (_, response) => response.writeHead(404).end();

/** Each real server library, with the protocol that it speaks. `onConnect` gets the connection parameters. */
export const TRANSPORTS = {
  "graphql-ws": {
    protocol: "graphql-transport-ws",
    async start(schema, { onConnect = () => true, listen } = {}) {
      const http = await closing(startHttp(notFound, listen));
      const options = { schema, onConnect: (context) => onConnect(context.connectionParams, context.extra.request) };
      const webSockets = new WebSocketServer({ server: http.server });
      useServer(options, webSockets);
      return { ...http, webSockets };
    },
  },
  "subscriptions-transport-ws": {
    protocol: "graphql-ws",
    async start(schema, { onConnect = () => true, listen } = {}) {
      const http = await closing(startHttp(notFound, listen));
      const options = { schema, execute, subscribe, onConnect: (params, _, { request }) => onConnect(params, request) };
      SubscriptionServer.create({ ...options, keepAlive: 5 }, { server: http.server });
      return http;
    },
  },
  "graphql-sse": {
    protocol: "sse",
    start(schema, { listen } = {}) {
      const handle = createHandler({ schema });
      return closing(
        startHttp((request, response) => handle(request, response).catch(() => response.destroy()), listen),
      );
    },
  },
  "graphql-yoga": {
    protocol: "sse",
    start: (schema, { listen } = {}) => closing(startYoga(schema, { maskedErrors: false }, listen)),
  },
};

export const config = (endpoint, rest = {}) =>
  JSON.stringify({ schema: "schema.graphql", extensions: { endpoints: { default: endpoint } }, ...rest });

/** A project whose operation is in q.ts, or is `files` itself. */
export async function project(files, endpoint = "http://127.0.0.1:1/graphql", settings = {}) {
  const sources = typeof files === "string" ? { "q.ts": `const q = gql\`${files}\`;` } : files;
  const all = { "schema.graphql": SDL, ".graphqlrc.json": config(endpoint), ...sources };
  const rig = await fixture(all, settings);
  const file = rig.file("q.ts");
  const prepare = (label) => prepareOperation(rig.workspace, file, pickOperation(file, label).label);
  const show = ({ path, start, end }) =>
    `${relativePath(rig.root, path)}:${start} ${rig.workspace.textOf(path).slice(start, end)}`;
  const stream = (options = {}, platform = rig.workspace.platform) => {
    const { operation, problems } = prepare();
    expect(problems).toBeUndefined();
    return runOperation(platform, operation, chooseEndpoint(file.project, options.endpoint).endpoint, options);
  };
  return {
    ...rig,
    project: file.project,
    prepare,
    stream,
    show,
    /** What `show` gives for the last `word` in a file. */
    at: (name, word) => `${name}:${all[name].lastIndexOf(word)} ${word}`,
    async run({ onEvent, ...options } = {}, platform = undefined) {
      const events = [];
      for await (const event of stream(options, platform)) {
        events.push(event);
        await onEvent?.(event);
      }
      const results = events.filter(({ type }) => type === "result");
      return { events, results, result: results[0], lines: results.map(({ line }) => line), end: events.at(-1) };
    },
  };
}
