import { print } from "graphql";
import type { Fragment, GqlDocument } from "./model";

export type Resolution =
  | { kind: "found"; fragment: Fragment }
  /** Different fragments have the name, and nothing says which is meant. */
  | { kind: "ambiguous"; candidates: Fragment[] }
  /** Made by the client library, or possibly defined by an interpolation that cannot be resolved. */
  | { kind: "opaque" }
  | { kind: "missing" };

/**
 * What each name that a document spreads refers to, and so on through those fragments.
 * A document's own fragments win, then those that it interpolates or lists, then its file's, then its project's.
 */
export function resolveFragments(root: GqlDocument): Map<string, Resolution> {
  const resolved = new Map<string, Resolution>();
  const rootScope = new DocumentScope(root);
  const scopes = new Map([[root, rootScope]]);
  const pending = root.parsed.outline.spreads.map((name) => ({ name, from: root }));
  for (const { name, from } of pending) {
    if (resolved.has(name)) continue;
    const scope = scopes.get(from) ?? new DocumentScope(from);
    scopes.set(from, scope);
    const resolution = rootScope.explicit(name) ?? scope.resolve(name, rootScope);
    resolved.set(name, resolution);
    if (resolution.kind !== "found" || resolution.fragment.document === root) continue;
    const { document } = resolution.fragment;
    for (const spread of spreadsOf(resolution.fragment)) pending.push({ name: spread, from: document });
  }
  return resolved;
}

/** What one name would refer to if the document spread it. */
export function resolveFragment(document: GqlDocument, name: string): Resolution {
  const scope = new DocumentScope(document);
  return scope.resolve(name, scope);
}

/** The document, and all that it interpolates or lists, at any remove; nearest first. */
export function linkedDocuments(root: GqlDocument): GqlDocument[] {
  const found = new Set([root]);
  for (const { links, file } of found) {
    for (const { path, start } of links) {
      const target = path === file.path ? file : file.host.file(path);
      const document = target?.documents.find((each) => each.template.start === start);
      if (document) found.add(document);
    }
  }
  return [...found];
}

class DocumentScope {
  private readonly linked: GqlDocument[];
  private readonly byName = new Map<string, Fragment[]>();

  constructor(private readonly document: GqlDocument) {
    this.linked = linkedDocuments(document);
    for (const fragment of this.linked.flatMap((each) => each.fragments)) {
      this.byName.set(fragment.name, [...(this.byName.get(fragment.name) ?? []), fragment]);
    }
  }

  explicit(name: string): Resolution | undefined {
    const candidates = this.byName.get(name) ?? [];
    return candidates[0]?.document === this.document ? { kind: "found", fragment: candidates[0] } : choose(candidates);
  }

  resolve(name: string, root: DocumentScope): Resolution {
    const explicit = this.explicit(name);
    if (explicit) return explicit;
    const { file } = this.document;
    // A fragment that several projects share spreads the fragments of the project that uses it.
    const project = root.document.file.project ?? file.project;
    // A fragment in an unmarked string serves that string alone.
    const isShared = ({ document }: Fragment): boolean => !document.template.isGuessed;
    const indexed = project?.fragmentsNamed(name).filter(isShared) ?? [];
    const isIndexed = project?.files.get(file.path) === file;
    const candidates = isIndexed
      ? indexed
      : file.documents.flatMap((each) => each.fragments.filter((own) => own.name === name && isShared(own)));
    const guess = choose(candidates.filter((each) => each.document.file === file)) ?? choose(indexed);
    if (guess?.kind === "found") return guess;
    const isList = file.clientSchema
      .list("listFragmentSuffixes")
      .some((suffix) => name.endsWith(suffix) && project?.has("lists", name.slice(0, -suffix.length)));
    const isProvided = file.clientSchema.list("fragmentPrefixes").some((prefix) => name.startsWith(prefix));
    return isList || isProvided || this.linked.some((each) => each.hasUnknownLinks)
      ? { kind: "opaque" }
      : (guess ?? { kind: "missing" });
  }
}

function choose(candidates: Fragment[]): Resolution | undefined {
  const [fragment] = candidates;
  if (!fragment) return undefined;
  const areCopies = candidates.length === 1 || new Set(candidates.map(({ node }) => node && print(node))).size === 1;
  return areCopies ? { kind: "found", fragment } : { kind: "ambiguous", candidates };
}

function spreadsOf({ node }: Fragment): string[] {
  const names: string[] = [];
  const sets = node ? [node.selectionSet] : [];
  for (const { selections } of sets) {
    for (const selection of selections) {
      if (selection.kind === "FragmentSpread") names.push(selection.name.value);
      else if (selection.selectionSet) sets.push(selection.selectionSet);
    }
  }
  return names;
}
