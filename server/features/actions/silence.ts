import { lineStart } from "../../base/lines";
import { isOneLine } from "../../hosts/quote";
import type { GqlDocument } from "../../workspace/model";
import type { Code, Diagnostic } from "../diagnostics/diagnostic";
import { type Change, insertion, type Proposal } from "./action";
import { hostIndentAt, stringsAndComments } from "./layout";
import type { Site } from "./site";

/** Hiding these would leave a document unchecked with no sign of it. */
const NEVER: Code[] = [
  "syntax",
  "schema-invalid",
  "schema-missing",
  "schema-unreadable",
  "configuration",
  "limit-exceeded",
  "not-checked",
];
const CODES = /#\s*gqlens-ignore(?:-next-line|-line)? +[\w-]+(?:[ ,]+\w[\w-]*)*/;

export function silence({ document }: Site, { code, start }: Diagnostic): Proposal[] {
  const change = NEVER.includes(code) || isOneLine(document.template) ? undefined : comment(document, start, code);
  return change
    ? [{ title: `Silence "${code}" on this line`, changes: [change], isSecondary: true, isSafe: true }]
    : [];
}

/** Counts lines in the host file, since that is how an ignore comment is matched to a diagnostic. */
function comment(document: GqlDocument, hostOffset: number, code: string): Change | undefined {
  const { file, template, map, text } = document;
  const start = lineStart(file.text, hostOffset);
  const end = hostOffset + file.text.slice(hostOffset).search(/[\r\n]|$/);
  const above = lineStart(file.text, Math.max(0, start - 1));
  const spans = stringsAndComments(text);
  const outsideStrings = (at: number): number | undefined => {
    const offset = map.offsetFromHost(at);
    return offset === undefined || spans.some((span) => span.start < offset && offset < span.end) ? undefined : offset;
  };
  // A line has one such comment, so a second code joins the first.
  const isAboveAlone = /^\s*#\s*gqlens-ignore(?:-next-line)? /.test(file.text.slice(above, start));
  const from = isAboveAlone ? above : start;
  const known = CODES.exec(file.text.slice(from, isAboveAlone ? start : end));
  const knownEnd = known ? map.offsetFromHost(from + known.index + known[0].length) : undefined;
  if (knownEnd !== undefined && (isAboveAlone || !known?.[0].includes("-next-line")))
    return insertion(knownEnd, `, ${code}`);

  const before = outsideStrings(start);
  if (before !== undefined)
    return insertion(
      before,
      `${hostIndentAt(document, map.offsetFromHost(hostOffset) ?? before)}# gqlens-ignore ${code}\n`,
    );
  const after = outsideStrings(Math.min(end, template.end));
  if (after === undefined) return undefined;
  // The line break keeps the comment from swallowing what follows where the template is spliced into another.
  return insertion(after, ` # gqlens-ignore ${code}${end >= template.end ? `\n${hostIndentAt(document, 0)}` : ""}`);
}
