import { type ASTNode, type FragmentSpreadNode, visit } from "graphql";

export function spreadsIn(node: ASTNode): FragmentSpreadNode[] {
  const spreads: FragmentSpreadNode[] = [];
  visit(node, { FragmentSpread: (spread) => void spreads.push(spread) });
  return spreads;
}
