import {
  astFromValue,
  type GraphQLArgument,
  type GraphQLEnumType,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLType,
  getNamedType,
  isDirective,
  isEnumType,
  isInputObjectType,
  isNamedType,
  isObjectType,
  isRequiredInputField,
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

/** The declaration of the enum or input object in a type, with its members. Undefined for any other type. */
export function membersOf(type: GraphQLType | undefined): string | undefined {
  const named = getNamedType(type);
  return isEnumType(named) || isInputObjectType(named) ? typeSignature(named) : undefined;
}

function argumentList(inputs: readonly GraphQLArgument[]): string {
  const each = inputs.map(inputSignature);
  if (each.length === 0) return "";
  return each.join(", ").length > WIDTH ? `(\n  ${each.join("\n  ")}\n)` : `(${each.join(", ")})`;
}

function typeSignature(type: GraphQLNamedType): string {
  if (isScalarType(type)) return `scalar ${type}`;
  if (isUnionType(type)) return `union ${type} = ${some(type.getTypes()).join(" | ")}`;
  if (isEnumType(type)) return enumSignature(type);
  if (isInputObjectType(type)) return inputObjectSignature(type);
  const interfaces = some(type.getInterfaces()).join(" & ");
  return `${isObjectType(type) ? "type" : "interface"} ${type}${interfaces && ` implements ${interfaces}`}`;
}

function enumSignature(type: GraphQLEnumType): string {
  const values = type.getValues();
  const line = `enum ${type} { ${values.map(({ name }) => name).join(" ")} }`;
  const isPlain = values.length <= MOST_LISTED && values.every(({ deprecationReason }) => deprecationReason == null);
  return isPlain && line.length <= WIDTH ? line : `enum ${type} ${memberBlock(values, ({ name }) => name)}`;
}

function inputObjectSignature(type: GraphQLInputObjectType): string {
  const fields = Object.values(type.getFields());
  // Where some are left out, it must not be those that have to be given.
  if (fields.length > MOST_LISTED)
    fields.sort((one, other) => Number(isRequiredInputField(other)) - Number(isRequiredInputField(one)));
  return `input ${type}${type.isOneOf ? " @oneOf" : ""} ${memberBlock(fields, inputSignature)}`;
}

function memberBlock<Member extends { deprecationReason?: string | null }>(
  members: readonly Member[],
  show: (member: Member) => string,
): string {
  const lines = members.slice(0, MOST_LISTED).map((member) => {
    const reason = member.deprecationReason;
    return show(member) + (reason == null ? "" : ` @deprecated(reason: ${JSON.stringify(reason)})`);
  });
  if (members.length > MOST_LISTED) lines.push(`# … and ${members.length - MOST_LISTED} more`);
  return `{\n${lines.map((line) => `  ${line}\n`).join("")}}`;
}

function some(members: readonly { name: string }[]): string[] {
  return [...members.slice(0, MOST_LISTED).map(({ name }) => name), ...(members.length > MOST_LISTED ? ["…"] : [])];
}
