import { type ASTVisitor, getNamedType, isLeafType } from "graphql";
import { isStandIn } from "../../../schema/type-builder";
import type { RuleContext } from "../context";
import { isFollowedByHole } from "./helpers/holes";

/**
 * A field of a scalar or enum type has no selections, and any other field has some.
 * https://spec.graphql.org/draft/#sec-Leaf-Field-Selections
 */
export function leafFieldSelections(context: RuleContext): ASTVisitor {
  return {
    Field(node) {
      const type = context.getType();
      if (!type || isLeafType(getNamedType(type)) !== Boolean(node.selectionSet) || isStandIn(type)) return;
      const name = node.name.value;
      if (node.selectionSet) {
        // In `id ${relation} { … }`, the selections are the interpolated field's.
        if (isFollowedByHole(node.arguments?.length ? node : node.name, context)) return;
        const message = `Field "${name}" must not have a selection since type "${type}" has no subfields.`;
        context.report("unexpected-selection", node.selectionSet, message);
      } else if (!isFollowedByHole(node, context) && context.client.directivesOn(node, "fillsSelection").length === 0) {
        const message = `Field "${name}" of type "${type}" must have a selection of subfields. Did you mean "${name} { ... }"?`;
        context.report("missing-selection", node.name, message);
      }
    },
  };
}
