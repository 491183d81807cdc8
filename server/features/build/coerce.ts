import {
  type GraphQLInputObjectType,
  type GraphQLInputType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
} from "graphql";
import { UserError } from "../../base/errors";
import { suggestion } from "../../syntax/suggest";
import { placeholderFor, type Scalars } from "./placeholders";
import { toGraphql, type Value } from "./values";

interface Filling {
  scalars: Scalars;
  filled(path: string): void;
}

/** Checks a given value against its type, and adds the required input fields that it lacks. */
export function coerce(value: Value, wrapped: GraphQLInputType, path: string, filling: Filling): Value {
  const type = getNullableType(wrapped);
  const refuse = (hint = ""): never => {
    throw new UserError(`"${path}" is of type ${wrapped}, so it cannot be ${toGraphql(value).slice(0, 60)}.${hint}`);
  };
  if (value.kind === "null") return isNonNullType(wrapped) ? refuse() : value;
  if (isListType(type)) {
    const items = value.kind === "list" ? value.items : [value];
    return { kind: "list", items: items.map((item, index) => coerce(item, type.ofType, `${path}[${index}]`, filling)) };
  }
  if (isInputObjectType(type))
    return value.kind === "object" ? coerceObject(value.entries, type, path, filling) : refuse(" Give an object.");
  const text = "text" in value ? value.text : "";
  if (isEnumType(type)) {
    if (value.kind === "string" && type.getValue(text)) return { kind: "enum", text };
    const names = type.getValues().map(({ name }) => name);
    return refuse(suggestion(text, names) || ` Use one of ${names.slice(0, 20).join(", ")}.`);
  }
  const number = value.kind === "number" ? Number(text) : Number.NaN;
  switch (type.name) {
    case "Int":
      if ((number | 0) === number) return { kind: "number", text: String(number) };
      return refuse(" An Int is a whole number from -2147483648 to 2147483647.");
    case "Float":
      return Number.isFinite(number) ? value : refuse();
    case "Boolean":
      return value.kind === "boolean" ? value : refuse();
    case "String":
      return value.kind === "string" ? value : refuse();
    case "ID":
      // As a number, a long one would lose digits in most JSON readers.
      if (value.kind === "number" && /^-?\d+$/.test(text)) return { kind: "string", text };
      return value.kind === "string" ? value : refuse();
    default:
      return value;
  }
}

function coerceObject(given: Map<string, Value>, type: GraphQLInputObjectType, path: string, filling: Filling): Value {
  const fields = type.getFields();
  const entries = new Map<string, Value>();
  for (const [name, item] of given) {
    const field = fields[name];
    if (!field)
      throw new UserError(`"${path}": ${type} has no field "${name}".${suggestion(name, Object.keys(fields))}`);
    entries.set(name, coerce(item, field.type, `${path}.${name}`, filling));
  }
  if (type.isOneOf && (entries.size !== 1 || [...entries.values()][0]?.kind === "null"))
    throw new UserError(`"${path}": ${type} takes exactly one of ${Object.keys(fields).join(", ")}, and not null.`);
  for (const field of Object.values(fields)) {
    if (entries.has(field.name) || !isRequiredInputField(field)) continue;
    entries.set(field.name, placeholderFor(field, filling.scalars));
    filling.filled(`${path}.${field.name}`);
  }
  return { kind: "object", entries };
}
