import { parse, parseType, parseValue, print, visit } from "graphql";

export const SCHEMA = `
directive @tag(name: String!) repeatable on FIELD | QUERY | FRAGMENT_DEFINITION | VARIABLE_DEFINITION
scalar Raw
enum Shelf { NEW USED LOST @deprecated }
interface Node { id: ID! }
interface Item implements Node { id: ID!  title: String!  related(first: Int = 3): [Item!]! }
type Book implements Item & Node {
  id: ID!  title: String!  related(first: Int = 3): [Item!]!  size: Int  author: Author!  isbn: String @deprecated
}
type Film implements Item & Node { id: ID!  title: String!  related(first: Int = 3): [Item!]!  size: Float }
type Author implements Node { id: ID!  name(short: Boolean): String!  books: [Book] }
union Hit = Book | Film | Author
input Filter { shelf: Shelf!  title: String  not: Filter  ids: [ID!]  least: Float! = 0 }
input Key @oneOf { id: ID  title: String }
type Query {
  node(id: ID!): Node  book(key: Key!): Book  hits(text: String!, extra: Raw): [Hit!]!
  find(filter: Filter, limit: Int! = 10, grid: [[Int!]]): [Item!]!
}
type Subscription { added(shelf: Shelf): Item!  count: Int! }
`;
export const MUTATION = "type Mutation { rate(key: Key!, stars: Int!): Book }";

export const DOCUMENTS = [
  '{ node(id: "1") { id __typename ... on Book { title author { name(short: true) } } ... on Film { size } } }',
  `query One($id: ID!, $on: Boolean! = true) @tag(name: "a") { book(key: { id: $id }) { ...A author @include(if: $on) { id } } }
   fragment A on Book { id size ...B } fragment B on Item { title related(first: 2) { id } }`,
  `query One($shelf: Shelf!, $limit: Int, $id: ID!, $least: Float) {
     find(filter: { shelf: $shelf, least: $least, not: { shelf: USED, ids: [$id, 2] } }, limit: $limit, grid: [[1], null]) { a: id b: title } }`,
  `query One($text: String! @tag(name: "a"), $on: Boolean!) { hits(text: $text, extra: { any: [1] }) { ...A ... on Film { a: size } } }
   query Two($on: Boolean!, $filter: Filter = { shelf: NEW }) { find(filter: $filter) { ...B } }
   fragment A on Hit { ... on Node { id } ...B } fragment B on Book @tag(name: "b") { size @skip(if: $on) author { books { id } } }`,
  'mutation One($stars: Int = 5, $key: Key!) { a: rate(key: $key, stars: $stars) { id } b: rate(key: { title: "t" }, stars: 1) { size } }',
  "subscription One($shelf: Shelf) { added(shelf: $shelf) { id ... @skip(if: false) { title } ...A } } fragment A on Film { size }",
  "subscription { ...A ... on Subscription { count } } fragment A on Subscription { count }",
  '{ __type(name: "Book") { name fields { name } } __schema { queryType { name } } find { id id related { id } related { title } } }',
];

const words = (text) => text.split(" ");
const FIELDS = words("id title size author name related books isbn count added find node __typename __schema nope");
const INPUTS = words("id key text first limit filter shelf title not ids least if name short stars nope");
const TYPES = words("Book Film Author Item Node Hit Query Subscription Shelf Filter Int Nope");
const VARIABLE_TYPES = words(
  "ID ID! Int Int! Float String! Boolean Boolean! Shelf Filter Key! [ID!] [Int]! Raw Book [Hit] Nope",
);
const VARIABLES = words("id on shelf limit text key nope");
const VALUES = [
  ...words(
    '1 1.5 3000000000 "a" true null NEW LOST NOPE [] [1] [null] [[1]] {} {id:1} {id:null} {shelf:NEW} {id:1,title:"a"}',
  ),
  ...VARIABLES.flatMap((variable) => [`$${variable}`, `{id:$${variable}}`]),
];
const DIRECTIVES = words(
  '@skip(if:true) @include(if:$on) @include(if:true) @skip @tag(name:"a") @tag(name:1) @deprecated @oneOf @nope',
);
const DEFINITIONS = [
  "{ __typename }",
  "query One { __typename }",
  "fragment C on Book { ...A }",
  "fragment A on Film { id }",
  "type Extra { id: ID }",
];
const LISTS = words("definitions selections arguments fields values directives variableDefinitions");

const name = (value) => ({ kind: "Name", value });
const selection = (text) => parse(`{ ${text} }`).definitions[0].selectionSet.selections[0];
const ofKind =
  (...kinds) =>
  (node) =>
    kinds.includes(node.kind);
const listsOf = (node) => LISTS.filter((key) => node[key]?.length > 0);
const renamed = (names) => (_node, pick) => ({ name: name(pick(names)) });
const selecting = (make) => (node, pick) => ({ selections: [...node.selections, selection(make(pick))] });
const inList = (change) => (node, pick) => {
  const key = pick(listsOf(node));
  return { [key]: change(node[key], pick(node[key])) };
};

/** For each kind of alteration: the nodes that it suits, and the properties that it gives one of them. */
export const ALTERATIONS = {
  fieldName: [ofKind("Field"), renamed(FIELDS)],
  alias: [ofKind("Field"), (_node, pick) => ({ alias: name(pick(["a", "b", "id", "title", "size"])) })],
  selectionSet: [
    ofKind("Field"),
    (node) => ({ selectionSet: node.selectionSet ? undefined : selection("a { id }").selectionSet }),
  ],
  newField: [ofKind("SelectionSet"), selecting((pick) => pick(FIELDS))],
  inputName: [ofKind("Argument", "ObjectField"), renamed(INPUTS)],
  newArgument: [
    ofKind("Field", "Directive"),
    (node, pick) => ({
      arguments: [...(node.arguments ?? []), ...selection(`a(${pick(INPUTS)}: ${pick(VALUES)})`).arguments],
    }),
  ],
  value: [ofKind("Argument", "ObjectField"), (_node, pick) => ({ value: parseValue(pick(VALUES)) })],
  variableName: [ofKind("Variable"), renamed(VARIABLES)],
  variableType: [ofKind("VariableDefinition"), (_node, pick) => ({ type: parseType(pick(VARIABLE_TYPES)) })],
  defaultValue: [ofKind("VariableDefinition"), (_node, pick) => ({ defaultValue: parseValue(pick(VALUES)) })],
  directive: [
    (node) => "directives" in node,
    (node, pick) => ({ directives: [...(node.directives ?? []), ...selection(`a ${pick(DIRECTIVES)}`).directives] }),
  ],
  fragmentName: [ofKind("FragmentSpread", "FragmentDefinition"), renamed(["A", "B", "C"])],
  newSpread: [ofKind("SelectionSet"), selecting((pick) => pick(["...A", "...B", `... on ${pick(TYPES)} { id }`]))],
  typeCondition: [
    ofKind("InlineFragment", "FragmentDefinition"),
    (_node, pick) => ({ typeCondition: parseType(pick(TYPES)) }),
  ],
  operationKind: [
    ofKind("OperationDefinition"),
    (_node, pick) => ({ operation: pick(["query", "mutation", "subscription"]) }),
  ],
  operationName: [ofKind("OperationDefinition"), (_node, pick) => ({ name: pick([undefined, name("One")]) })],
  newDefinition: [
    ofKind("Document"),
    (node, pick) => ({ definitions: [...node.definitions, ...parse(pick(DEFINITIONS)).definitions] }),
  ],
  deletion: [(node) => listsOf(node).length > 0, inList((list, one) => list.filter((each) => each !== one))],
  duplicate: [(node) => listsOf(node).length > 0, inList((list, one) => [...list, structuredClone(one)])],
};

/** The text after some alterations. It may no longer parse. */
export function altered(text, kinds, pick) {
  const document = parse(text, { noLocation: true });
  for (const kind of kinds) {
    const [suits, change] = ALTERATIONS[kind];
    const nodes = [];
    visit(document, { enter: (node) => void (suits(node) && nodes.push(node)) });
    if (nodes.length === 0) continue;
    const node = pick(nodes);
    Object.assign(node, change(node, pick));
  }
  return print(document);
}
