import { Kind, print, type SelectionNode, type SelectionSetNode } from "graphql";
import type { ExecutableDefinition } from "./resolve";

const NO_SELECTIONS: SelectionSetNode = { kind: Kind.SELECTION_SET, selections: [] };

/** The text that graphql's `print` gives. That is slow, so it gets only headings, arguments and directives to print. */
export function printDefinition(node: ExecutableDefinition): string {
  return print({ ...node, selectionSet: NO_SELECTIONS }) + block(node.selectionSet, "\n");
}

/** `newline` ends with the indentation of the line on which the block opens. */
function block({ selections }: SelectionSetNode, newline: string): string {
  const inner = `${newline}  `;
  let text = "{";
  for (const node of selections) {
    text += inner + headingOf(node, inner);
    if (node.kind !== Kind.FRAGMENT_SPREAD && node.selectionSet) text += ` ${block(node.selectionSet, inner)}`;
  }
  return `${text}${newline}}`;
}

function headingOf(node: SelectionNode, newline: string): string {
  if (
    node.kind === Kind.INLINE_FRAGMENT ||
    node.directives?.length ||
    (node.kind === Kind.FIELD && node.arguments?.length)
  )
    return print({ ...node, selectionSet: NO_SELECTIONS } as SelectionNode).replaceAll("\n", newline);
  if (node.kind === Kind.FRAGMENT_SPREAD) return `...${node.name.value}`;
  return node.alias ? `${node.alias.value}: ${node.name.value}` : node.name.value;
}
