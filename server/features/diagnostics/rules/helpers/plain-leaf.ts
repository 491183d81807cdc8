import { type FieldNode, type GraphQLField, getNamedType, isLeafType } from "graphql";

/**
 * Whether a field is selected by name, and needs nothing more. Most are. No rule for single fields could fault one, so
 * none is run on it. Rules that compare fields start from the selection set, and do see it.
 */
export function isPlainLeaf(node: FieldNode, field: GraphQLField<unknown, unknown> | undefined): boolean {
  if (!field || node.selectionSet || node.arguments?.length || node.directives?.length) return false;
  return field.args.length === 0 && field.deprecationReason == null && isLeafType(getNamedType(field.type));
}
