// The fragments that a document would be sent without.
import { Kind } from "graphql";
import { scriptPaths } from "../../analysis/sources";
import { remember } from "../../base/remember";
import type { Span } from "../../base/span";
import { spanOf } from "../../syntax/parser";
import { spreadsIn } from "../../syntax/spreads";
import { linkedDocuments, resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { perRevision } from "./per-revision";
import { isRequired, mayBeRequired } from "./supply";

/** Its span is the name of the document's own spread that needs the fragment, in the host. */
export interface Missing extends Span {
  fragment: Fragment;
  /** The included fragment that spreads it, where the document itself does not. */
  through?: Fragment;
}

/** Undefined where the document takes in something that cannot be followed, which may hold any. */
export function includedNames(document: GqlDocument): Set<string> | undefined {
  const linked = linkedDocuments(document);
  const isUnknown = ({ hasUnknownLinks, links, file, template }: GqlDocument): boolean =>
    hasUnknownLinks ||
    (template.quoting === "none" ? links.length < template.listed.length : hasComputedList(file.text, template.end));
  return linked.some(isUnknown)
    ? undefined
    : new Set(linked.flatMap(({ fragments }) => fragments.map(({ name }) => name)));
}

/** Each is named once, at the first spread that needs it. */
export function missingFragments(workspace: Workspace, document: GqlDocument): Missing[] {
  if (document.parsed.outline.spreads.length === 0 || !mayBeRequired(workspace, document)) return [];
  const included = includedNames(document);
  if (!included) return [];
  const resolutions = resolveFragments(document);
  if ([...resolutions].every(([name, { kind }]) => kind !== "found" || included.has(name))) return [];
  if (!isRequired(workspace, document)) return [];
  const isSent = document.ast.definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION);
  const own = document.ast.definitions.flatMap(spreadsIn);
  const seen = new Set(own.map(({ name }) => name.value));
  const missing: Missing[] = [];
  for (const { name: node } of own.filter(
    ({ name }, index) => own.findIndex((each) => each.name.value === name.value) === index,
  )) {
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

/** A document may leave a fragment to those that take it in. Once one of them brings it, the others are at fault. */
function lacks(workspace: Workspace, document: GqlDocument, name: string): boolean {
  if (!isRequired(workspace, document) || isJoinedElsewhere(workspace, document)) return false;
  const includers = new Set([document]);
  // The set grows while it is walked.
  for (const { file, template } of includers)
    for (const each of includersByPlace(workspace).get(`${file.path} ${template.start}`) ?? []) includers.add(each);
  return [...includers].every((each) => includedNames(each)?.has(name) === false);
}

const includersByPlace = perRevision((workspace: Workspace) => {
  const includers = new Map<string, GqlDocument[]>();
  for (const file of workspace.indexedFiles.values()) {
    if (!file.scan.templates.some(({ parts, listed }) => parts.length > 1 || listed.length > 0)) continue;
    for (const document of file.documents)
      for (const { path, start } of document.links) remember(includers, `${path} ${start}`, () => []).push(document);
  }
  return includers;
});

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
