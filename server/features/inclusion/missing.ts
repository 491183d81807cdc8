// The fragments that a document would be sent without.
import { Kind, type NameNode } from "graphql";
import { scriptPaths } from "../../analysis/sources";
import type { Span } from "../../base/span";
import { spanOf } from "../../syntax/parser";
import { spreadsIn } from "../../syntax/spreads";
import { resolveFragments } from "../../workspace/fragments";
import { documentsTakenBy, linkedDocuments } from "../../workspace/links";
import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { areScriptsRead } from "./first-reading";
import { includersOf } from "./includers";
import { isRequired, mayBeRequired } from "./supply";

/** Its span is the name of the document's own spread that needs the fragment, in the host. */
export interface Missing extends Span {
  fragment: Fragment;
  /** The included fragment that spreads it, where the document itself does not. */
  through?: Fragment;
}

/** Undefined where a document takes in something that cannot be followed, which may hold any. */
export function includedNames(documents: GqlDocument | Iterable<GqlDocument>): Set<string> | undefined {
  const linked = linkedDocuments(documents);
  const isUnknown = ({ hasUnknownLinks, links, file, template }: GqlDocument): boolean =>
    hasUnknownLinks ||
    (template.quoting === "none" ? links.length < template.listed.length : hasComputedList(file.text, template.end));
  return linked.some(isUnknown)
    ? undefined
    : new Set(linked.flatMap(({ fragments }) => fragments.map(({ name }) => name)));
}

/** Each is named once, at the first spread that needs it. */
export function missingFragments(workspace: Workspace, document: GqlDocument): Missing[] {
  const { spreads, headings } = document.parsed.outline;
  if (spreads.length === 0) return [];
  // A document of fragments answers only for its own spreads, which it mostly takes in directly.
  const hasOnlyFragments = headings.every(({ keyword }) => keyword === "fragment");
  if ((hasOnlyFragments && takesDirectly(document, spreads)) || !mayBeRequired(workspace, document)) return [];
  const included = includedNames(document);
  if (!included) return [];
  const resolutions = resolveFragments(document);
  const needed = hasOnlyFragments ? spreads : [...resolutions.keys()];
  if (needed.every((name) => included.has(name) || resolutions.get(name)?.kind !== "found")) return [];
  if (!areScriptsRead(workspace) || !isRequired(workspace, document)) return [];
  const isSent = document.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  const own = new Map<string, NameNode>();
  for (const { name } of document.ast.definitions.flatMap(spreadsIn))
    if (!own.has(name.value)) own.set(name.value, name);
  const seen = new Set(own.keys());
  const missing: Missing[] = [];
  for (const node of own.values()) {
    const pending: { name: string; through?: Fragment }[] = [{ name: node.value }];
    for (const { name, through } of pending) {
      const resolution = resolutions.get(name);
      if (resolution?.kind !== "found") continue;
      const { fragment } = resolution;
      if (!included.has(name)) {
        const isSaidThere = through && lacks(workspace, through.document, name);
        if (!isSaidThere && lacks(workspace, document, name))
          missing.push({ ...document.map.spanToHost(spanOf(node)), fragment, through });
      } else if (isSent && fragment.node) {
        for (const { name: next } of spreadsIn(fragment.node)) {
          if (!seen.has(next.value)) pending.push({ name: next.value, through: fragment });
          seen.add(next.value);
        }
      }
    }
  }
  return missing;
}

function takesDirectly(document: GqlDocument, names: readonly string[]): boolean {
  const taken = [document, ...documentsTakenBy(document)].flatMap(({ fragments }) => fragments);
  const takenNames = new Set(taken.map(({ name }) => name));
  return names.every((name) => takenNames.has(name));
}

/** A document may leave a fragment to those that take it in. Once one of them brings it, the others are at fault. */
function lacks(workspace: Workspace, document: GqlDocument, name: string): boolean {
  if (!isRequired(workspace, document) || isJoinedElsewhere(workspace, document)) return false;
  const includers = new Set([document]);
  // The set grows while it is walked.
  for (const each of includers) for (const includer of includersOf(workspace, each)) includers.add(includer);
  return includedNames(includers)?.has(name) === false;
}

/** Whether code may add the fragments to a plain string, as in `QUERY + CARD` or `[QUERY, CARD].join("")`. */
function isJoinedElsewhere(workspace: Workspace, { template: { isString, name } }: GqlDocument): boolean {
  if (!isString || !name || !/^\w+$/.test(name)) return false;
  const joined = new RegExp(
    String.raw`\b${name}\s*(?:\+|\.concat\b)|(?:\+|\$\{|\[|\.concat\()\s*${name}\b|\b${name}\s*\]\s*\.join`,
  );
  return scriptPaths(workspace).some((path) => {
    const file = workspace.file(path);
    const match = file?.text.includes(name) ? joined.exec(file.text) : undefined;
    return match && !file?.scan.templates.some(({ start, end }) => start <= match.index && match.index < end);
  });
}

/** As in `graphql(`…`, fragments)`. */
function hasComputedList(text: string, end: number): boolean {
  return /^.\s*,\s*[\w$.]+(?:\([^()]*\))?\s*,?\s*\)/.test(text.slice(end, end + 200));
}
