import { type ASTNode, Kind } from "graphql";
import { spanOf } from "../../../../syntax/parser";
import { keyOf } from "../../../../syntax/selections";
import type { Code } from "../../diagnostic";

/** The part of a node to underline. */
export function partToUnderline(node: ASTNode, code: Code): ASTNode {
  if (node.kind === Kind.INLINE_FRAGMENT) return node.typeCondition ?? node;
  if (node.kind === Kind.FIELD && code === "conflicting-fields") return keyOf(node);
  if (node.kind === Kind.OPERATION_DEFINITION) return node.name ?? firstToken(node);
  return "name" in node && node.name && node.kind !== Kind.VARIABLE ? node.name : node;
}

/** A copy of a definition's node that covers only its keyword, or its opening brace. */
export function firstToken<Node extends ASTNode>(node: Node): Node {
  const { start } = spanOf(node);
  const length = /^\w+/.exec(node.loc?.source.body.slice(start, start + 20) ?? "")?.[0].length ?? 1;
  return { ...node, loc: { ...node.loc, end: start + length } };
}
