import {
  type GraphQLType,
  isInputObjectType,
  isInputType,
  isNonNullType,
  isTypeSubTypeOf,
  Kind,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { isStandIn } from "../../../../schema/type-builder";
import type { RuleContext } from "../../context";
import type { VariableUsage } from "../../screen/values";

/**
 * A variable's type fits each place where it is used. Gives no message where it does, or where a type is unknown.
 * https://spec.graphql.org/draft/#sec-All-Variable-Usages-are-Allowed
 */
export function typeMismatchMessage(
  declaration: VariableDefinitionNode,
  usage: VariableUsage,
  context: RuleContext,
): string | undefined {
  const { schema } = context.client;
  const type = typeFromAST(schema, declaration.type);
  if (!isInputType(type) || !usage.type || isStandIn(usage.type) || context.holesIn(declaration.type).length > 0)
    return undefined;
  const name = usage.node.name.value;
  if (isInputObjectType(usage.parentType) && usage.parentType.isOneOf && !isNonNullType(type)) {
    return `Variable "$${name}" is of type "${type}" but must be non-nullable to be used for OneOf Input Object "${usage.parentType}".`;
  }
  const hasDefault =
    (declaration.defaultValue && declaration.defaultValue.kind !== Kind.NULL) || usage.defaultValue !== undefined;
  const expected: GraphQLType = hasDefault && isNonNullType(usage.type) ? usage.type.ofType : usage.type;
  if (isTypeSubTypeOf(schema, type, expected)) return undefined;
  return `Variable "$${name}" of type "${type}" used in position expecting type "${usage.type}".`;
}
