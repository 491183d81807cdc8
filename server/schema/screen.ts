import { Kind } from "graphql";
import { areDistinct } from "../base/distinct";
import type { Heading } from "../syntax/outline";
import type { Member } from "../syntax/sketch";
import type { LazyDefinition } from "./definitions";
import type { LazySchema } from "./lazy-schema";

const INPUT = new Set(["scalar", "enum", "input"]);
const OUTPUT = new Set(["scalar", "enum", "type", "interface", "union"]);

/**
 * Whether a type's only definition is certainly valid, judged from its syntax. Nearly all are, and need never be built.
 * It may say no to a valid type, which then gets the full check, but must never say yes to a faulty one.
 */
export function isPlainlyValid(definition: LazyDefinition, schema: LazySchema): boolean {
  const { heading, sketch } = definition;
  if (heading.isExtension) return false;
  if (!sketch) {
    const { node } = definition;
    if (node?.kind !== Kind.UNION_TYPE_DEFINITION) return node?.kind === Kind.SCALAR_TYPE_DEFINITION;
    const names = node.types?.map(({ name }) => name.value) ?? [];
    return names.length > 0 && areDistinct(names) && names.every((name) => schema.keywordOf(name) === "type");
  }
  const { members, isOneOf, isDistinct } = sketch;
  if (!isDistinct) return false;
  if (heading.keyword === "enum") return true;
  if (heading.keyword === "input")
    return !isOneOf && members.every((field) => isPlainInput(field, schema) && !mayCloseCycle(field, schema));
  return members.every((field) => isPlainField(field, schema)) && implementsItsInterfaces(heading, members, schema);
}

function isPlainField({ typeName, args }: Member, schema: LazySchema): boolean {
  return OUTPUT.has(schema.keywordOf(typeName)) && args.every((argument) => isPlainInput(argument, schema));
}

function isPlainInput({ type, typeName, isDeprecated }: Member, schema: LazySchema): boolean {
  return INPUT.has(schema.keywordOf(typeName)) && !(isDeprecated && type.endsWith("!"));
}

function mayCloseCycle({ type, typeName }: Member, schema: LazySchema): boolean {
  return type === `${typeName}!` && schema.keywordOf(typeName) === "input";
}

function implementsItsInterfaces(
  { name, interfaces }: Heading,
  members: readonly Member[],
  schema: LazySchema,
): boolean {
  if (interfaces.length === 0) return true;
  const fields = new Map(members.map((field) => [field.name, field]));
  const isImplemented = (each: string): boolean => {
    const [declared, extension] = schema.definitionsOf(each);
    if (extension || !declared?.sketch || declared.heading.keyword !== "interface" || each === name) return false;
    return (
      declared.heading.interfaces.every((parent) => interfaces.includes(parent)) &&
      declared.sketch.members.every((field) => implementsField(fields.get(field.name), field, schema))
    );
  };
  return areDistinct(interfaces) && interfaces.every(isImplemented);
}

function implementsField(field: Member | undefined, required: Member, schema: LazySchema): boolean {
  if (!field || field.args.length !== required.args.length || !isPlainField(required, schema)) return false;
  const hasArgument = ({ name, type }: Member): boolean =>
    field.args.some((own) => own.name === name && own.type === type);
  return (field.type === required.type || field.type === `${required.type}!`) && required.args.every(hasArgument);
}
