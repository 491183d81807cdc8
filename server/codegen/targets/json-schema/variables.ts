import type { EnumShape, InputObjectShape, InputShape } from "../../shape/types";
import { annotations, Definitions, having, type JsonSchema, keyed, oneOfValues, orNull, scalar } from "./keywords";

/** The JSON Schema of an operation's variables as they are sent, with descriptions and defaults for an editor. */
export function variablesJsonSchema(variables: InputObjectShape): JsonSchema {
  const definitions = new Definitions();
  return definitions.document(object(variables, definitions));
}

function input(shape: InputShape, definitions: Definitions): JsonSchema {
  switch (shape.kind) {
    case "inputNullable":
      return orNull(input(shape.inner, definitions));
    case "inputList": {
      const list = { type: "array", items: input(shape.item, definitions) };
      let single = shape.item;
      while (single.kind === "inputNullable" || single.kind === "inputList") {
        single = single.kind === "inputList" ? single.item : single.inner;
      }
      // An array is always taken for the list, even where the scalar could be one.
      const takesArrays = single.kind === "scalar" && ["json", "unknown", "custom"].includes(single.rule);
      return { anyOf: [list, { ...input(single, definitions), ...(takesArrays && { not: { type: "array" } }) }] };
    }
    case "scalar":
      return shape.rule === "id" ? { anyOf: [{ type: "string" }, { type: "integer" }] } : scalar(shape, definitions);
    case "enum":
      return definitions.ref(shape.name, shape.name, () => ({ ...annotations(shape), ...choices(shape) }));
    case "inputObject":
      return definitions.ref(shape.name, shape.name, () => object(shape, definitions));
  }
}

function choices({ values }: EnumShape): JsonSchema {
  const isDocumented = values.some((value) => value.description || value.deprecation !== undefined);
  if (!isDocumented) return oneOfValues(values.map((value) => value.name));
  return { anyOf: values.map((value) => ({ const: value.name, ...annotations(value) })) };
}

function object(shape: InputObjectShape, definitions: Definitions): JsonSchema {
  const entries = shape.fields.map((field): [string, JsonSchema] => [
    field.key,
    {
      ...annotations(field),
      ...input(field.shape, definitions),
      // Through text, since graphql-js builds objects that have no prototype.
      ...(field.defaultJson !== undefined && { default: JSON.parse(JSON.stringify(field.defaultJson)) }),
    },
  ]);
  const required = shape.fields.filter((field) => field.required).map((field) => field.key);
  return {
    ...annotations(shape),
    type: "object",
    ...keyed(entries, required),
    additionalProperties: false,
    ...(shape.oneOf && { oneOf: shape.fields.map((field) => having([field.key])) }),
  };
}
