/** Adds and removes the members of lists and maps in the layout that they have. New text ends its lines with "\n". */

import { indentAt, lineStart } from "../../base/lines";
import type { Span } from "../../base/span";
import type { Replacement } from "./tree";

export function insertAt(offset: number, text: string): Replacement {
  return { start: offset, end: offset, text };
}

export function lineEnd(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** One level of the file's indentation. */
export function indentUnit(text: string): string {
  return /^[ \t]+(?=[^\s*#])/m.exec(text)?.[0] ?? "  ";
}

/** Adds a member after the last one between brackets or braces. */
export function addInBrackets(text: string, brackets: Span, last: Span | undefined, member: string): Replacement[] {
  const close = brackets.end - 1;
  if (!last) {
    if (lineEnd(text, brackets.start) < close)
      return [insertAt(lineEnd(text, brackets.start), `\n${indentAt(text, close)}${indentUnit(text)}${member}`)];
    const gap = text[close] === "}" ? " " : "";
    return [insertAt(close, gap + member + gap)];
  }
  const comma = /^\s*,/.exec(text.slice(last.end, close))?.[0] ?? "";
  const end = lineEnd(text, last.end + comma.length);
  if (end > close) return [insertAt(last.end, `, ${member}`)];
  const line = `\n${indentAt(text, last.start)}${member}`;
  return comma ? [insertAt(end, `${line},`)] : [insertAt(last.end, ","), insertAt(end, line)];
}

/** Takes out one of several items with its comma or dash, and its line if nothing else is on that. */
export function removeItem(text: string, item: Span, previous: Span | undefined): Replacement[] {
  const comma = /^[ \t]*,[ \t]*/.exec(text.slice(item.end))?.[0] ?? "";
  const earlierComma = previous && !comma ? /^[ \t]*,[ \t]*/.exec(text.slice(previous.end, item.start))?.[0] : "";
  const [from, to] = [lineStart(text, item.start), lineEnd(text, item.end)];
  const before = /^(\s*)(?:-\s+)?$/.exec(text.slice(from, item.start));
  const end = item.end + comma.length;
  const removal =
    before && text.slice(end, to).trim() === ""
      ? { start: from - (text[from - 2] === "\r" ? 2 : 1), end: to }
      : { start: before ? from + (before[1]?.length ?? 0) : item.start, end };
  const spans = previous && earlierComma ? [{ start: previous.end, end: previous.end + earlierComma.length }] : [];
  return [...spans, removal].map((span) => ({ ...span, text: "" }));
}
