import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { Client, cacheExchange, fetchExchange } from "@urql/core";
import { request } from "graphql-request";
import { expect, test } from "vitest";
import { decoders } from "../rig";
import { book, bookshop, SDL } from "./rig";

/** Each is the recipe in docs/clients.md. */
const LIBRARIES = {
  async "Apollo Client"(url, q, input) {
    const client = new ApolloClient({ link: new HttpLink({ uri: url }), cache: new InMemoryCache() });
    const options = { query: gql(q.BooksDocument), variables: q.encodeBooksVariables(input) };
    await client.query(options);
    // The second answer comes from the cache, frozen and with __typename added.
    return q.decodeBooks((await client.query(options)).data);
  },
  async urql(url, q, input) {
    const client = new Client({ url, exchanges: [cacheExchange, fetchExchange] });
    const { data, error } = await client.query(q.BooksDocument, q.encodeBooksVariables(input));
    if (error) throw error;
    return q.decodeBooks(data);
  },
  async "graphql-request"(url, q, input) {
    return q.decodeBooks(await request(url, q.BooksDocument, q.encodeBooksVariables(input)));
  },
};

test.each(Object.entries(LIBRARIES))("strict decoders take what %s returns, and catch drift", async (_, load) => {
  const q = await decoders(
    "query Books($since: Instant) { books(since: $since) { id ...Dates } } fragment Dates on Book { printedAt }",
    { schema: SDL, strict: true, scalars: { Instant: "date" } },
  );
  const since = new Date(0);
  expect(await load((await bookshop()).url, q, { since })).toMatchObject({ books: [{ id: "Emma", printedAt: since }] });
  const drifted = await bookshop({ books: [book("Emma", "soon")] });
  await expect(load(drifted.url, q, {})).rejects.toMatchObject({ issues: [{ path: ["books", 0, "printedAt"] }] });
});
