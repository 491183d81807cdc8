import { outline } from "../../syntax/outline";
import { type Resolution, resolveFragment, resolveFragments } from "../../workspace/fragments";
import type { Fragment, GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { namesInFiles } from "./index";
import { type Definition, definitionAt, definitionsOf, type Name } from "./name";

/** Who spreads what, for the length of one request. */
export class SpreadGraph {
  private readonly reached = new Map<Definition["heading"], Definition[]>();
  private readonly resolved = new Map<GqlDocument, Map<string, Resolution>>();

  constructor(
    private readonly workspace: Workspace,
    /** The file that the request is about, which may be in no index. */
    private readonly origin: SourceFile,
  ) {}

  /** The definition itself, then the fragments that it spreads at any remove. Where a name is ambiguous, all that have it. */
  below(root: Definition): Definition[] {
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
  operationsAbove(fragment: Definition): Definition[] {
    const names = new Set([fragment.heading.name]);
    const operations = new Set<Definition>();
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
  meaningsOf(holder: Definition, name: string): Definition[] {
    const own = this.meaningFor(holder, holder, name);
    const namesakes = this.workspace.projects.flatMap((project) => project.fragmentsNamed(name));
    if (holder.heading.keyword !== "fragment" || (own.length === 1 && new Set(namesakes).size <= 1)) return own;
    const inherited = this.operationsAbove(holder).flatMap((root) => this.meaningFor(root, holder, name));
    return inherited.length > 0 ? [...new Set(inherited)] : own;
  }

  /** The fragments that a declaration or spread names. */
  fragmentsFor(name: Name): Definition[] {
    return name.isDeclaration ? [name] : this.meaningsOf(name, name.id);
  }

  /** A fragment's declaration, and the spreads that can mean it. */
  namesOf(fragment: Definition): Name[] {
    const id = fragment.heading.name;
    return namesInFiles(this.filesSpreading(id, fragment), { kind: "fragment", id }).filter((name) =>
      this.fragmentsFor(name).some(({ heading }) => heading === fragment.heading),
    );
  }

  private filesSpreading(name: string, { document }: Definition): SourceFile[] {
    const indexed = this.workspace.projects.flatMap((project) => project.filesWith("spreads", name));
    return [...new Set([document.file, this.origin, ...indexed])];
  }

  private meaningFor({ document }: Definition, holder: Definition, name: string): Definition[] {
    const resolutions = this.resolved.get(document) ?? resolveFragments(document);
    this.resolved.set(document, resolutions);
    // A fragment that does not parse hides its spreads from `resolveFragments`.
    const resolution = resolutions.get(name) ?? resolveFragment(holder.document, name);
    return candidatesOf(resolution, holder, name).flatMap((each) => definitionAt(each.document, each.nameStart) ?? []);
  }
}

function candidatesOf(resolution: Resolution, { document }: Definition, name: string): Fragment[] {
  if (resolution.kind === "found") return [resolution.fragment];
  return resolution.kind === "ambiguous" ? resolution.candidates : (document.file.project?.fragmentsNamed(name) ?? []);
}

function spreadsIn({ document, heading }: Definition): string[] {
  return outline(document.text.slice(heading.start, heading.end)).spreads;
}
