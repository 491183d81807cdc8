import { withLineEndsOf } from "../../analysis/edits";
import type { Span } from "../../base/span";
import { quote } from "../../hosts/quote";
import { tokensIn } from "../../syntax/tokens";
import type { GqlDocument } from "../../workspace/model";
import type { FormatDraft } from "./draft";

/**
 * Turns Prettier's output into host text. Only the space between words is taken from it: each word is copied from the
 * host, which brings back escapes and interpolations exactly as they were written.
 */
export function respell(printed: string, draft: FormatDraft, { file, template }: GqlDocument): string {
  // Matched by text and then by order, since Prettier adds or drops a leading `|` or `&`.
  const origins = new Map<string, Span[]>();
  for (const word of wordsOf(draft.text).reverse()) {
    const text = draft.text.slice(word.start, word.end);
    const spans = origins.get(text) ?? [];
    spans.push(draft.map.spanToHost(word));
    origins.set(text, spans);
  }
  const interpolations = template.parts.filter(({ kind }) => kind === "interpolation");
  const starts = new Set(interpolations.map(({ start }) => start));
  const ends = new Set(interpolations.map(({ end }) => end));
  /** Whether the two may be halves of one name or number, so that a space must neither come nor go. */
  const mayJoin = (end: number, start: number): boolean =>
    (ends.has(end) && (starts.has(start) || /\w/.test(file.text.charAt(start)))) ||
    (starts.has(start) && /\w/.test(file.text.charAt(end - 1)));
  const lineEnd = withLineEndsOf(file.text, "\n");
  const written = (text: string): string => quote(text, template).replaceAll("\n", lineEnd);

  let result = "";
  let read = 0;
  let previous: Span | undefined;
  for (const word of wordsOf(printed)) {
    const text = printed.slice(word.start, word.end);
    const origin = origins.get(text)?.pop();
    let gap = printed.slice(read, word.start);
    read = word.end;
    if (origin && previous && origin.start < previous.end && previous.start < origin.end) {
      // Another word of the same interpolation.
      result += file.text.slice(previous.end, origin.end);
    } else {
      if (origin && previous && mayJoin(previous.end, origin.start))
        gap = previous.end === origin.start ? "" : gap || " ";
      result += written(gap) + (origin ? file.text.slice(origin.start, origin.end) : written(text));
    }
    previous = origin;
  }
  return result;
}

/** Tokens and comments, with each block string cut into its quotes and the text on each line. */
function wordsOf(text: string): Span[] {
  return tokensIn(text).flatMap(({ kind, start, end }): Span[] => {
    if (kind !== "blockString") return [{ start, end: start + text.slice(start, end).trimEnd().length }];
    const lines = [...text.slice(start + 3, end - 3).matchAll(/\S(?:.*\S)?/g)];
    return [
      { start, end: start + 3 },
      ...lines.map(({ index, 0: line }) => ({ start: start + 3 + index, end: start + 3 + index + line.length })),
      { start: end - 3, end },
    ];
  });
}
