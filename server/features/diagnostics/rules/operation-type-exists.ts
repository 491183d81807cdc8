import type { ASTVisitor } from "graphql";
import type { RuleContext } from "../context";
import { isAllLocal } from "./helpers/local-parts";
import { firstToken } from "./helpers/underline";

/**
 * The schema has a root type for each operation that is sent. graphql 16 has no such rule.
 * https://spec.graphql.org/draft/#sec-Operation-Type-Existence
 */
export function operationTypeExists(context: RuleContext): ASTVisitor {
  const { schema } = context.client;
  return {
    OperationDefinition(node) {
      if (schema.getRootType(node.operation) || isAllLocal(node, context)) return;
      context.report("unknown-operation-type", firstToken(node), `The schema has no ${node.operation} type.`);
    },
  };
}
