import { useServer } from "graphql-ws/use/ws";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { closing } from "../codegen/clients/rig";
import { startHttp } from "../support/servers";
import { bookshop, bundle, PRINTED, project, SOLD, typeErrors } from "./rig";

const OPERATIONS = `
  query Books($range: Range, $day: Day, $least: Big) { books(range: $range, day: $day, least: $least) { id ...Facts } }
  fragment Facts on Book { title shelf printedAt copies }
  query Notes { books { id note printedAt soldAt } }
  query Late { books { id printedAt ... @defer { soldAt } } }
  query Flow { books @stream(initialCount: 1) { id soldAt } }
  query Hits { hits { ... on Book { id title } ... on Film { id shownAt } } }
  mutation Add($at: Instant!) { add(at: $at) { id printedAt } }
  subscription Added($since: Instant!) { added(since: $since) { id printedAt } }`;

const EXPORTS = `export * as documents from "./src/books.documents";
  export * as twin from "./src/twin.documents";
  export { findDecoder } from "./src/gqlens-operations";
  import { createClient } from "graphql-ws";`;

/** Each gives `connect`, whose `run` resolves to the last result as { data, error }. */
const apollo = (version) => `${EXPORTS}
  import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client/core";
  import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
  ${version === 4 ? 'import * as formats from "@apollo/client/incremental"; import { LocalState } from "@apollo/client/local-state";' : ""}
  import { decoderLink } from "./src/gqlens-apollo";
  export { packCache, unpackCache } from "./src/gqlens-apollo";
  export { gql } from "@apollo/client/core";
  export * as local from "./src/local.documents";
  export function connect(uri, { socket, format = "Defer20220824Handler", dataMasking, ...options } = {}) {
    const last = socket ? new GraphQLWsLink(createClient(socket)) : new HttpLink({ uri });
    const cache = new InMemoryCache({ typePolicies: { Query: { fields: { isOpen: () => true } } } });
    const client = new ApolloClient({
      link: ApolloLink.from([decoderLink(options), last]), cache, dataMasking,
      ${version === 4 ? "incrementalHandler: new formats[format](), localState: new LocalState()" : ""}
    });
    const outcome = ({ data, error, errors }) => ({ data, error: error?.message ?? errors?.map((each) => each.message).join() });
    const failure = (error) => ({ error: error.message });
    return {
      cache,
      run: (query, variables, isFresh) => client
        .query({ query, variables, errorPolicy: "all", fetchPolicy: isFresh ? "network-only" : "cache-first" })
        .then(outcome, failure),
      mutate: (mutation, variables) => client.mutate({ mutation, variables }).then(outcome, failure),
      watch: (query, next) => client.watchQuery({ query, fetchPolicy: "network-only" })
        .subscribe({ next: (result) => next(outcome(result)), error: (error) => next(failure(error)) }),
      listen: (query, variables, next) => client.subscribe({ query, variables }).subscribe((result) => next(outcome(result))),
    };
  }`;

const urql = (cache) => `${EXPORTS}
  import { Client, cacheExchange, fetchExchange, subscriptionExchange } from "@urql/core";
  import { cacheExchange as graphcache } from "@urql/exchange-graphcache";
  import { decoderExchange } from "./src/gqlens-urql";
  export { gql, ssrExchange } from "@urql/core";
  export function connect(url, { socket, more = [], ...options } = {}) {
    const sockets = socket && createClient(socket);
    const forwardSubscription = (request) => ({ subscribe: (sink) => ({ unsubscribe: sockets.subscribe(request, sink) }) });
    const exchanges = [${cache}, decoderExchange(options), ...more, subscriptionExchange({ forwardSubscription }), fetchExchange];
    const client = new Client({ url, exchanges });
    const outcome = ({ data, error }) => ({ data: data ?? undefined, error: error?.message });
    return {
      run: (query, variables, isFresh) =>
        client.query(query, variables, { requestPolicy: isFresh ? "network-only" : "cache-first" }).then(outcome),
      mutate: (mutation, variables) => client.mutation(mutation, variables).then(outcome),
      watch: (query, next) => client.query(query, {}, { requestPolicy: "network-only" }).subscribe((result) => next(outcome(result))),
      listen: (query, variables, next) => client.subscription(query, variables).subscribe((result) => next(outcome(result))),
    };
  }`;

const CLIENTS = {
  "Apollo Client 3": { integration: "apollo", app: apollo(3), installed: "apollo-client-3", hooks: "@apollo/client" },
  "Apollo Client 4": { integration: "apollo", app: apollo(4), hooks: "@apollo/client/react" },
  "urql's document cache": { integration: "urql", app: urql("cacheExchange"), hooks: "urql" },
  "urql's Graphcache": { integration: "urql", app: urql("graphcache({ logger() {} })") },
};
const NAMES = Object.keys(CLIENTS);

async function generated(name, files = {}) {
  const { integration, app, installed } = CLIENTS[name];
  const sources = {
    "app.js": app,
    "src/books.graphql": OPERATIONS,
    "src/twin.graphql": "query Books { books { id soldAt } }",
    "src/tada.ts":
      'import { graphql } from "gql.tada";\nexport const TADA = graphql(`query Tada { books { id printedAt } }`);',
    "src/local.graphql":
      integration === "apollo"
        ? 'query Local { ...Door books @connection(key: "all") { id printedAt } } fragment Door on Query { isOpen @client }'
        : undefined,
    "package.json": JSON.stringify({
      devDependencies: { typescript: "*", [integration === "urql" ? "urql" : "@apollo/client"]: "*" },
    }),
  };
  const disk = await project(integration, { ...sources, ...files }, installed);
  expect(disk.generate().problems).toEqual([]);
  return disk;
}

const apps = new Map();
async function start(name) {
  if (!apps.has(name)) apps.set(name, bundle(await generated(name), "app.js"));
  return { ...apps.get(name), server: await bookshop() };
}

/** Watches a query until its latest result matches. */
async function settles(client, query, expected) {
  const seen = [];
  const subscription = client.watch(query, (result) => seen.push(result));
  await vi.waitFor(() => expect(seen.at(-1)).toMatchObject(expected), { timeout: 5000, interval: 10 });
  subscription.unsubscribe();
  return seen;
}
const both = (book) => ({ data: { books: [book, book] }, error: undefined });

test.each(NAMES)("%s converts both ways, and from its cache", async (name) => {
  const { connect, documents, server } = await start(name);
  const client = connect(server.url);
  const day = new Date("2024-02-29");
  const variables = () => ({ range: { from: new Date(PRINTED), days: [day] }, day, least: 2n ** 60n });
  const expected = both({ printedAt: PRINTED, copies: 9007199254740993n });
  expect(await client.run(documents.BooksDocument, variables())).toMatchObject(expected);
  expect(await client.run(documents.BooksDocument, variables())).toMatchObject(expected);
  expect(server.received).toEqual([
    { range: { from: PRINTED.toJSON(), days: ["2024-02-29"] }, day: "2024-02-29", least: `${2n ** 60n}` },
  ]);
  server.book.printedAt = SOLD.toJSON();
  expect(await client.run(documents.BooksDocument, variables(), true)).toMatchObject(both({ printedAt: SOLD }));
  expect(await client.run(documents.BooksDocument, variables())).toMatchObject(both({ printedAt: SOLD }));
  expect((await client.mutate(documents.AddDocument, { at: SOLD })).data.add.printedAt).toEqual(SOLD);
  const [hit] = (await client.run(documents.HitsDocument)).data.hits;
  expect([hit.shownAt, hit.__typename]).toEqual([SOLD, name.includes("Graphcache") ? undefined : "Film"]);
});

test.each(NAMES)("%s fails on drift, unless onMismatch takes it", async (name) => {
  const { connect, documents, server } = await start(name);
  server.book.copies = "many";
  const failed = await connect(server.url).run(documents.BooksDocument, {});
  expect(failed).toEqual({ error: expect.stringContaining('books[0].copies: expected an integer, got "many"') });
  const onMismatch = vi.fn();
  const passed = await connect(server.url, { onMismatch }).run(documents.BooksDocument, {});
  expect(passed).toMatchObject(both({ copies: "many", printedAt: PRINTED }));
  expect(onMismatch.mock.calls).toMatchObject([[{ name: "DecodeError", issues: { length: 2 } }, "Books"]]);
});

test.each(NAMES)("%s keeps the server's errors, and converts what fits", async (name) => {
  const { connect, documents, server } = await start(name);
  const partial = await connect(server.url).run(documents.NotesDocument);
  expect(partial).toMatchObject({ ...both({ note: null, soldAt: SOLD }), error: expect.stringContaining("No notes") });
  server.book.printedAt = "soon";
  expect(await connect(server.url).run(documents.NotesDocument)).toMatchObject({
    ...both({ printedAt: "soon", soldAt: SOLD }),
    error: expect.stringMatching(/No notes.*books\[0\]\.printedAt/s),
  });
});

test.each(NAMES)("%s checks an operation only with the decoder that was made for it", async (name) => {
  const { connect, twin, gql, findDecoder, server } = await start(name);
  const warn = vi.spyOn(console, "warn").mockReturnValue(undefined);
  onTestFinished(() => warn.mockRestore());
  const run = (text) => connect(server.url).run(gql(text));
  expect(await connect(server.url).run(twin.BooksDocument)).toMatchObject(both({ soldAt: SOLD }));
  for (const head of ["", "query Other", "query Tada", "query Books", "query Books"])
    expect(await run(`${head} { books { id printedAt } }`)).toMatchObject(both({ printedAt: PRINTED.toJSON() }));
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Books is neither checked nor converted")]]);
  server.book.printedAt = "soon";
  expect((await run("query Tada { books { id printedAt } }")).error).toContain("books[0].printedAt");
  expect((await findDecoder("Add")).encodeVariables({ at: SOLD })).toEqual({ at: SOLD.toJSON() });
  await expect(findDecoder("Books")).rejects.toThrow("several operations are named Books");
});

test.each(NAMES)("%s gets events in order, and sends nothing once unsubscribed", async (name) => {
  const { connect, documents, server } = await start(name);
  const http = await closing(startHttp((_, response) => response.end()));
  const sockets = useServer({ schema: server.schema }, new WebSocketServer({ server: http.server }));
  onTestFinished(() => sockets.dispose());
  const client = connect(server.url, { socket: { url: http.url.replace("http", "ws"), webSocketImpl: WebSocket } });
  const events = [];
  client.listen(documents.AddedDocument, { since: PRINTED }, (result) => events.push(result)).unsubscribe();
  client.listen(documents.AddedDocument, { since: SOLD }, (result) => events.push(result));
  await vi.waitFor(() => expect(events.length).toBeGreaterThan(2), { timeout: 5000 });
  expect(events.slice(0, 3)).toMatchObject(["5", "6", "7"].map((id) => ({ data: { added: { id, printedAt: SOLD } } })));
  expect(server.received).toEqual([{ since: SOLD.toJSON() }]);
});

test.each(NAMES)("%s converts and checks deferred parts, also over cached dates", async (name) => {
  const { connect, documents, server } = await start(name);
  const client = connect(server.url);
  const seen = await settles(client, documents.LateDocument, both({ printedAt: PRINTED, soldAt: SOLD }));
  expect(seen.find(({ data }) => data).data.books[0].soldAt).toBeUndefined();
  Object.assign(server.book, { printedAt: SOLD.toJSON(), soldAt: PRINTED.toJSON() });
  await settles(client, documents.LateDocument, both({ printedAt: SOLD, soldAt: PRINTED }));
  server.book.soldAt = "soon";
  await settles(connect(server.url), documents.LateDocument, { error: expect.stringContaining(".soldAt: expected") });
});

// Apollo Client 3 has no @stream.
test.each(NAMES.slice(1))("%s converts streamed items", async (name) => {
  const { connect, documents, server } = await start(name);
  await settles(connect(server.url), documents.FlowDocument, both({ soldAt: SOLD }));
});

test("Apollo Client 4 converts parts in the format of GraphQL 17", async () => {
  const { connect, documents } = await start("Apollo Client 4");
  const book = (id, more) => ({ __typename: "Book", id, ...more });
  let payloads = [];
  const server = await closing(
    startHttp((_, response) => {
      const parts = payloads.map((each) => `\r\n---\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(each)}`);
      response
        .writeHead(200, { "content-type": 'multipart/mixed; boundary="-"' })
        .end(`${parts.join("")}\r\n-----\r\n`);
    }),
  );
  const client = connect(server.url, { format: "GraphQL17Alpha9Handler" });
  for (const soldAt of [SOLD, PRINTED]) {
    payloads = [
      { data: { books: [book("1", { soldAt })] }, pending: [{ id: "0", path: ["books"] }], hasNext: true },
      { incremental: [{ id: "0", items: [book("2", { soldAt })] }], hasNext: true },
      { incremental: [{ id: "0", items: [book("3", { soldAt })] }], completed: [{ id: "0" }], hasNext: false },
    ];
    await settles(client, documents.FlowDocument, { data: { books: ["1", "2", "3"].map((id) => ({ id, soldAt })) } });
  }
  payloads = [
    { data: { books: [book("9", { printedAt: PRINTED })] }, pending: [{ id: "0", path: ["books", 0] }], hasNext: true },
    { incremental: [{ id: "0", data: { soldAt: SOLD } }], completed: [{ id: "0" }], hasNext: false },
  ];
  await settles(client, documents.LateDocument, { data: { books: [{ printedAt: PRINTED, soldAt: SOLD }] } });
});

test.each(NAMES.slice(0, 2))("%s keeps local fields, and its cache survives JSON when packed", async (name) => {
  const { connect, documents, local, packCache, unpackCache, server } = await start(name);
  const [first, second] = [connect(server.url), connect(server.url)];
  const { data } = await first.run(local.LocalDocument);
  expect(data).toMatchObject({ isOpen: true, ...both({ printedAt: PRINTED }).data });
  await first.run(documents.BooksDocument, {});
  second.cache.restore(unpackCache(JSON.parse(JSON.stringify(packCache(first.cache.extract())))));
  const restored = await second.run(documents.BooksDocument, {});
  expect(restored).toMatchObject(both({ printedAt: PRINTED, copies: 9007199254740993n }));
  expect(server.received).toHaveLength(2);
});

test.each(NAMES.slice(0, 2))("%s checks the fields that it masks", async (name) => {
  const { connect, documents, server } = await start(name);
  const run = () => connect(server.url, { dataMasking: true }).run(documents.BooksDocument, {});
  expect((await run()).data.books[0]).toEqual({ __typename: "Book", id: "1" });
  server.book.copies = "many";
  expect((await run()).error).toContain("books[0].copies");
});

test.each(NAMES.slice(2))("%s converts what a server has rendered", async (name) => {
  const { connect, documents, ssrExchange, server } = await start(name);
  const rendering = ssrExchange({ isClient: false });
  await connect(server.url, { more: [rendering] }).run(documents.BooksDocument, {});
  const hydrating = ssrExchange({ isClient: true, initialState: JSON.parse(JSON.stringify(rendering.extractData())) });
  const hydrated = await connect(server.url, { more: [hydrating] }).run(documents.BooksDocument, {});
  expect(hydrated).toMatchObject(both({ printedAt: PRINTED, copies: 9007199254740993n }));
  expect(server.received).toHaveLength(1);
});

test.each(NAMES.slice(1, 3))("%s fails, and sends nothing, where a decoder cannot be loaded", async (name) => {
  const disk = await generated(name);
  const { connect, documents } = bundle(disk, "app.js", { external: ["./books.decoders.js"] });
  const server = await bookshop();
  const { error } = await connect(server.url).mutate(documents.AddDocument, { at: SOLD });
  expect(error).toContain("the decoder of Add could not be loaded");
  expect(server.received).toEqual([]);
});

test.each(NAMES.slice(0, 3))("%s compiles, until a field that is used leaves the query", async (name) => {
  const { integration, hooks } = CLIENTS[name];
  const page = (fields) => `import { gql, type TypedDocumentNode } from "${hooks.replace("/react", "")}";
    import { useQuery } from "${hooks}";
    import type { PageData, PageVariables } from "./page.decoders.js";
    const PAGE: TypedDocumentNode<PageData, PageVariables> = gql\`query Page { hits { ... on Film { ${fields} } } }\`;
    export function useYear(): number | undefined {
      const hit = ${integration === "urql" ? "useQuery({ query: PAGE })[0]" : "useQuery(PAGE)"}.data?.hits[0];
      return ${integration === "urql" ? 'hit && "id" in hit' : 'hit?.__typename === "Film"'} ? hit.shownAt?.getFullYear() : undefined;
    }`;
  const disk = await generated(name, {
    "src/page.ts": page("id shownAt"),
    "src/tada.ts": undefined,
    "src/plain.js": "export const PLAIN = /* GraphQL */ `query Plain { books { id } }`;",
  });
  expect(typeErrors(disk)).toBe("");
  disk.write("src/page.ts", page("id"));
  await disk.changed("src/page.ts");
  disk.generate("src/page.ts");
  expect(typeErrors(disk)).toMatch(/^src\/page\.ts.*'shownAt' does not exist/);
});
