import { type GraphQLArgument, type GraphQLInputField, getNullableType, isEnumType, isInputObjectType } from "graphql";
import { type InputFault, placeholderFor, printLiteral, type ScalarMappings } from "../../analysis/input-values";
import { UserError } from "../../base/errors";
import { formatPath, type Json, JsonNumber } from "../../base/json";
import { suggestion } from "../../syntax/suggest";

/** The value for an input that was given none: its default if that is a scalar, else a placeholder. */
export function startingValue(input: GraphQLArgument | GraphQLInputField, scalars: ScalarMappings): Json {
  const { type, defaultValue } = input;
  const nullable = getNullableType(type);
  const name = String(nullable);
  if (typeof defaultValue === "string" && (isEnumType(nullable) ? nullable.getValue(defaultValue) : name === "String"))
    return defaultValue;
  if (typeof defaultValue === "number" && (name === "Int" || name === "Float"))
    return new JsonNumber(String(defaultValue));
  if (typeof defaultValue === "boolean" && name === "Boolean") return defaultValue;
  const value = placeholderFor(type, scalars);
  if (value !== undefined) return value;
  throw new UserError(`No value fits "${input.name}": its type ${type} is empty or requires itself. Mend the schema.`);
}

export function refuseArgument(fault: InputFault): never {
  const subject = `"${formatPath(fault.path)}"`;
  if (fault.kind === "wrongValue") {
    const shown = printLiteral(fault.value).slice(0, 60);
    throw new UserError(`${subject} is of type ${fault.type}, so it cannot be ${shown}.${hintFor(fault)}`);
  }
  const names = Object.keys(fault.type.getFields());
  if (fault.kind === "repeatedField") throw new UserError(`${subject} gives "${fault.name}" twice. Keep one.`);
  if (fault.kind === "unknownField")
    throw new UserError(`${subject}: ${fault.type} has no field "${fault.name}".${suggestion(fault.name, names)}`);
  throw new UserError(`${subject}: ${fault.type} takes exactly one of ${names.join(", ")}, and not null.`);
}

function hintFor({ type: wrapped, value }: InputFault & { kind: "wrongValue" }): string {
  const type = getNullableType(wrapped);
  if (value === null) return "";
  if (isInputObjectType(type)) return " Give an object.";
  if (!isEnumType(type))
    return String(type) === "Int" ? " An Int is a whole number from -2147483648 to 2147483647." : "";
  const names = type.getValues().map(({ name }) => name);
  const written = typeof value === "string" ? value : printLiteral(value);
  return suggestion(written, names) || ` Use one of ${names.slice(0, 20).join(", ")}.`;
}
