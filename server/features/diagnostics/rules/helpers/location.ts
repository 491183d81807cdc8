import { type ASTNode, Kind } from "graphql";

/** What a directive's definition calls the place on this node, such as FRAGMENT_SPREAD. */
export function locationOf(node: ASTNode): string {
  const kind = node.kind === Kind.OPERATION_DEFINITION ? node.operation : node.kind;
  return kind.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase();
}
