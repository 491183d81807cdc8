import { buildSchema } from "graphql";
import { onTestFinished } from "vitest";
import { startGraphqlHttp } from "../../support/servers";

export const SDL = `
  scalar Instant
  type Book { id: ID!  title: String!  printedAt: Instant!  note: String }
  type Query { books(since: Instant, first: Int): [Book!]! }
  type Mutation { add(title: String!, at: Instant!): Book! }
  type Subscription { added(count: Int!, since: Instant): Book! }
`;
export const PRINTED = "2020-01-02T03:04:05.000Z";
export const schema = buildSchema(SDL);

export const book = (title, printedAt = PRINTED) => ({
  id: title,
  title,
  printedAt,
  note: () => {
    throw new Error("No notes today.");
  },
});

export const rootValue = {
  books: ({ since }) => [book("Emma", since)],
  add: ({ title, at }) => book(title, at),
};

export async function closing(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

export const bookshop = (root = rootValue) => closing(startGraphqlHttp(schema, { rootValue: root }));
