import { definitionsOf } from "../analysis/names";
import { CLOSERS, lexemesOf, OPENERS } from "../analysis/names/lexemes";
import type { Span } from "../base/span";
import type { GqlDocument, SourceFile } from "../workspace/model";

/** Pairs of brackets and block strings, as host spans in order. */
export function foldsOf(file: SourceFile): Span[] {
  return file.documents.flatMap(foldsIn).sort((one, other) => one.start - other.start);
}

function foldsIn(document: GqlDocument): Span[] {
  const { text, map, template, file } = document;
  const folds: Span[] = [];
  for (const { heading } of definitionsOf(document)) {
    const open: number[] = [];
    for (const lexeme of lexemesOf(text, heading)) {
      if (OPENERS.has(lexeme.text)) open.push(lexeme.start);
      const start = CLOSERS.has(lexeme.text) ? open.pop() : lexeme.text.startsWith('"""') ? lexeme.start : undefined;
      if (start !== undefined && !map.touchesInterpolation({ start, end: start + 1 }))
        folds.push(map.spanToHost({ start, end: lexeme.end }));
    }
  }
  // Editors keep one fold a line, and the line that opens a template has the host's.
  const isOnHostLine = ({ start }: Span): boolean => !/[\r\n]/.test(file.text.slice(template.start, start));
  return file.language.id === "graphql" ? folds : folds.filter((fold) => !isOnHostLine(fold));
}
