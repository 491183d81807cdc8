import { Kind } from "graphql";
import { spanOf } from "../../syntax/parser";
import type { Proposal } from "./action";
import { blanksBefore } from "./layout";
import { innermost, type Site } from "./site";

export function removeSelection(site: Site): Proposal[] {
  const node = innermost(site, Kind.FIELD)?.node;
  if (!node?.selectionSet) return [];
  const { start, end } = spanOf(node.selectionSet);
  const text = /\w/.test(site.document.text.charAt(end)) ? " " : "";
  const change = { start: blanksBefore(site.document, start), end, text };
  return [{ title: `Remove the selection of "${node.name.value}"`, changes: [change] }];
}
