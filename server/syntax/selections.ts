import type { FieldNode, NameNode } from "graphql";

/** What a field is called in the response. */
export function keyOf(field: FieldNode): NameNode {
  return field.alias ?? field.name;
}
