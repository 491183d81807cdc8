import { definitionsOf } from "../analysis/names";
import type { Span } from "../base/span";
import { CLOSERS, codeTokensIn, OPENERS } from "../syntax/tokens";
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
    for (const token of codeTokensIn(text, heading)) {
      if (OPENERS.has(token.text)) open.push(token.start);
      const start = CLOSERS.has(token.text) ? open.pop() : token.kind === "blockString" ? token.start : undefined;
      if (start !== undefined && !map.touchesInterpolation({ start, end: start + 1 }))
        folds.push(map.spanToHost({ start, end: token.end }));
    }
  }
  // Editors allow one fold a line, and the host language already has one on the line that opens a template.
  const isOnHostLine = ({ start }: Span): boolean => !/[\r\n]/.test(file.text.slice(template.start, start));
  return file.language.id === "graphql" ? folds : folds.filter((fold) => !isOnHostLine(fold));
}
