import { type ASTVisitor, specifiedScalarTypes } from "graphql";
import { suggestion } from "../../../syntax/suggest";
import type { RuleContext } from "../context";

/**
 * The types named in type conditions and variable definitions exist. graphql's own rule lists every type for each
 * document, which would build all of a lazy schema.
 * https://spec.graphql.org/draft/#sec-Fragment-Spread-Type-Existence
 */
export function typesExist(context: RuleContext): ASTVisitor {
  const { schema } = context.client;
  return {
    NamedType(node) {
      const name = node.name.value;
      if (schema.getType(name)) return;
      const names = [...schema.typeNames(), ...specifiedScalarTypes.map((type) => type.name)];
      context.report("unknown-type", node, `Unknown type "${name}".${suggestion(name, names)}`);
    },
  };
}
