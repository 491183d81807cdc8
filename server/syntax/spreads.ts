import {
  type ASTNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { remember } from "../base/remember";

export type FragmentLookup = (name: string) => FragmentDefinitionNode | undefined;

/** Each document that reaches a fragment asks again. */
const known = new WeakMap<SelectionSetNode, readonly FragmentSpreadNode[]>();

/** The spreads at or below a node, in the order of the text. */
export function spreadsIn(node: ASTNode): readonly FragmentSpreadNode[] {
  if (node.kind === Kind.FRAGMENT_SPREAD) return [node];
  if (node.kind === Kind.DOCUMENT) return node.definitions.flatMap(spreadsIn);
  const set = node.kind === Kind.SELECTION_SET ? node : "selectionSet" in node ? node.selectionSet : undefined;
  return set ? remember(known, set, () => gather(set, [])) : [];
}

function gather({ selections }: SelectionSetNode, spreads: FragmentSpreadNode[]): FragmentSpreadNode[] {
  for (const selection of selections) {
    if (selection.kind === Kind.FRAGMENT_SPREAD) spreads.push(selection);
    else if (selection.selectionSet) gather(selection.selectionSet, spreads);
  }
  return spreads;
}
