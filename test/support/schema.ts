export const SCHEMA = `
scalar Instant
enum Shelf { NEW USED }
interface Item { id: ID!  title: String!  related: [Item!]! }
type Book implements Item {
  id: ID!  title: String!  related: [Item!]!  pages: Int!  weight: Float  shelf: Shelf!
  printedAt: Instant  author: Author!  reviews: [Review!]!
}
type Film implements Item { id: ID!  title: String!  related: [Item!]!  minutes: Int! }
type Author { id: ID!  name: String!  bio: String }
type Review { stars: Int!  text: String }
union Hit = Book | Film | Author
type Query { books(first: Int, ids: [ID!], title: String): [Book!]!  item: Item  hits: [Hit!]!  grid: [[Book]!] }
type Subscription { bookAdded: Book! }
`;

/** Adds what the schema above lacks: required arguments, inputs, deprecations and a mutation. */
export const RICH_SCHEMA = `${SCHEMA}
input Filter { shelf: Shelf!  title: String  not: Filter  code: String @deprecated(reason: "Use title.") }
input Key @oneOf { id: ID  title: String }
extend type Query {
  "One book."
  book(id: ID!): Book
  find(filter: Filter, key: Key, limit: Int! = 10): [Book!]!
}
extend type Book { isbn: String @deprecated(reason: "Use id.")  blurb(length: Int): String }
extend type Subscription { filmAdded: Film! }
type Mutation { rate(id: ID!, stars: Int!): Review }
`;
