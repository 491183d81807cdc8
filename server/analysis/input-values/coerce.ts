import {
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLLeafType,
  type GraphQLScalarType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
} from "graphql";
import { type Json, type JsonNode, JsonNumber, type JsonObject, jsonAt, propertiesOf } from "../../base/json";

/** In the coerced value, where a lone item has become a list. */
type InputPath = readonly (string | number)[];

/** `node` is the value at fault; for an unknown or repeated field, its key. */
export type InputFault = { node: JsonNode; path: InputPath } & (
  | { kind: "wrongValue"; type: GraphQLInputType; value: Json }
  | { kind: "unknownField" | "repeatedField"; type: GraphQLInputObjectType; name: string }
  | { kind: "notOneField" | "nullInOneOf"; type: GraphQLInputObjectType }
);

interface Coercion {
  /** The JSON text that the nodes are in. */
  text: string;
  /** May throw, to stop at the first fault. */
  onFault(fault: InputFault): void;
  /** Called for a required field that the object at `node` lacks. A value that it returns is filled in. */
  onMissing(field: GraphQLInputField, path: InputPath, node: JsonNode): Json | undefined;
  /** Overrules the specification's rule for a scalar, unless it returns undefined. */
  accepts?(type: GraphQLScalarType, value: Json): boolean | undefined;
}

/**
 * Checks JSON against a type as a server would, and returns it in the form that is also valid as a literal. graphql-js's
 * `coerceInputValue` cannot serve: it needs parsed values, which have lost large integers' digits and their positions.
 */
export function coerceInput(node: JsonNode, wrapped: GraphQLInputType, path: InputPath, coercion: Coercion): Json {
  const type = getNullableType(wrapped);
  const refuse = (): null => {
    coercion.onFault({ kind: "wrongValue", node, path, type: wrapped, value: jsonAt(node, coercion.text) });
    return null;
  };
  if (node.type === "null") return isNonNullType(wrapped) ? refuse() : null;
  if (isListType(type)) {
    const items = node.type === "array" ? (node.children ?? []) : [node];
    return items.map((item, index) => coerceInput(item, type.ofType, [...path, index], coercion));
  }
  if (isInputObjectType(type)) return node.type === "object" ? coerceObject(node, type, path, coercion) : refuse();
  const value = jsonAt(node, coercion.text);
  const verdict = isEnumType(type) ? undefined : coercion.accepts?.(type, value);
  if (verdict !== undefined) return verdict ? value : refuse();
  return coerceLeaf(value, type) ?? refuse();
}

/** Undefined where the value does not fit. */
function coerceLeaf(value: Json, type: GraphQLLeafType): Json | undefined {
  if (isEnumType(type)) return typeof value === "string" && type.getValue(value) ? value : undefined;
  const number = value instanceof JsonNumber ? value.value : Number.NaN;
  switch (type.name) {
    case "Int":
      return (number | 0) === number ? new JsonNumber(String(number)) : undefined;
    case "Float":
      return Number.isFinite(number) ? value : undefined;
    case "Boolean":
      return typeof value === "boolean" ? value : undefined;
    case "String":
      return typeof value === "string" ? value : undefined;
    case "ID":
      // As a number, a long one would lose digits in most JSON readers.
      if (value instanceof JsonNumber && /^-?\d+$/.test(value.text)) return value.text;
      if (Number.isSafeInteger(number)) return String(number);
      return typeof value === "string" ? value : undefined;
    default:
      return value;
  }
}

function coerceObject(node: JsonNode, type: GraphQLInputObjectType, path: InputPath, coercion: Coercion): JsonObject {
  const fields = type.getFields();
  const given = new Set<string>();
  const entries: JsonObject = new Map();
  for (const { name, key, value } of propertiesOf(node)) {
    const field = fields[name];
    if (given.has(name)) coercion.onFault({ kind: "repeatedField", node: key, path, type, name });
    else if (!field) coercion.onFault({ kind: "unknownField", node: key, path, type, name });
    else if (type.isOneOf && value.type === "null") coercion.onFault({ kind: "nullInOneOf", node: value, path, type });
    else entries.set(name, coerceInput(value, field.type, [...path, name], coercion));
    given.add(name);
  }
  if (type.isOneOf) {
    if (given.size !== 1) coercion.onFault({ kind: "notOneField", node, path, type });
    return entries;
  }
  for (const field of Object.values(fields)) {
    if (given.has(field.name) || !isRequiredInputField(field)) continue;
    const filled = coercion.onMissing(field, [...path, field.name], node);
    if (filled !== undefined) entries.set(field.name, filled);
  }
  return entries;
}
