import {
  type ASTNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  type InterfaceTypeDefinitionNode,
  Kind,
  type NameNode,
  type ObjectTypeDefinitionNode,
  type TypeNode,
} from "graphql";
import type { LazySchema } from "./lazy-schema";

const INPUT = new Set(["scalar", "enum", "input"]);
const OUTPUT = new Set(["scalar", "enum", "type", "interface", "union"]);

/**
 * Whether a type's only definition is certainly valid, judged from its syntax. Nearly all are, and need never be built.
 * It may say no to a valid type, which then gets the full check, but must never say yes to a faulty one.
 */
export function isPlainlyValid(node: ASTNode | undefined, schema: LazySchema): boolean {
  switch (node?.kind) {
    case Kind.SCALAR_TYPE_DEFINITION:
      return true;
    case Kind.ENUM_TYPE_DEFINITION:
      return areSomeAndDistinct(node.values);
    case Kind.UNION_TYPE_DEFINITION:
      return areSomeAndDistinct(node.types) && node.types.every(({ name }) => schema.keywordOf(name.value) === "type");
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      return (
        !node.directives?.some(({ name }) => name.value === "oneOf") &&
        areSomeAndDistinct(node.fields) &&
        node.fields.every((field) => isPlainInput(field, schema) && !mayCloseCycle(field.type, schema))
      );
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION:
      return (
        areSomeAndDistinct(node.fields) &&
        node.fields.every((field) => isPlainField(field, schema)) &&
        implementsItsInterfaces(node, schema)
      );
    default:
      return false;
  }
}

function areSomeAndDistinct<T extends { name: NameNode }>(nodes: readonly T[] | undefined): nodes is readonly T[] {
  if (!nodes?.length) return false;
  return nodes.length === 1 || new Set(nodes.map(({ name }) => name.value)).size === nodes.length;
}

function isPlainField({ type, arguments: args }: FieldDefinitionNode, schema: LazySchema): boolean {
  if (!OUTPUT.has(schema.keywordOf(nameOf(type)))) return false;
  return !args?.length || (areSomeAndDistinct(args) && args.every((argument) => isPlainInput(argument, schema)));
}

function isPlainInput({ type, directives }: InputValueDefinitionNode, schema: LazySchema): boolean {
  const isDeprecatedButRequired =
    type.kind === Kind.NON_NULL_TYPE && directives?.some(({ name }) => name.value === "deprecated");
  return INPUT.has(schema.keywordOf(nameOf(type))) && !isDeprecatedButRequired;
}

function mayCloseCycle(type: TypeNode, schema: LazySchema): boolean {
  return (
    type.kind === Kind.NON_NULL_TYPE && type.type.kind === Kind.NAMED_TYPE && schema.keywordOf(nameOf(type)) === "input"
  );
}

function implementsItsInterfaces(
  node: ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode,
  schema: LazySchema,
): boolean {
  if (!node.interfaces?.length) return true;
  const names = node.interfaces.map(({ name }) => name.value);
  const fields = new Map(node.fields?.map((field) => [field.name.value, field]));
  const isImplemented = (name: string): boolean => {
    const [definition, extension] = schema.definitionsOf(name);
    const declared = extension ? undefined : definition?.node;
    if (declared?.kind !== Kind.INTERFACE_TYPE_DEFINITION || name === node.name.value) return false;
    const inherits = (declared.interfaces ?? []).every((parent) => names.includes(parent.name.value));
    return (
      inherits && (declared.fields ?? []).every((field) => implementsField(fields.get(field.name.value), field, schema))
    );
  };
  return new Set(names).size === names.length && names.every(isImplemented);
}

function implementsField(
  field: FieldDefinitionNode | undefined,
  required: FieldDefinitionNode,
  schema: LazySchema,
): boolean {
  if (!field || field.arguments?.length !== required.arguments?.length || !isPlainField(required, schema)) return false;
  const hasArgument = ({ name, type }: InputValueDefinitionNode): boolean =>
    field.arguments?.some((own) => own.name.value === name.value && isSame(own.type, type)) ?? false;
  const isNarrowed = field.type.kind === Kind.NON_NULL_TYPE && isSame(field.type.type, required.type);
  return (isNarrowed || isSame(field.type, required.type)) && (required.arguments ?? []).every(hasArgument);
}

function isSame(one: TypeNode, other: TypeNode): boolean {
  if (one.kind !== Kind.NAMED_TYPE && other.kind !== Kind.NAMED_TYPE)
    return one.kind === other.kind && isSame(one.type, other.type);
  return one.kind === other.kind && nameOf(one) === nameOf(other);
}

function nameOf(type: TypeNode): string {
  return type.kind === Kind.NAMED_TYPE ? type.name.value : nameOf(type.type);
}
