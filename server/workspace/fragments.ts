import { type FragmentDefinitionNode, print } from "graphql";
import { remember } from "../base/remember";
import { spreadsIn } from "../syntax/spreads";
import { isSpliced } from "./document";
import { documentsTakenBy, linkedDocuments } from "./links";
import type { Fragment, GqlDocument, Project } from "./model";
import { perRevision } from "./per-revision";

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
  return new Resolutions(root);
}

/** The fragment that a name refers to, where that is certain. */
export function foundIn(resolutions: ReadonlyMap<string, Resolution>, name: string): Fragment | undefined {
  const resolution = resolutions.get(name);
  return resolution?.kind === "found" ? resolution.fragment : undefined;
}

/** What one name would refer to if the document spread it. */
export function resolveFragment(document: GqlDocument, name: string): Resolution {
  const scope = new DocumentScope(document);
  return scope.sole(name) ?? scope.resolve(name, scope);
}

/** The fragment that a name means in every document that `isAtHome`, because the project has no other. */
export function soleFragment(project: Project, name: string): Fragment | undefined {
  const all = project.fragmentsNamed(name);
  return all.length > 1 || all[0]?.document.template.isGuessed ? undefined : all[0];
}

const documentsAtHome = perRevision(() => new Map<Project, Set<GqlDocument>>());

/** Whether the project's index has every fragment that the document holds or takes in, at any remove. */
export function isAtHome(root: GqlDocument, project: Project): boolean {
  const known = remember(documentsAtHome(root.file.host), project, () => new Set<GqlDocument>());
  if (known.has(root)) return true;
  const found = new Set([root]);
  for (const document of found) {
    const { file, template, fragments, isDerived } = document;
    if (isDerived || project.files.get(file.path) !== file) return false;
    if (fragments.some((fragment) => template.isGuessed || isSpliced(fragment))) return false;
    for (const taken of documentsTakenBy(document)) if (!known.has(taken)) found.add(taken);
  }
  for (const document of found) known.add(document);
  return true;
}

/** Worked out as far as it is asked for: each link of a long chain reaches all below it, yet seldom needs them. */
class Resolutions extends Map<string, Resolution> {
  private readonly scope: DocumentScope;
  private readonly own: Set<string>;
  private readonly answered = new Map<string, Resolution>();
  /** The names that the fragments in `answered` spread, where those are at home. */
  private readonly next = new Set<string>();
  private isWhole = false;

  constructor(private readonly root: GqlDocument) {
    super();
    this.scope = new DocumentScope(root);
    this.own = new Set(root.parsed.outline.spreads);
  }

  override get(name: string): Resolution | undefined {
    if (this.isWhole) return super.get(name);
    if (this.answered.has(name)) return this.answered.get(name);
    const { scope, own, next } = this;
    const sole = own.has(name) || next.has(name) ? scope.sole(name) : undefined;
    const resolution = sole ?? (own.has(name) ? scope.resolve(name, scope) : undefined);
    if (!resolution) return this.fill().get(name);
    this.answered.set(name, resolution);
    const fragment = sole?.kind === "found" ? sole.fragment : undefined;
    if (fragment?.node && scope.project && isAtHome(fragment.document, scope.project))
      for (const spread of spreadsIn(fragment.node)) next.add(spread.name.value);
    return resolution;
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override get size(): number {
    this.fill();
    return super.size;
  }

  override keys(): MapIterator<string> {
    this.fill();
    return super.keys();
  }

  override values(): MapIterator<Resolution> {
    this.fill();
    return super.values();
  }

  override entries(): MapIterator<[string, Resolution]> {
    this.fill();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Resolution]> {
    return this.entries();
  }

  override forEach(take: (value: Resolution, name: string, map: Map<string, Resolution>) => void): void {
    this.fill();
    super.forEach(take);
  }

  private fill(): this {
    if (this.isWhole) return this;
    this.isWhole = true;
    const { root, scope: rootScope } = this;
    const scopes = new Map([[root, rootScope]]);
    const pending = [...this.own].map((name) => ({ name, from: root }));
    for (const { name, from } of pending) {
      if (super.has(name)) continue;
      const scope = remember(scopes, from, () => new DocumentScope(from, rootScope.project));
      const resolution = scope.sole(name, rootScope) ?? rootScope.explicit(name) ?? scope.resolve(name, rootScope);
      super.set(name, resolution);
      if (resolution.kind !== "found" || resolution.fragment.document === root) continue;
      const { document, node } = resolution.fragment;
      for (const spread of node ? spreadsIn(node) : []) pending.push({ name: spread.name.value, from: document });
    }
    return this;
  }
}

class DocumentScope {
  private taken?: { byName: Map<string, Fragment[]>; hasUnknownLinks: boolean };

  constructor(
    private readonly document: GqlDocument,
    /** A fragment that several projects share spreads the fragments of the project that uses it. */
    readonly project = document.file.project,
  ) {}

  private get linked(): { byName: Map<string, Fragment[]>; hasUnknownLinks: boolean } {
    if (this.taken) return this.taken;
    const documents = linkedDocuments(this.document);
    const byName = new Map<string, Fragment[]>();
    for (const { fragments } of documents)
      for (const fragment of fragments) remember(byName, fragment.name, (): Fragment[] => []).push(fragment);
    this.taken = { byName, hasUnknownLinks: documents.some((each) => each.hasUnknownLinks) };
    return this.taken;
  }

  /** What `resolve` gives, where that is known without a look at all that the document takes in. */
  sole(name: string, root: DocumentScope = this): Resolution | undefined {
    const { project } = root;
    if (!project || !isAtHome(root.document, project) || !isAtHome(this.document, project)) return undefined;
    const fragment = soleFragment(project, name);
    return fragment && { kind: "found", fragment };
  }

  explicit(name: string): Resolution | undefined {
    const candidates = this.linked.byName.get(name) ?? [];
    return candidates[0]?.document === this.document ? { kind: "found", fragment: candidates[0] } : choose(candidates);
  }

  resolve(name: string, root: DocumentScope): Resolution {
    const explicit = this.explicit(name);
    if (explicit) return explicit;
    const { file } = this.document;
    const project = root.project ?? file.project;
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
    return isList || isProvided || this.linked.hasUnknownLinks ? { kind: "opaque" } : (guess ?? { kind: "missing" });
  }
}

const printed = new WeakMap<FragmentDefinitionNode, string>();

function choose(candidates: Fragment[]): Resolution | undefined {
  const [fragment] = candidates;
  if (!fragment) return undefined;
  const textOf = ({ node }: Fragment): string | undefined => node && remember(printed, node, () => print(node));
  const areCopies = candidates.length === 1 || new Set(candidates.map(textOf)).size === 1;
  return areCopies ? { kind: "found", fragment } : { kind: "ambiguous", candidates };
}
