import { type ASTVisitor, type DirectiveNode, type FieldNode, type GraphQLArgument, isRequiredArgument } from "graphql";
import { STAND_IN } from "../../../syntax/holes";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";
import { isFollowedByHole } from "./stock";

/** Given arguments exist, and required ones are given. graphql's own rules index every directive for each document. */
export function fittingArguments(context: RuleContext): ASTVisitor {
  return {
    Field(node) {
      const field = context.getFieldDef();
      if (field && (field.args.length > 0 || node.arguments?.length)) {
        check(node, field.args, `field "${context.getParentType()}.${field.name}"`, `Field "${field.name}"`, context);
      }
    },
    Directive(node) {
      const directive = context.getDirective();
      if (directive) check(node, directive.args, `directive "${directive}"`, `Directive "${directive}"`, context);
    },
  };
}

function check(
  node: FieldNode | DirectiveNode,
  known: readonly GraphQLArgument[],
  place: string,
  subject: string,
  context: RuleContext,
): void {
  const given = node.arguments ?? [];
  for (const { name } of given) {
    if (known.some((argument) => argument.name === name.value)) continue;
    const hint = suggestion(
      name.value,
      known.map((argument) => argument.name),
    );
    context.report("unknown-argument", name, `Unknown argument "${name.value}" on ${place}.${hint}`);
  }
  for (const argument of known) {
    if (!isRequiredArgument(argument) || given.some(({ name }) => name.value === argument.name)) continue;
    const mayBeInterpolated =
      given.length > 0 ? given.some(({ name }) => name.value.includes(STAND_IN)) : isFollowedByHole(node.name, context);
    if (mayBeInterpolated) return;
    context.report(
      "missing-argument",
      node.name,
      `${subject} argument "${argument.name}" of type "${argument.type}" is required, but it was not provided.`,
    );
  }
}
