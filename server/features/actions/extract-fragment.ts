import { type GraphQLCompositeType, getNamedType, isCompositeType, Kind, type SelectionSetNode } from "graphql";
import { uniqueName } from "../../base/naming";
import type { Span } from "../../base/span";
import { spanOf } from "../../syntax/parser";
import { resolveFragment } from "../../workspace/fragments";
import { ownVariables } from "../diagnostics/context";
import { insertion, type Proposal } from "./action";
import { braces, contentOf, endOfLine, hasComment, hostIndentAt, indentUnit, reindent, startsLine } from "./layout";
import { innermost, type Site } from "./site";

interface Extract extends Span {
  type: GraphQLCompositeType;
}

/** Moves the selected selections, or those of the field at the cursor, to a new fragment after their definition. */
export function extractFragment(site: Site): Proposal[] {
  const { document, definition, client } = site;
  const { text, template, file } = document;
  const extract = selected(site) ?? underCursor(site);
  if (!extract || !definition || !template.closed || ownVariables(definition, client).length > 0) return [];
  if (template.quoting !== "none" && client.dialects.some((dialect) => dialect.oneDefinitionATemplate)) return [];
  // Under a field that the client resolves, the schema may lack types and fields.
  if (site.path.some(({ node }) => "directives" in node && client.directivesOn(node, "localFields").length > 0))
    return [];

  const name = uniqueName(
    `${extract.type}Fields`,
    (each) =>
      file.project?.has("fragments", each) ||
      file.project?.has("spreads", each) ||
      resolveFragment(document, each).kind === "found",
  );
  const whole = spanOf(definition);
  const body = text.slice(extract.start, extract.end);
  const isMultiLine = text.slice(whole.start, whole.end).includes("\n");
  const indent = hostIndentAt(document, whole.start);
  const moved = reindent(body, hostIndentAt(document, extract.start), indent + indentUnit(document));
  const block = braces(document, [moved], isMultiLine || hasComment(body) ? indent : undefined);
  const gap = isMultiLine ? `\n\n${indent}` : startsLine(document, whole.start) ? `\n${indent}` : " ";
  const at = gap === " " ? whole.end : (endOfLine(document, whole.end) ?? whole.end);
  const changes = [
    { start: extract.start, end: extract.end, text: `...${name}` },
    insertion(at, `${gap}fragment ${name} on ${extract.type} ${block}`),
  ];
  return [{ title: `Extract to fragment "${name}"`, changes, isSafe: true }];
}

/** The whole selections that a range of text covers or cuts into. */
function selected(site: Site): Extract | undefined {
  const { document, start, end } = site;
  const step = start < end ? innermost(site, Kind.SELECTION_SET) : undefined;
  const touched = step?.node.selections.map(spanOf).filter((span) => span.start < end && start < span.end) ?? [];
  const [first, last] = [touched[0], touched.at(-1)];
  if (!step?.parentType || !first || !last) return undefined;
  // Part of one field, such as a word that was double-clicked, counts as a cursor in it.
  if (first === last && (start > first.start || end < last.end)) return undefined;
  const lineEnd = endOfLine(document, last.end);
  const withComment = lineEnd !== undefined && document.text.slice(last.end, lineEnd).includes("#");
  const from = document.text.charAt(start) === "#" && start < first.start ? start : first.start;
  return { type: step.parentType, start: from, end: withComment ? lineEnd : last.end };
}

function underCursor(site: Site): Extract | undefined {
  const step = innermost(site, Kind.FIELD, Kind.INLINE_FRAGMENT, Kind.FRAGMENT_SPREAD, Kind.ARGUMENT);
  const set = step && "selectionSet" in step.node ? step.node.selectionSet : undefined;
  const type = getNamedType(step?.type);
  return set?.selections.length && isCompositeType(type) && !isLoneSpread(set)
    ? { type, ...contentOf(site.document, set) }
    : undefined;
}

function isLoneSpread({ selections }: SelectionSetNode): boolean {
  return selections.length === 1 && selections[0]?.kind === Kind.FRAGMENT_SPREAD;
}
