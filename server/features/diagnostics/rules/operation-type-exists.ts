import type { ASTVisitor } from "graphql";
import type { RuleContext } from "../context";
import { firstToken } from "./helpers/underline";

/**
 * The schema has a root type for each operation. graphql 16 has no such rule.
 * https://spec.graphql.org/draft/#sec-Operation-Type-Existence
 */
export function operationTypeExists(context: RuleContext): ASTVisitor {
  const { schema } = context.client;
  return {
    OperationDefinition(node) {
      if (schema.getRootType(node.operation)) return;
      context.report("unknown-operation-type", firstToken(node), `The schema has no ${node.operation} type.`);
    },
  };
}
