import { type GraphQLSchema, isEnumType, isScalarType, isUnionType, validateSchema } from "graphql";
import type { LazySchema } from "./lazy-schema";

/** Parses every definition, a step at a time, so that `schema.syntaxError` becomes certain. */
export function* parseAll(schema: LazySchema): Generator<void> {
  for (const definition of schema.texts.flatMap((text) => text.definitions)) {
    if (schema.syntaxError) return;
    schema.nodeOf(definition);
    yield;
  }
}

/** Builds every type, a step at a time, so that `schema.faults` becomes complete. */
export function* findFaults(schema: LazySchema): Generator<void> {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isUnionType(type)) type.getTypes();
    else if (isEnumType(type)) type.getValues();
    else if (!isScalarType(type)) type.getFields();
    yield;
  }
  const unchecked: GraphQLSchema = Object.create(schema, { __validationErrors: { value: undefined, writable: true } });
  for (const { nodes, message } of validateSchema(unchecked)) {
    const node = nodes?.at(-1);
    // Client-side schemas declare `__id` and the like on purpose.
    if (node && !message.includes('must not begin with "__"')) {
      schema.report("name" in node && node.name ? node.name : node, message);
    }
  }
}
