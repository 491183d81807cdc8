import { Kind } from "graphql";
import { spanOf } from "../../syntax/parser";
import type { Proposal } from "./action";
import { blanksBefore, removeItem } from "./layout";
import { innermost, type Site } from "./site";
import { endOfKeyword } from "./variables";

export function removeVariable(site: Site): Proposal[] {
  const { document } = site;
  const operation = innermost(site, Kind.OPERATION_DEFINITION)?.node;
  const node = innermost(site, Kind.VARIABLE_DEFINITION)?.node;
  if (!node || !operation?.variableDefinitions) return [];
  const title = `Remove unused variable "$${node.variable.name.value}"`;
  if (operation.variableDefinitions.length > 1)
    return [{ title, changes: [removeItem(document, operation.variableDefinitions, node)] }];
  // Empty brackets are a syntax error, so they go with the last variable.
  const next = (offset: number): number =>
    offset + (/^(?:[\s,]|#.*)*/.exec(document.text.slice(offset))?.[0].length ?? 0);
  const open = next(operation.name ? spanOf(operation.name).end : (endOfKeyword(document, operation) ?? 0));
  return [{ title, changes: [{ start: blanksBefore(document, open), end: next(spanOf(node).end) + 1, text: "" }] }];
}
