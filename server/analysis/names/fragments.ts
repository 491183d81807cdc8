import { outline } from "../../syntax/outline";
import { type Resolution, resolveFragment, resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { namesInFiles } from "./index";
import { type DocumentDefinition, definitionAt, definitionsOf, type Name } from "./name";

/** Which definitions spread which fragments. It caches its answers, so make one for each request. */
export class SpreadGraph {
  private readonly reached = new Map<DocumentDefinition["heading"], DocumentDefinition[]>();
  private readonly resolved = new Map<GqlDocument, Map<string, Resolution>>();

  constructor(
    private readonly workspace: Workspace,
    /** The file that the request is about, which may be in no index. */
    private readonly origin: SourceFile,
  ) {}

  /** The definition itself, then the fragments that it spreads directly or not. An ambiguous name gives all its fragments. */
  below(root: DocumentDefinition): DocumentDefinition[] {
    const known = this.reached.get(root.heading);
    if (known) return known;
    const found = new Map([[root.heading, root]]);
    for (const definition of found.values()) {
      for (const name of spreadsIn(definition))
        for (const each of this.meaningFor(root, definition, name)) found.set(each.heading, each);
    }
    const definitions = [...found.values()];
    this.reached.set(root.heading, definitions);
    return definitions;
  }

  /** The operations that reach a fragment. */
  operationsAbove(fragment: DocumentDefinition): DocumentDefinition[] {
    const names = new Set([fragment.heading.name]);
    const operations = new Set<DocumentDefinition>();
    for (const name of names) {
      const documents = this.filesSpreading(name, fragment).flatMap((file) => file.documents);
      for (const each of documents.filter(({ text }) => text.includes(name)).flatMap(definitionsOf)) {
        if (!spreadsIn(each).includes(name)) continue;
        if (each.heading.keyword === "fragment") names.add(each.heading.name);
        else operations.add(each);
      }
    }
    return [...operations].filter((each) => this.below(each).some(({ heading }) => heading === fragment.heading));
  }

  /** The fragments that a spread can mean. In a fragment, that may depend on the operation that uses it. */
  meaningsOf(holder: DocumentDefinition, name: string): DocumentDefinition[] {
    const own = this.meaningFor(holder, holder, name);
    const sameName = this.workspace.projects.flatMap((project) => project.fragmentsNamed(name));
    if (holder.heading.keyword !== "fragment" || (own.length === 1 && new Set(sameName).size <= 1)) return own;
    const inherited = this.operationsAbove(holder).flatMap((root) => this.meaningFor(root, holder, name));
    return inherited.length > 0 ? [...new Set(inherited)] : own;
  }

  /** The fragments that a declaration or spread names. */
  fragmentsFor(name: Name): DocumentDefinition[] {
    return name.isDeclaration ? [name] : this.meaningsOf(name, name.id);
  }

  /** A fragment's declaration, and the spreads that can mean it. */
  namesOf(fragment: DocumentDefinition): Name[] {
    const id = fragment.heading.name;
    return namesInFiles(this.filesSpreading(id, fragment), { kind: "fragment", id }).filter((name) =>
      this.fragmentsFor(name).some(({ heading }) => heading === fragment.heading),
    );
  }

  private filesSpreading(name: string, { document }: DocumentDefinition): SourceFile[] {
    const indexed = this.workspace.projects.flatMap((project) => project.filesWith("spreads", name));
    return [...new Set([document.file, this.origin, ...indexed])];
  }

  private meaningFor({ document }: DocumentDefinition, holder: DocumentDefinition, name: string): DocumentDefinition[] {
    const resolutions = this.resolved.get(document) ?? resolveFragments(document);
    this.resolved.set(document, resolutions);
    // A fragment that does not parse hides its spreads from `resolveFragments`.
    const resolution = resolutions.get(name) ?? resolveFragment(holder.document, name);
    return candidatesOf(resolution, holder, name).flatMap((each) => definitionAt(each.document, each.nameStart) ?? []);
  }
}

function candidatesOf(resolution: Resolution, { document }: DocumentDefinition, name: string): readonly Fragment[] {
  if (resolution.kind === "found") return [resolution.fragment];
  return resolution.kind === "ambiguous" ? resolution.candidates : (document.file.project?.fragmentsNamed(name) ?? []);
}

function spreadsIn({ document, heading }: DocumentDefinition): string[] {
  return outline(document.text.slice(heading.start, heading.end)).spreads;
}
