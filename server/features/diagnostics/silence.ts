import { lineStart } from "../../base/lines";
import type { Diagnostic } from "./diagnostic";

const DIRECTIVE = /(?:#=?|\/\/|\/\*)\s*gqlens-ignore(-next-line|-line)?(?![\w-])([\w ,-]*)/;

/**
 * Whether a comment silences a diagnostic. `# gqlens-ignore` applies to its own line, or when it stands alone, to the
 * next. Codes after it narrow it to those; anything after " -- " is a remark.
 */
export function isSilenced(diagnostic: Diagnostic, text: string): boolean {
  const start = lineStart(text, diagnostic.start);
  const end = text.indexOf("\n", diagnostic.start);
  const own = text.slice(start, end < 0 ? undefined : end);
  const previous = start > 0 ? text.slice(lineStart(text, start - 1), start) : "";
  return silences(own, false, diagnostic.code) || silences(previous, true, diagnostic.code);
}

function silences(line: string, isPrevious: boolean, code: string): boolean {
  const match = DIRECTIVE.exec(line);
  if (!match) return false;
  const [, suffix, rest = ""] = match;
  const meansNext = suffix ? suffix === "-next-line" : line.slice(0, match.index).trim() === "";
  const codes = (rest.split("--")[0] ?? "").split(/[ ,]+/).filter(Boolean);
  return meansNext === isPrevious && (codes.length === 0 || codes.includes(code));
}
