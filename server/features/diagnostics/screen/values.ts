import {
  type ArgumentNode,
  type GraphQLArgument,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  isScalarType,
  Kind,
  type ObjectFieldNode,
  type ValidationContext,
  type ValueNode,
  valueFromAST,
} from "graphql";
import { areDistinct } from "../../../base/distinct";

export type VariableUsage = ReturnType<ValidationContext["getVariableUsages"]>[number];

type Members = readonly (ArgumentNode | ObjectFieldNode)[] | undefined;

/** Tells whether arguments and values are plainly valid, and notes each variable with the type that its place wants. */
export class ValueScreen {
  readonly usages: VariableUsage[] = [];

  /** The arguments of a field or directive, or the fields of an input object. `defined` is absent where it is unknown. */
  members(given: Members, defined: readonly GraphQLArgument[] | undefined, owner?: GraphQLInputType): boolean {
    if (!given?.length) return defined !== undefined && !defined.some(isRequiredArgument);
    let arePlain = areDistinct(given, nameOf);
    for (const node of given) {
      const member = defined?.find(({ name }) => name === node.name.value);
      const isPlain = this.value(node.value, member?.type, owner, member?.defaultValue);
      if (!isPlain || !member || member.deprecationReason != null) arePlain = false;
    }
    const isMissing = (member: GraphQLArgument): boolean =>
      isRequiredArgument(member) && !given.some(({ name }) => name.value === member.name);
    return arePlain && !defined?.some(isMissing);
  }

  /** Those that the user names, which only a repeat can make wrong. */
  freeMembers(given: Members = []): boolean {
    const isPlain = (node: ValueNode): boolean => {
      if (node.kind === Kind.OBJECT) return this.freeMembers(node.fields);
      if (node.kind === Kind.LIST) return !node.values.map(isPlain).includes(false);
      if (node.kind === Kind.VARIABLE) this.value(node, undefined);
      return true;
    };
    return !given.map(({ value }) => isPlain(value)).includes(false) && areDistinct(given, nameOf);
  }

  value(
    node: ValueNode,
    type: GraphQLInputType | undefined,
    parentType?: GraphQLInputType,
    defaultValue?: unknown,
  ): boolean {
    if (node.kind === Kind.VARIABLE) {
      this.usages.push({ node, type, defaultValue, parentType });
      return true;
    }
    if (node.kind === Kind.NULL) return !isNonNullType(type);
    if (node.kind === Kind.LIST) {
      const list = type && (getNullableType(type) as GraphQLInputType);
      const item = isListType(list) ? list.ofType : list;
      return !node.values.map((each) => this.value(each, item, type)).includes(false) && isListType(list);
    }
    const named = type && getNamedType(type);
    if (node.kind === Kind.OBJECT) {
      const object = isInputObjectType(named) ? named : undefined;
      return this.members(node.fields, object && Object.values(object.getFields()), type) && !object?.isOneOf;
    }
    if (!isEnumType(named)) return isScalarType(named) && valueFromAST(node, named) !== undefined;
    const value = node.kind === Kind.ENUM ? named.getValue(node.value) : undefined;
    return value != null && value.deprecationReason == null;
  }
}

function nameOf({ name }: ArgumentNode | ObjectFieldNode): string {
  return name.value;
}
