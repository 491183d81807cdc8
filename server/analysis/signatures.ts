import {
  astFromValue,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  isDirective,
  isEnumType,
  isInputObjectType,
  isNamedType,
  isObjectType,
  isScalarType,
  isUnionType,
  print,
} from "graphql";
import type { SchemaElement } from "./schema-element";

const WIDTH = 80;
const MOST_LISTED = 20;

/** An element of the schema, much as SDL declares it. `id` is its coordinate. */
export function signatureOf(element: SchemaElement, id: string): string {
  if (isNamedType(element)) return typeSignature(element);
  if (isDirective(element)) {
    const repeatable = element.isRepeatable ? " repeatable" : "";
    return `directive ${id}${argumentList(element.args)}${repeatable} on ${element.locations.join(" | ")}`;
  }
  if ("args" in element) return `${id}${argumentList(element.args)}: ${element.type}`;
  if (!("type" in element)) return id;
  return id.endsWith(")") ? inputSignature(element) : `${id.slice(0, id.indexOf("."))}.${inputSignature(element)}`;
}

export function inputSignature({ name, type, astNode, defaultValue }: GraphQLArgument | GraphQLInputField): string {
  // Only the arguments that are built into GraphQL have a default and no syntax.
  const hasBuiltIn = !astNode && defaultValue !== undefined && defaultValue !== null;
  const value = hasBuiltIn ? astFromValue(defaultValue, type) : astNode?.defaultValue;
  return `${name}: ${type}${value ? ` = ${print(value)}` : ""}`;
}

/** Markdown as the schema has it, which must pass through `inertMarkdown` before it is shown. */
export function describe(element: SchemaElement): string {
  const reason = "deprecationReason" in element ? element.deprecationReason : undefined;
  return [typeof reason === "string" && `Deprecated: ${reason}`, element.description].filter(Boolean).join("\n\n");
}

function argumentList(inputs: readonly GraphQLArgument[]): string {
  const each = inputs.map(inputSignature);
  if (each.length === 0) return "";
  return each.join(", ").length > WIDTH ? `(\n  ${each.join("\n  ")}\n)` : `(${each.join(", ")})`;
}

function typeSignature(type: GraphQLNamedType): string {
  if (isScalarType(type)) return `scalar ${type}`;
  if (isUnionType(type)) return `union ${type} = ${some(type.getTypes()).join(" | ")}`;
  if (isEnumType(type)) return `enum ${type} { ${some(type.getValues()).join(" ")} }`;
  if (isInputObjectType(type)) return `input ${type}${type.isOneOf ? " @oneOf" : ""}`;
  const interfaces = some(type.getInterfaces()).join(" & ");
  return `${isObjectType(type) ? "type" : "interface"} ${type}${interfaces && ` implements ${interfaces}`}`;
}

function some(members: readonly { name: string }[]): string[] {
  return [...members.slice(0, MOST_LISTED).map(({ name }) => name), ...(members.length > MOST_LISTED ? ["…"] : [])];
}
