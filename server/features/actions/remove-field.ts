import { Kind } from "graphql";
import { spanOf } from "../../syntax/parser";
import { keyOf } from "../../syntax/selections";
import { spreadsIn } from "../../syntax/spreads";
import { repeatsIn } from "../diagnostics/lint/repeated-field";
import type { Proposal } from "./action";
import { append, hasComment, hostIndentAt, reindent, removeItem, textOf } from "./layout";
import { innermost, type Site } from "./site";

/** What the repeat selects moves into the first, so the response stays the same. */
export function mergeRepeat(site: Site): Proposal[] {
  const { document } = site;
  const [node, set] = [innermost(site, Kind.FIELD)?.node, innermost(site, Kind.SELECTION_SET)?.node];
  const first = node && set && repeatsIn(set).get(node);
  // A comment inside it would be lost, and what an interpolation gives would be copied as text.
  if (!first || hasComment(textOf(document, node)) || document.map.touchesInterpolation(spanOf(node))) return [];
  const kept = first.selectionSet?.selections ?? [];
  const known = new Set(kept.map((each) => textOf(document, each)));
  const moved = (node.selectionSet?.selections ?? []).filter((each) => !known.has(textOf(document, each)));
  const removal = removeItem(document, set.selections, node);
  const { value } = keyOf(node);
  if (moved.length === 0) return [{ title: `Remove the repeated "${value}"`, changes: [removal] }];
  const last = kept.at(-1);
  if (!last) return [];
  const indent = hostIndentAt(document, spanOf(last).start);
  const items = moved.map((each) =>
    reindent(textOf(document, each), hostIndentAt(document, spanOf(each).start), indent),
  );
  return [{ title: `Merge into the first "${value}"`, changes: [append(document, kept, items, " "), removal] }];
}

/** Never the preferred fix, since code may read a field without naming it. */
export function removeUnreadField(site: Site): Proposal[] {
  const [node, set] = [innermost(site, Kind.FIELD)?.node, innermost(site, Kind.SELECTION_SET)?.node];
  // A server refuses an empty selection, and a fragment that is included and no longer spread.
  if (!node || !set || set.selections.length === 1 || spreadsIn(node).length > 0) return [];
  // The operation that declares the variable may be in another document, where no trial sees it go unused.
  if (site.definition?.kind === Kind.FRAGMENT_DEFINITION && textOf(site.document, node).includes("$")) return [];
  const changes = [removeItem(site.document, set.selections, node)];
  return [{ title: `Remove "${keyOf(node).value}"`, changes, isSecondary: true }];
}
