import { DirectiveLocation, type FragmentDefinitionNode, type FragmentSpreadNode, Kind } from "graphql";
import { spanOf } from "../../syntax/parser";
import { spreadsIn } from "../../syntax/spreads";
import { foundIn, resolveFragment, resolveFragments } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import { ownVariables } from "../diagnostics/context";
import type { Proposal } from "./action";
import {
  braces,
  contentOf,
  endOfLine,
  hasComment,
  hostIndentAt,
  indentUnit,
  ownLineIndent,
  reindent,
  textOf,
} from "./layout";
import { innermost, type Site } from "./site";
import { removeUnusedFragment } from "./unused-fragment";

/** Replaces a spread with its fragment's selections. */
export function inlineFragment(site: Site): Proposal[] {
  const { document, client } = site;
  const { node: spread, parentType } = innermost(site, Kind.FRAGMENT_SPREAD) ?? {};
  if (!spread) return [];
  const resolutions = resolveFragments(document);
  const fragment = foundIn(resolutions, spread.name.value);
  if (!fragment?.node?.selectionSet.selections.length || fragment.node === site.definition) return [];
  const { node, document: home } = fragment;
  // A copy would not follow changes to an interpolated constant, and would lack the fragment's own variables.
  if (home.map.touchesInterpolation(spanOf(node)) || ownVariables(node, client).length > 0) return [];
  const keepsMeaning = ({ name }: FragmentSpreadNode): boolean => {
    const [before, after] = [resolutions.get(name.value), resolveFragment(document, name.value)];
    return before?.kind !== "found" || (after.kind === "found" && after.fragment.node === before.fragment.node);
  };
  const directives = directivesFor(site, spread, node, home);
  const rest = removeUnusedFragment(document, fragment, resolutions);
  if (!directives || !rest || !spreadsIn(node).every(keepsMeaning)) return [];

  const condition = node.typeCondition.name.value;
  const header = [...(condition === parentType?.name ? [] : [`on ${condition}`]), ...directives].join(" ");
  const change = { ...spanOf(spread), text: replacement(document, spread, header, node, home) };
  const title = `Inline fragment "${fragment.name}"${rest.hostRemovals ? " and drop its interpolation" : ""}`;
  return [{ ...rest, title, changes: [change, ...rest.changes] }];
}

/** The directives of the spread and the definition; undefined if one is not allowed on an inline fragment. */
function directivesFor(
  { document, client }: Site,
  spread: FragmentSpreadNode,
  node: FragmentDefinitionNode,
  home: GqlDocument,
): string[] | undefined {
  const own = spread.directives ?? [];
  const inherited = (node.directives ?? []).filter(({ name }) => !own.some((each) => each.name.value === name.value));
  const fit = [...own, ...inherited].every(({ name }) =>
    client.schema.getDirective(name.value)?.locations.includes(DirectiveLocation.INLINE_FRAGMENT),
  );
  return fit
    ? [...own.map((each) => textOf(document, each)), ...inherited.map((each) => textOf(home, each))]
    : undefined;
}

function replacement(
  document: GqlDocument,
  spread: FragmentSpreadNode,
  header: string,
  { selectionSet }: FragmentDefinitionNode,
  home: GqlDocument,
): string {
  const span = spanOf(spread);
  const content = contentOf(home, selectionSet);
  const body = home.text.slice(content.start, content.end);
  const hasOwnLine = ownLineIndent(document, span) !== undefined;
  if (!hasOwnLine && !hasComment(body) && !body.includes('"""')) {
    const line = body.replace(/\s*\n\s*/g, " ");
    return header ? `... ${header} { ${line} }` : line;
  }
  const indent = hostIndentAt(document, span.start);
  const units = { from: indentUnit(home), to: indentUnit(document) };
  const from = hostIndentAt(home, spanOf(selectionSet.selections[0] ?? selectionSet).start);
  const moved = reindent(body, from, header || !hasOwnLine ? indent + units.to : indent, units);
  if (header) return `... ${header} ${braces(document, [moved], indent)}`;
  const endsInComment = hasComment(body.slice(body.lastIndexOf("\n") + 1));
  return endsInComment && endOfLine(document, span.end) === undefined ? `${moved}\n${indent}` : moved;
}
