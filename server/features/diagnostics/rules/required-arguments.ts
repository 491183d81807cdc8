import { type ASTVisitor, type DirectiveNode, type FieldNode, type GraphQLArgument, isRequiredArgument } from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import type { RuleContext } from "../context";
import { isFollowedByHole } from "./helpers/holes";

/**
 * Each required argument is given, unless an interpolation may supply it.
 * https://spec.graphql.org/draft/#sec-Required-Arguments
 */
export function requiredArguments(context: RuleContext): ASTVisitor {
  return {
    Field(node) {
      const field = context.getFieldDef();
      if (field?.args.length) check(node, field.args, `Field "${field.name}"`, context);
    },
    Directive(node) {
      const directive = context.getDirective();
      if (directive) check(node, directive.args, `Directive "${directive}"`, context);
    },
  };
}

function check(
  node: FieldNode | DirectiveNode,
  defined: readonly GraphQLArgument[],
  owner: string,
  context: RuleContext,
): void {
  const given = node.arguments ?? [];
  for (const argument of defined) {
    if (!isRequiredArgument(argument) || given.some(({ name }) => name.value === argument.name)) continue;
    const mayBeInterpolated =
      given.length > 0 ? given.some(({ name }) => name.value.includes(STAND_IN)) : isFollowedByHole(node.name, context);
    if (mayBeInterpolated) return;
    context.report(
      "missing-argument",
      node.name,
      `${owner} argument "${argument.name}" of type "${argument.type}" is required, but it was not provided.`,
    );
  }
}
