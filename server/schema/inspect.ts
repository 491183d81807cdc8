import type { GraphQLNamedType } from "graphql";
import { validateTypes } from "../syntax/internals";
import type { LazySchema } from "./lazy-schema";
import { isPlainlyValid } from "./screen";

/** Reads every definition, a step at a time, to find any syntax error. Returns the types that need a full check. */
export function* screenAll(schema: LazySchema): Generator<void, Set<string>> {
  const doubtful = new Set<string>();
  for (const definition of schema.texts.flatMap((text) => text.definitions)) {
    if (schema.syntaxError) break;
    const { name } = definition.heading;
    if (!definition.sketch) schema.nodeOf(definition);
    if (schema.definitionsOf(name).length > 1 || !isPlainlyValid(definition, schema)) doubtful.add(name);
    yield;
  }
  return doubtful;
}

/** Builds and validates these types, so that `schema.faults` becomes complete. */
export function findFaults(schema: LazySchema, names: Iterable<string>): void {
  const types: Record<string, GraphQLNamedType> = Object.create(null);
  for (const name of names) {
    const type = schema.getType(name);
    if (type) types[name] = type;
  }
  for (const { nodes, message } of validateTypes(schema, types)) {
    const node = nodes?.at(-1);
    // Client-side schemas declare `__id` and the like on purpose.
    if (node && !message.includes('must not begin with "__"')) {
      schema.report("name" in node && node.name ? node.name : node, message);
    }
  }
}
