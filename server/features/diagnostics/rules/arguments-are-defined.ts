import type { ASTVisitor, DirectiveNode, FieldNode, GraphQLArgument } from "graphql";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";
import { contains } from "./helpers/applies-to";

/**
 * Each argument is one that its field or directive defines. graphql's own rule is slower, as it indexes every
 * directive for each document.
 * https://spec.graphql.org/draft/#sec-Argument-Names
 */
export function argumentsAreDefined(context: RuleContext): ASTVisitor {
  return {
    Field(node) {
      const field = context.getFieldDef();
      if (field && node.arguments?.length)
        check(node, field.args, `field "${context.getParentType()}.${field.name}"`, context);
    },
    Directive(node) {
      const directive = context.getDirective();
      if (directive) check(node, directive.args, `directive "${directive}"`, context);
    },
  };
}
argumentsAreDefined.appliesTo = contains("(");

function check(
  node: FieldNode | DirectiveNode,
  defined: readonly GraphQLArgument[],
  owner: string,
  context: RuleContext,
): void {
  for (const { name } of node.arguments ?? []) {
    if (defined.some((argument) => argument.name === name.value)) continue;
    const names = defined.map((argument) => argument.name);
    context.report(
      "unknown-argument",
      name,
      `Unknown argument "${name.value}" on ${owner}.${suggestion(name.value, names)}`,
    );
  }
}
