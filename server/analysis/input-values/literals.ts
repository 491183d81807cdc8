import { type GraphQLInputType, getNamedType, isEnumType, isInputObjectType, Kind, type ValueNode } from "graphql";
import { type Json, JsonNumber, printJson } from "../../base/json";

export const NAME = /^[A-Za-z_]\w*$/;

/** The value as GraphQL. `type` tells enum values from strings, and `padding` goes inside an object's braces. */
export function printLiteral(value: Json, type?: GraphQLInputType, padding = ""): string {
  const named = getNamedType(type);
  if (Array.isArray(value)) return `[${value.map((item) => printLiteral(item, type, padding)).join(", ")}]`;
  if (!(value instanceof Map)) return isEnumType(named) && typeof value === "string" ? value : printJson(value);
  const fields = isInputObjectType(named) ? named.getFields() : undefined;
  const pairs = [...value].map(([key, item]) => `${key}: ${printLiteral(item, fields?.[key]?.type, padding)}`);
  return pairs.length > 0 ? `{${padding}${pairs.join(", ")}${padding}}` : "{}";
}

/** A custom scalar may hold any JSON, but the keys of a GraphQL object are names. */
export function hasLiteral(value: Json): boolean {
  if (Array.isArray(value)) return value.every(hasLiteral);
  return !(value instanceof Map) || [...value].every(([key, item]) => NAME.test(key) && hasLiteral(item));
}

export function jsonOfLiteral(node: ValueNode): Json {
  if (node.kind === Kind.INT || node.kind === Kind.FLOAT) return new JsonNumber(node.value);
  if (node.kind === Kind.LIST) return node.values.map(jsonOfLiteral);
  if (node.kind === Kind.OBJECT)
    return new Map(node.fields.map(({ name, value }) => [name.value, jsonOfLiteral(value)]));
  return "value" in node ? node.value : null;
}
