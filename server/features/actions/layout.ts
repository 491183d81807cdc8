import type { ASTNode, SelectionSetNode } from "graphql";
import { indentAt, lineStart } from "../../base/lines";
import type { Span } from "../../base/span";
import { emptyListAfter } from "../../syntax/gaps";
import { spanOf } from "../../syntax/parser";
import type { GqlDocument } from "../../workspace/model";
import { type Change, insertion } from "./action";

const STRINGS_AND_COMMENTS = /"""(?:\\"""|[\s\S])*?"""|"(?:\\.|[^"\\\n])*"|#.*/g;
/** What may follow the last token of a line. */
const LINE_TAIL = /^[ \t,]*(?:#.*)?(?=[\r\n])/;

export function textOf({ text }: GqlDocument, node: ASTNode): string {
  return text.slice(spanOf(node).start, spanOf(node).end);
}

/** The indentation of the host's line, which for a template's first line is that of the code around it. */
export function hostIndentAt({ file, map }: GqlDocument, offset: number): string {
  const at = map.offsetToHost(offset);
  return indentAt(file.text.slice(0, at), at);
}

export function startsLine({ text, template }: GqlDocument, offset: number): boolean {
  const start = lineStart(text, offset);
  return (start > 0 || template.quoting === "none") && text.slice(start, offset).trim() === "";
}

/** The end of the line, if only commas and a comment follow the offset on it. */
export function endOfLine({ text }: GqlDocument, offset: number): number | undefined {
  const tail = LINE_TAIL.exec(text.slice(offset));
  return tail ? offset + tail[0].length : undefined;
}

/** One level of indentation, as the document shows it. */
export function indentUnit({ text }: GqlDocument): string {
  for (const [, outer = "", inner = ""] of text.matchAll(/^([ \t]*)(?=\S).*[{(][ \t]*(?:#.*)?\r?\n(?=([ \t]+)\S)/gm))
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  return /^\t/m.test(text) ? "\t" : "  ";
}

/** Braces around the items: on lines of their own under `indent`, or with none, on one line. */
export function braces(document: GqlDocument, items: readonly string[], indent: string | undefined): string {
  if (indent === undefined) return `{ ${items.join(" ")} }`;
  const inner = indent + indentUnit(document);
  return `{\n${items.map((item) => `${inner}${item}\n`).join("")}${indent}}`;
}

/** The indentation of a span that has its lines to itself. */
export function ownLineIndent(document: GqlDocument, { start, end }: Span): string | undefined {
  return startsLine(document, start) && endOfLine(document, end) !== undefined
    ? hostIndentAt(document, start)
    : undefined;
}

/** Adds items after the last of a list, separated like the others. `separator` is for a one-line list of one item. */
export function append(document: GqlDocument, list: readonly ASTNode[], items: string[], separator: string): Change {
  const { text } = document;
  const last = spanOf(list.at(-1) ?? {});
  const previous = list.at(-2);
  const gap = previous ? text.slice(spanOf(previous).end, last.start) : undefined;
  if (!startsLine(document, last.start)) {
    const between = gap !== undefined && /^[ ,]+$/.test(gap) ? gap : separator;
    return insertion(last.end, items.map((item) => between + item).join(""));
  }
  const newLine = `\n${hostIndentAt(document, last.start)}`;
  const lineEnd = endOfLine(document, last.end);
  const hasTrailingComma = lineEnd !== undefined && text.charAt(last.end) === ",";
  if (!hasTrailingComma && gap?.startsWith(",") && !text.slice(last.end, lineEnd ?? last.end).includes("#"))
    return insertion(last.end, items.map((item) => `,${newLine}${item}`).join(""));
  return insertion(lineEnd ?? last.end, items.map((item) => newLine + item + (hasTrailingComma ? "," : "")).join(""));
}

/** Starts a list in parentheses after an offset, or fills the empty one that is there. `space` goes before a new one. */
export function startList({ text }: GqlDocument, offset: number, items: readonly string[], space = ""): Change {
  const empty = emptyListAfter(text, offset);
  const list = items.join(", ");
  if (!empty) return insertion(offset, `${space}(${list})`);
  return hasComment(text.slice(empty.start, empty.end))
    ? insertion(empty.start + 1, `${list} `)
    : { start: empty.start + 1, end: empty.end - 1, text: list };
}

/** Adds selections to a set, which may be empty. */
export function addSelections(document: GqlDocument, set: SelectionSetNode, items: string[]): Change {
  if (set.selections.length > 0) return append(document, set.selections, items, " ");
  const { start, end } = spanOf(set);
  const inside = document.text.slice(start + 1, end - 1);
  const indent = /[\r\n]/.test(inside) ? hostIndentAt(document, start) : undefined;
  const kept = hasComment(inside) ? inside.trimEnd() : "";
  return { start: start + 1 + kept.length, end, text: braces(document, items, indent).slice(1) };
}

/** Takes one of several items out of a list, with its separator, or its line if it has one to itself. */
export function removeItem(document: GqlDocument, list: readonly ASTNode[], item: ASTNode): Change {
  const { text } = document;
  const { start, end } = spanOf(item);
  const lineEnd = endOfLine(document, end);
  if (startsLine(document, start) && lineEnd !== undefined)
    return { start: lineStart(text, start), end: text.indexOf("\n", lineEnd) + 1 || lineEnd, text: "" };
  if (item !== list.at(-1) && lineEnd === undefined)
    return { start, end: end + (/^[ \t,]*/.exec(text.slice(end))?.[0].length ?? 0), text: "" };
  let from = start;
  while (/[ \t,]/.test(text.charAt(from - 1))) from--;
  return { start: from, end: item === list[0] && text.charAt(end) === "," ? end + 1 : end, text: "" };
}

/** Moves every line but the first from one indentation to another. Block strings stay as they are. */
export function reindent(text: string, from: string, to: string, units?: { from: string; to: string }): string {
  return text.replace(new RegExp(`${STRINGS_AND_COMMENTS.source}|\\n([ \\t]*)(?=\\S)`, "g"), (all, indent?: string) => {
    if (indent === undefined) return all;
    const rest = indent.startsWith(from) ? indent.slice(from.length) : "";
    return `\n${to}${units ? rest.replaceAll(units.from, units.to) : rest}`;
  });
}

/** The span between a selection set's braces, comments included, without blanks at its ends. */
export function contentOf({ text }: GqlDocument, set: SelectionSetNode): Span {
  const { start, end } = spanOf(set);
  const inner = text.slice(start + 1, end - 1);
  return { start: end - 1 - inner.trimStart().length, end: start + 1 + inner.trimEnd().length };
}

export function stringsAndComments(text: string): Span[] {
  return [...text.matchAll(STRINGS_AND_COMMENTS)].map(({ index, 0: all }) => ({
    start: index,
    end: index + all.length,
  }));
}

export function hasComment(text: string): boolean {
  return stringsAndComments(text).some(({ start }) => text.charAt(start) === "#");
}

/** Where the blanks before an offset begin, unless a comment ends there and would swallow what follows. */
export function blanksBefore({ text }: GqlDocument, offset: number): number {
  const start = text.slice(0, offset).trimEnd().length;
  return hasComment(text.slice(lineStart(text, start), start)) ? offset : start;
}
