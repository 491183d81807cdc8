import { type ASTNode, type ASTVisitor, Kind, specifiedScalarTypes } from "graphql";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";
import { isLocalVariable } from "./helpers/local-parts";

/**
 * The types named in type conditions and variable definitions exist, unless the variable is never sent. graphql's own
 * rule lists every type for each document, which would build all of a lazy schema.
 * https://spec.graphql.org/draft/#sec-Fragment-Spread-Type-Existence
 */
export function typesExist(context: RuleContext): ASTVisitor {
  const { schema } = context.client;
  return {
    NamedType(node, _key, _parent, _path, ancestors) {
      const name = node.name.value;
      if (schema.getType(name)) return;
      const [, operation, holder] = ancestors as ASTNode[];
      const isVariable = operation?.kind === Kind.OPERATION_DEFINITION && holder?.kind === Kind.VARIABLE_DEFINITION;
      if (isVariable && isLocalVariable(holder.variable.name.value, operation, context)) return;
      const names = [...schema.typeNames(), ...specifiedScalarTypes.map((type) => type.name)];
      context.report("unknown-type", node, `Unknown type "${name}".${suggestion(name, names)}`);
    },
  };
}
