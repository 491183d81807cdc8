// analysis/ holds what several features share: names, the context at a cursor, signatures and edits. It must never
// import a feature or change a file. This file turns a change to GraphQL text into an edit of its host file.

import type { Edit, Span } from "../base/span";
import { quote } from "../hosts/quote";
import type { GqlDocument } from "../workspace/model";

/**
 * Replaces a span of a document's GraphQL text, escaped for the host and with its line ends.
 * Undefined where that would overwrite an interpolation, or write into the middle of a constant's value.
 */
export function editIn({ file, map, template }: GqlDocument, span: Span, text: string): Edit | undefined {
  if (map.touchesInterpolation(span)) return undefined;
  const { start, end } = map.spanToHost(span);
  const neighbours = { before: file.text.charAt(start - 1), after: file.text.slice(end, end + 16) };
  return { path: file.path, start, end, text: withLineEndsOf(file.text, quote(text, template, neighbours)) };
}

export function withLineEndsOf(host: string, text: string): string {
  return text.replace(/\r?\n/g, /\r?\n/.exec(host)?.[0] ?? "\n");
}
