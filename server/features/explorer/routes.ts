import { type GraphQLNamedType, getNamedType, isAbstractType, isCompositeType } from "graphql";
import { rootsOf } from "../../analysis/root-fields";
import { fieldsOf } from "../../analysis/type-fields";
import type { LazySchema } from "../../schema/lazy-schema";

/** A root field, and the names that lead on from it as in `--fields`. protocol/ has a copy, as it may import nothing. */
export interface Route {
  field: string;
  path: string[];
}

/** The shortest way to a type or field from each root field that has one: queries first, and then the shortest. */
export function routesTo(schema: LazySchema, id: string): Route[] {
  const [owner = "", member] = id.split(".");
  const roots = rootsOf(schema).map(({ root }) => root);
  const target = schema.getType(owner);
  if (!isCompositeType(target)) return [];
  if (roots.some((root) => root === target))
    return member
      ? [{ field: id, path: [] }]
      : fieldsOf(target).map(({ name }) => ({ field: `${id}.${name}`, path: [] }));

  const ways = stepsIntoTypes(schema);
  const paths = new Map<GraphQLNamedType, string[]>([[target, member ? [member] : []]]);
  // Iterating over a map also visits the entries added on the way, which makes this a breadth-first search.
  for (const [type, path] of paths) {
    for (const { from, step } of ways.get(type) ?? []) if (!paths.has(from)) paths.set(from, [step, ...path]);
  }
  return roots.flatMap((root) =>
    fieldsOf(root)
      .flatMap(({ name, type }) => {
        const path = paths.get(getNamedType(type));
        return path ? [{ field: `${root}.${name}`, path }] : [];
      })
      .sort((one, other) => one.path.length - other.path.length),
  );
}

function stepsIntoTypes(schema: LazySchema): Map<GraphQLNamedType, { from: GraphQLNamedType; step: string }[]> {
  const ways = new Map<GraphQLNamedType, { from: GraphQLNamedType; step: string }[]>();
  for (const from of schema.typeNames().map((name) => schema.getType(name))) {
    if (!isCompositeType(from)) continue;
    const add = (to: GraphQLNamedType, step: string): void => {
      if (!ways.get(to)?.push({ from, step })) ways.set(to, [{ from, step }]);
    };
    for (const field of fieldsOf(from)) if (field.deprecationReason == null) add(getNamedType(field.type), field.name);
    for (const each of isAbstractType(from) ? schema.getPossibleTypes(from) : []) add(each, each.name);
  }
  return ways;
}
