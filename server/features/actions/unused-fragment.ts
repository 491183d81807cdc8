import { Kind } from "graphql";
import { lineStart } from "../../base/lines";
import type { Span } from "../../base/span";
import { spanOf } from "../../syntax/parser";
import { spreadsIn } from "../../syntax/spreads";
import type { Resolution } from "../../workspace/fragments";
import { linkedDocuments } from "../../workspace/links";
import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Change, Proposal } from "./action";
import { blanksBefore } from "./layout";
import type { Site } from "./site";

type Cleanup = Pick<Proposal, "changes" | "hostRemovals">;

/**
 * A server refuses a document with a fragment that nothing spreads, so the last spread takes the definition with it, or
 * the interpolation that brings it. Undefined where it has to go and cannot.
 */
export function removeUnusedFragment(
  document: GqlDocument,
  fragment: Fragment,
  resolutions: ReadonlyMap<string, Resolution>,
): Cleanup | undefined {
  const reached = [...resolutions.values()].flatMap((each) => (each.kind === "found" ? [each.fragment] : []));
  const foreign = reached.flatMap(({ node, document: home }) => (node && home !== document ? [node] : []));
  const uses = [...document.ast.definitions, ...foreign]
    .flatMap(spreadsIn)
    .filter(({ name }) => name.value === fragment.name);
  if (uses.length > 1 || !linkedDocuments(document).includes(fragment.document)) return { changes: [] };
  if (fragment.document === document) return { changes: isPrivate(fragment) ? [removal(fragment)] : [] };
  const brought = linkedDocuments(fragment.document);
  const isStillNeeded = reached.some((each) => each.node !== fragment.node && brought.includes(each.document));
  const span = isStillNeeded ? undefined : interpolationOf(document, fragment.document);
  return span && { changes: [], hostRemovals: [span] };
}

/** Whether only the operations of its own document can be using the fragment. */
function isPrivate({ name, document }: Fragment): boolean {
  const others = document.file.project?.filesWith("spreads", name).flatMap((file) => file.documents) ?? [];
  const borrows = (other: GqlDocument): boolean =>
    other.parsed.outline.spreads.includes(name) && !other.fragments.some((each) => each.name === name);
  const hasOperation = document.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  // A definition that does not parse, or an interpolation, may hide another spread.
  const isAllSeen = document.parsed.errors.length === 0 && !document.holes.some(({ role }) => role === "syntax");
  return hasOperation && isAllSeen && !others.some(borrows);
}

/** Only where its document has other fragments. An empty template would not parse, and its variable is the user's code. */
export function removeUnreferencedFragment({ document, definition }: Site): Proposal[] {
  const fragment = document.fragments.find(({ node }) => node === definition);
  if (!fragment || document.fragments.length === 1 || spreadsIn(definition ?? document.ast).length > 0) return [];
  return [{ title: `Remove the fragment "${fragment.name}"`, changes: [removal(fragment)], isSecondary: true }];
}

function removal({ node, document }: Fragment): Change {
  const { start, end } = spanOf(node ?? {});
  const after = end + (/^\s*/.exec(document.text.slice(end))?.[0].length ?? 0);
  const span =
    node === document.ast.definitions[0] ? { start, end: after } : { start: blanksBefore(document, start), end };
  // The blanks may stand for an interpolated document.
  return { ...(document.map.touchesInterpolation(span) ? { start, end } : span), text: "" };
}

/** The host's span for the `${…}` that brings `target`, with its line if it has one to itself. */
function interpolationOf({ map, holes, links, text, file }: GqlDocument, target: GqlDocument): Span | undefined {
  // An interpolated document leaves one blank in the text, and links are in order, after the listed ones.
  const blanks = map.segments.filter(
    ({ start, end, part }) =>
      part.kind === "interpolation" && text.slice(start, end) === " " && !holes.some((hole) => hole.start === start),
  );
  const index = links.findIndex(({ path, start }) => path === target.file.path && start === target.template.start);
  const part =
    index < 0 || blanks.length > links.length ? undefined : blanks[index - links.length + blanks.length]?.part;
  if (!part) return undefined;
  const start = lineStart(file.text, part.start);
  const tail = /^[ \t]*\r?\n/.exec(file.text.slice(part.end));
  return tail && file.text.slice(start, part.start).trim() === "" ? { start, end: part.end + tail[0].length } : part;
}
