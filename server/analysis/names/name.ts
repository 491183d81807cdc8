import type { Span } from "../../base/span";
import type { Heading } from "../../syntax/outline";
import type { GqlDocument } from "../../workspace/model";

/** A definition, whether or not it parses. Two are the same where their headings are the same object. */
export interface DocumentDefinition {
  document: GqlDocument;
  heading: Heading;
}

/** A name as it is written. Its span counts in the document's text, and leaves out any `$` or `@`. */
export interface Name extends Span, DocumentDefinition {
  kind: "schema" | "fragment" | "operation" | "variable";
  /** For an element of the schema, its coordinate: `Book`, `Book.title`, `Query.books(first:)`, `@skip(if:)`. */
  id: string;
  isDeclaration: boolean;
  /** For an argument of a spread: the fragment whose own variable it sets. */
  passedTo?: string;
}

/** A span of a file's own text. */
export interface FileSpan extends Span {
  path: string;
}

const known = new WeakMap<GqlDocument, DocumentDefinition[]>();

export function definitionsOf(document: GqlDocument): DocumentDefinition[] {
  const definitions = known.get(document) ?? document.outline.headings.map((heading) => ({ document, heading }));
  known.set(document, definitions);
  return definitions;
}

export function definitionAt(document: GqlDocument, offset: number): DocumentDefinition | undefined {
  return definitionsOf(document).findLast(({ heading }) => heading.start <= offset);
}

export function placeOf({ document, start, end }: Span & { document: GqlDocument }): FileSpan {
  return { path: document.file.path, ...document.map.spanToHost({ start, end }) };
}

/** In order, and each once: the names in one interpolation all have its span. */
export function distinct<Each extends FileSpan>(places: readonly Each[]): Each[] {
  return [...new Map(places.map((place) => [`${place.start} ${place.path}`, place])).values()].sort((one, other) =>
    one.path === other.path ? one.start - other.start : one.path < other.path ? -1 : 1,
  );
}

/** The word by which a name or coordinate is written. */
export function wordOf(id: string): string {
  return /(\w+)\W*$/.exec(id)?.[1] ?? "";
}
