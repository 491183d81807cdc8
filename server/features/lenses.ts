/** What a file's lenses stand on: its operations, its fragments, and the one place that offers to generate it. */
import { definitionsOf, distinct, type FileSpan, placeOf } from "../analysis/names";
import { SpreadGraph } from "../analysis/names/fragments";
import { relativePath } from "../base/paths";
import type { Span } from "../base/span";
import { isExecutable } from "../syntax/outline";
import type { GqlDocument, SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { certainDocuments } from "./generate/names";

const KINDS = ["query", "mutation", "subscription"] as const;

/** An operation that actions can be offered on. The span is its first word, in the host file. */
export interface LensSite extends Span {
  kind: (typeof KINDS)[number];
  /** Undefined for an anonymous operation. */
  name?: string;
}

/** A file's operations, half-typed ones too, so that lenses do not jump while typing. */
export function lensSites(file: SourceFile): LensSite[] {
  return definitionsIn(file).flatMap(({ keyword, name, start, end }) => {
    const kind = KINDS.find((each) => each === keyword);
    return kind ? { kind, name: name || undefined, start, end } : [];
  });
}

/** The first word of each fragment that has a name. */
export function fragmentSites(file: SourceFile): (Span & { name: string })[] {
  return definitionsIn(file).filter(({ keyword, name }) => keyword === "fragment" && name);
}

/** The first definition that would be generated. Mistakes in the text do not hide it, so that it stays while typing. */
export function generationSite(workspace: Workspace, file: SourceFile): Span | undefined {
  const { project, path } = file;
  if (!project?.store.schema) return undefined;
  const hasPlace = !workspace.isScratch(path) && (workspace.layout.covers(path) || project.files.has(path));
  const isInstalled = relativePath(project.config.root, path).split("/").includes("node_modules");
  return hasPlace && !isInstalled ? definitionsIn(file, certainDocuments(file))[0] : undefined;
}

/** The spreads that can mean the fragment, as Find References lists them. The workspace must be indexed. */
export function usesOf(
  workspace: Workspace,
  file: SourceFile,
  name: string,
  hostOffset: number,
): FileSpan[] | undefined {
  const found = file.documentAt(hostOffset);
  const namesakes = (found ? definitionsOf(found.document) : []).filter(
    ({ heading }) => heading.keyword === "fragment" && heading.name === name,
  );
  const fragment = namesakes.findLast(({ heading }) => heading.start <= (found?.offset ?? 0));
  if (!fragment) return undefined;
  const names = new SpreadGraph(workspace, file).namesOf(fragment);
  return distinct(names.filter(({ isDeclaration }) => !isDeclaration).map(placeOf));
}

function definitionsIn(file: SourceFile, documents?: GqlDocument[]): (Span & { keyword: string; name: string })[] {
  if (file.isGenerated || !file.project || !file.summary.hasExecutable) return [];
  return (documents ?? file.documents).flatMap(({ parsed, text, map }) =>
    parsed.outline.headings.filter(isExecutable).flatMap(({ keyword, name, start }) => {
      const span = { start, end: start + (text.startsWith(keyword, start) ? keyword.length : 1) };
      // A fragment that a string splices in has its lens where it is written.
      if (keyword === "fragment" && map.touchesInterpolation(span)) return [];
      return { keyword, name, ...map.spanToHost(span) };
    }),
  );
}
