import type { Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { withoutControls } from "../base/controls";
import type { Span } from "../base/span";
import type { Severity } from "../config/types";
import { type Paint, printable } from "./terminal";

/** The first five are the fields of `check --format json`. */
export interface Entry {
  file: string;
  severity: Severity;
  code: string;
  message: string;
  range: Range;
  source: TextDocument;
}

export const FORMATS = ["text", "json", "github", "sarif"] as const;

const WIDEST_FRAME = 160;
const COLOUR = { error: "red", warning: "yellow", info: "cyan", hint: "cyan" } as const;
const ANNOTATION: Record<Severity, string> = { error: "error", warning: "warning", info: "notice", hint: "notice" };

export function entriesFor(
  file: string,
  text: string,
  found: readonly (Span & Pick<Entry, "severity" | "code" | "message">)[],
): Entry[] {
  const source = TextDocument.create("", "", 0, text);
  return found.map(({ severity, code, message, start, end }) => {
    return {
      file,
      severity,
      code,
      message,
      range: { start: source.positionAt(start), end: source.positionAt(end) },
      source,
    };
  });
}

export function formatEntries(entries: readonly Entry[], format: string, paint: Paint): string {
  if (format === "json")
    return `${JSON.stringify(
      entries.map(({ source: _source, ...fields }) => fields),
      null,
      2,
    )}\n`;
  return entries.map((entry) => (format === "github" ? annotation(entry) : frame(entry, paint))).join("");
}

function frame({ file, severity, code, message, range: { start, end }, source }: Entry, paint: Paint): string {
  const place = paint("bold", `${printable(file)}:${start.line + 1}:${start.character + 1}`);
  const heading = `${place} ${paint(COLOUR[severity], severity)} ${printable(message)} ${paint("dim", `[${code}]`)}\n`;
  // A line of configuration may hold a token.
  if (
    code === "configuration" ||
    code === "schema-missing" ||
    (start.line === end.line && start.character === end.character)
  )
    return `${heading}\n`;
  const line = source
    .getText({ start: { line: start.line, character: 0 }, end: { line: start.line + 1, character: 0 } })
    .trimEnd();
  const from = line.length > WIDEST_FRAME ? Math.max(0, start.character - WIDEST_FRAME / 2) : 0;
  const shown = printable(line.slice(from, from + WIDEST_FRAME));
  const before = shown.slice(0, start.character - from);
  const marked = shown.slice(before.length, end.line === start.line ? end.character - from : undefined);
  const number = ` ${start.line + 1}`;
  const carets = paint(COLOUR[severity], "^".repeat(Math.max(1, blank(marked).length)));
  return `${heading}${paint("dim", `${number} |`)} ${shown}\n${paint("dim", `${" ".repeat(number.length)} |`)} ${blank(before)}${carets}\n\n`;
}

/** White space as wide as the text is on a terminal. */
function blank(text: string): string {
  const wide = /[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;
  return text
    .replace(/\p{Mark}/gu, "")
    .replace(wide, "  ")
    .replace(/[^\t]/gu, " ");
}

function annotation({ file, severity, code, message, range: { start, end } }: Entry): string {
  const encode = (text: string, unsafe: RegExp): string => text.replace(unsafe, encodeURIComponent);
  const place = `file=${encode(withoutControls(file), /[%\n:,]/g)},line=${start.line + 1},col=${start.character + 1},endLine=${end.line + 1},endColumn=${end.character + 1}`;
  return `::${ANNOTATION[severity]} ${place},title=gqlens ${code}::${encode(withoutControls(message), /[%\n]/g)}\n`;
}
