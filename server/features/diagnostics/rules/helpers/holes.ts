import type { ASTNode } from "graphql";
import { STAND_IN } from "../../../../syntax/holes";
import { spanOf } from "../../../../syntax/parser";
import type { RuleContext } from "../../context";

/** Whether part of a node is an unresolved interpolation. */
export function hasHole(node: ASTNode, context: RuleContext): boolean {
  return (
    context.holesIn(node).length > 0 ||
    (node.loc?.source.body.slice(node.loc.start, node.loc.end).includes(STAND_IN) ?? false)
  );
}

/** Whether only spaces lie between a node and an unresolved interpolation, which may then continue it. */
export function isFollowedByHole(node: ASTNode, { document }: RuleContext): boolean {
  const { end } = spanOf(node);
  return document.holes.some((hole) => hole.start >= end && document.text.slice(end, hole.start).trim() === "");
}
