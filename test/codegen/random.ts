import fc from "fast-check";
import {
  buildSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  parse,
  validate,
} from "graphql";

/** Valid values as a server sends them. `Raw` is never mapped. */
const LEAVES = {
  ID: ["id", "7"],
  String: ["text", ""],
  Int: [7, -2147483648, 2147483647],
  Float: [0.5, 3],
  Boolean: [true, false],
  Instant: ["2024-02-29", "2020-01-02T03:04:05.678+01:30"],
  Big: [12, "-9007199254740993"],
  Raw: [0, "raw", { any: ["thing"] }],
};

export function dice(seed) {
  const period = 20_011;
  let numbers = [];
  let position = 0;
  const below = (limit) => {
    const index = position++ % period;
    // Most callers need few numbers, and a longer sample starts with the shorter one.
    if (index === numbers.length)
      numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: Math.min(period, 4 * index || 1250) });
    return numbers[index] % limit;
  };
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  return { below, pick, some };
}

/** SDL whose types draw on one pool of fields, so that selections often overlap and can be merged. */
export function randomSchema({ below, pick, some }) {
  const objects = some(3, 6, (_, index) => `T${index}`);
  const leaves = [...Object.keys(LEAVES), "Size"];
  const wrap = (name) => pick(["X", "X", "X!", "X!", "[X]", "[X!]", "[X!]!", "[[X]!]"]).replace("X", name);
  const composite = () => pick(["Node", "Named", "Any", "Pair", pick(objects)]);
  const names = ["f0", "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "default", "toString"];
  const pool = new Map(names.map((name, index) => [name, wrap(index % 3 === 1 ? composite() : pick(leaves))]));
  const node = ["f0", "f1"];
  const named = [...node, ...some(1, 2, () => pick(names))];
  const body = (own, narrow) => {
    const fields = [...new Set(own)].map((name) => `${name}: ${pool.get(name)}`);
    // An object type may promise more than its interface.
    return `{ ${fields.map((field) => (narrow && below(8) === 0 ? field.replace(/!?$/, "!") : field)).join(" ")} }`;
  };
  const types = objects.map((name, index) => {
    const level = index < 2 ? 2 - index : below(3);
    const own = [...[[], node, named][level], ...some(2, 5, () => pick(names))];
    return `type ${name} ${["", "implements Node", "implements Node & Named"][level]} ${body(own, true)}`;
  });
  const input = () => wrap(pick(leaves));
  return `scalar Instant scalar Big scalar Raw enum Size { ${some(1, 9, (_, index) => `S${index}`).join(" ")} }
    interface Node ${body(node)} interface Named implements Node ${body(named)}
    union Any = ${objects.join(" | ")} union Pair = T0 | ${pick(objects.slice(1))}
    ${types.join("\n")}
    input Key @oneOf { a: ${pick(leaves)} b: [${pick(leaves)}!] c: Filter }
    input Filter { a: ${input()} b: ${input()} size: Size! = S0 and: [Filter!] key: Key }
    type Query { node: Node named: [Named!]! any: [Any] pair: ${wrap("Pair")} find(a: ${input()}, b: ${wrap("Filter")}, c: ${wrap("Key")}): Int }`;
}

/** A seeded source of valid operations on a schema, and of values for graphql-js to execute them against. */
export function randomSource(sdl, { below, pick, some }) {
  const schema = buildSchema(sdl);
  const possible = (type) => (isAbstractType(type) ? schema.getPossibleTypes(type) : [type]);
  const composites = Object.values(schema.getTypeMap()).filter((type) => isCompositeType(type) && type.name[0] !== "_");
  const directive = () =>
    pick([...Array(9).fill(""), "@include(if: $x)", "@skip(if: $x)", "@include(if: $y)", "@skip(if: true)"]);

  const selections = (type, depth, fragments) =>
    `{ ${some(1, 4, () => {
      const overlapping = composites.filter((other) => possible(other).some((one) => possible(type).includes(one)));
      const fields = Object.values(type.getFields?.() ?? {}).filter(
        (field) => field.args.length === 0 && (depth > 0 || isLeafType(getNamedType(field.type))),
      );
      if (depth > 0 && below(6) < (fields.length === 0 ? 5 : isAbstractType(type) ? 3 : 1)) {
        const on = pick(overlapping);
        const body = selections(on, depth - 1, fragments);
        if (below(2) === 0) return `... on ${on} ${directive()} ${body}`;
        return `...F${fragments.push(`on ${on} ${body}`)} ${directive()}`;
      }
      if (fields.length === 0 || below(10) === 0) return `${pick(["", "", "kind: "])}__typename ${directive()}`;
      const { name, type: own } = pick(fields);
      const inner = isLeafType(getNamedType(own)) ? "" : selections(getNamedType(own), depth - 1, fragments);
      return `${below(6) === 0 ? `${name}2: ` : ""}${name} ${directive()} ${inner}`;
    }).join(" ")} }`;

  const operation = () => {
    for (;;) {
      const fragments = [];
      const body = selections(schema.getQueryType(), 4, fragments);
      const rest = `${body} ${fragments.map((text, index) => `fragment F${index + 1} ${text}`).join(" ")}`;
      const variables = ["$x", "$y"].filter((name) => rest.includes(name)).map((name) => `${name}: Boolean!`);
      const source = `query Q${variables.length > 0 ? `(${variables})` : ""} ${rest}`;
      if (source.length < 1200 && validate(schema, parse(source)).length === 0) return source;
    }
  };

  const value = (type, depth = 0) => {
    if (!isNonNullType(type) && (below(6) === 0 || depth > 4)) return null;
    return present(getNullableType(type), depth);
  };
  const present = (type, depth) => {
    if (isListType(type)) return some(below(8) === 0 ? 0 : 1, 2, () => value(type.ofType, depth));
    if (isEnumType(type)) return pick(type.getValues()).name;
    if (isLeafType(type)) return pick(LEAVES[type.name]);
    if (!isInputObjectType(type)) return { __typename: pick(possible(type)).name };
    const fields = Object.values(type.getFields());
    if (!type.isOneOf) return Object.fromEntries(fields.map((field) => [field.name, value(field.type, depth + 2)]));
    const field = pick(fields);
    return { [field.name]: present(field.type, depth + 2) };
  };

  return { schema, operation, value, fieldResolver: (_source, _args, _context, info) => value(info.returnType) };
}
