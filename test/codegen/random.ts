import fc from "fast-check";
import {
  buildSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  parse,
  validate,
} from "graphql";

export const SCHEMA = buildSchema(`
  enum Size { S M L XL XXL TALL WIDE }
  interface Node { id: ID!  next: Node }
  interface Named implements Node { id: ID!  next: Node  name: String }
  type A implements Node & Named { id: ID!  next: A  name: String!  size: Size  any: [Any]  count: Int! }
  type B implements Node & Named { id: ID!  next: Node  name: String  any: [Any]  ratio: Float }
  type C implements Node { id: ID!  next: Node!  flags: [[Boolean!]]!  size: Size }
  type D { count: Int!  ratio: Float  any: [Any] }
  union Any = A | B | C | D
  type Query { node: Node  named: [Named!]!  any: [Any] }
`);

/** A seeded source of valid operations, and of data for graphql-js to execute them against. */
export function randomSource(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20_011 });
  let position = 0;
  const below = (limit) => numbers[position++ % numbers.length] % limit;
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const possible = (type) => (isAbstractType(type) ? SCHEMA.getPossibleTypes(type) : [type]);
  const composites = ["Node", "Named", "A", "B", "C", "D", "Any"].map((name) => SCHEMA.getType(name));
  const directive = () =>
    pick([...Array(9).fill(""), "@include(if: $x)", "@skip(if: $x)", "@include(if: $y)", "@skip(if: true)"]);

  const selections = (type, depth, fragments) =>
    `{ ${some(1, 4, () => {
      const overlapping = composites.filter((other) => possible(other).some((one) => possible(type).includes(one)));
      const fields = Object.values(type.getFields?.() ?? {}).filter(
        (f) => depth > 0 || isLeafType(getNamedType(f.type)),
      );
      if (depth > 0 && overlapping.length > 0 && (fields.length === 0 ? below(6) > 0 : below(3) === 0)) {
        const on = pick(overlapping);
        const body = selections(on, depth - 1, fragments);
        if (below(2) === 0) return `... on ${on} ${directive()} ${body}`;
        return `...F${fragments.push(`on ${on} ${body}`)} ${directive()}`;
      }
      if (fields.length === 0 || below(8) === 0) return `${pick(["", "", "kind: "])}__typename ${directive()}`;
      const { name, type: own } = pick(fields);
      const inner = isLeafType(getNamedType(own)) ? "" : selections(getNamedType(own), depth - 1, fragments);
      return `${below(6) === 0 ? `${name}2: ` : ""}${name} ${directive()} ${inner}`;
    }).join(" ")} }`;

  const operation = () => {
    for (;;) {
      const fragments = [];
      const body = selections(SCHEMA.getQueryType(), 4, fragments);
      const rest = `${body} ${fragments.map((text, index) => `fragment F${index + 1} ${text}`).join(" ")}`;
      const variables = ["$x", "$y"].filter((name) => rest.includes(name)).map((name) => `${name}: Boolean!`);
      const source = `query Q${variables.length > 0 ? `(${variables})` : ""} ${rest}`;
      if (source.length < 1500 && validate(SCHEMA, parse(source)).length === 0) return source;
    }
  };

  const value = (type) => {
    if (!isNonNullType(type) && below(6) === 0) return null;
    const inner = getNullableType(type);
    if (isListType(inner)) return some(1, 3, () => value(inner.ofType));
    if (!isLeafType(inner)) return { __typename: pick(possible(inner)).name };
    return { ID: "id", String: "text", Int: 7, Float: 0.5, Boolean: true, Size: "TALL" }[inner.name];
  };

  return { operation, pick, fieldResolver: (_source, _args, _context, info) => value(info.returnType) };
}
