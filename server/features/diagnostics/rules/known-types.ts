import { type ASTVisitor, specifiedScalarTypes } from "graphql";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";
import { firstToken } from "./stock";

/** graphql's own rule lists every type for each document, and lacks the check of the root type. */
export function knownTypes(context: RuleContext): ASTVisitor {
  const { schema } = context.client;
  return {
    OperationDefinition(node) {
      if (schema.getRootType(node.operation)) return;
      context.report("unknown-operation-type", firstToken(node), `The schema has no ${node.operation} type.`);
    },
    NamedType(node) {
      const name = node.name.value;
      if (schema.getType(name)) return;
      const names = [...schema.typeNames(), ...specifiedScalarTypes.map((type) => type.name)];
      context.report("unknown-type", node, `Unknown type "${name}".${suggestion(name, names)}`);
    },
  };
}
