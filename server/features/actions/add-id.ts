import { Kind, type SelectionNode } from "graphql";
import { spanOf } from "../../syntax/parser";
import { resolveFragment } from "../../workspace/fragments";
import { insertion, type Proposal } from "./action";
import { hostIndentAt, startsLine } from "./layout";
import { innermost, type Site } from "./site";

/** The id goes first, where people write it. */
export function addId(site: Site): Proposal[] {
  const { document } = site;
  const node = innermost(site, Kind.FIELD, Kind.INLINE_FRAGMENT, Kind.FRAGMENT_SPREAD)?.node;
  const before = (next: SelectionNode | undefined, text: string): Proposal[] => {
    if (!next) return [];
    const { start } = spanOf(next);
    const gap = startsLine(document, start) ? `\n${hostIndentAt(document, start)}` : " ";
    return [{ title: 'Select "id"', changes: [insertion(start, text + gap)] }];
  };
  if (node?.kind !== Kind.FRAGMENT_SPREAD) return before(node?.selectionSet?.selections[0], "id");
  const resolution = resolveFragment(document, node.name.value);
  const type = resolution.kind === "found" && resolution.fragment.node?.typeCondition.name.value;
  return type ? before(node, `... on ${type} { id }`) : [];
}
