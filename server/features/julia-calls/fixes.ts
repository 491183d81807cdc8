import type { Span } from "../../base/span";
import { MACRO } from "../../hosts/julia/macros";
import { quote } from "../../hosts/quote";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { constantsToJoin } from "./joins";
import { UNVALIDATED } from "./macro";
import { libraryMacroOf } from "./strings";

/** New Julia code for a span of the file. */
export interface Rewrite extends Span {
  title: string;
  text: string;
}

/** Carries out the remedy that a diagnostic names, where that is certain. */
export function rewriteFor(workspace: Workspace, file: SourceFile, diagnostic: Diagnostic): Rewrite | undefined {
  if (diagnostic.code === "invalid-call") return toPlainString(file, diagnostic);
  const isAboutSharing = diagnostic.code === "refused-by-macro" && diagnostic.message.includes(UNVALIDATED);
  const document = file.documentAt(diagnostic.start)?.document;
  return document && (isAboutSharing || diagnostic.code === "fragment-not-included")
    ? toShared(workspace, document)
    : undefined;
}

/** For `:name` and `GQLEnum("NAME")`. */
function toPlainString({ text, calls }: SourceFile, { start, end, message }: Diagnostic): Rewrite | undefined {
  const string = `"${text.slice(start, end)}"`;
  const call = calls.findLast(({ template }) => template.start <= start && end <= template.end)?.template;
  if (!call || !message.endsWith(`rite ${string}.`)) return undefined;
  const before = text.slice(call.start, start);
  // A collection that declares its element type would refuse the string.
  if (/\b(?:Symbol|GQLEnum)\s*[,}[]/.test(before)) return undefined;
  const opening = /(?::|[\w.]*GQLEnum\(")$/.exec(before)?.[0];
  const closing = opening === ":" ? "" : '")';
  if (!opening || !text.startsWith(closing, end)) return undefined;
  return { title: `Change to ${string}`, start: start - opening.length, end: end + closing.length, text: string };
}

function toShared(workspace: Workspace, document: GqlDocument): Rewrite | undefined {
  const { template, file, parsed } = document;
  const use = libraryMacroOf(workspace, document);
  const hasOperation = parsed.outline.headings.some(({ keyword }) => keyword !== "fragment");
  const constants = hasOperation ? constantsToJoin(document) : [];
  // Where the text is not laid out as it is written, writing it anew would change its block strings.
  const isAsWritten = template.parts.every(
    (part) => part.kind === "text" || (part.kind === "escape" && part.value !== ""),
  );
  if (!use || use.extra || !constants || !isAsWritten) return undefined;
  const quotes = template.quoting.endsWith("triple") ? '"""' : '"';
  const body = template.quoting.includes("raw")
    ? quote(document.text, { quoting: template.quoting.replace("-raw", "") }, { after: quotes })
    : file.text.slice(template.start, template.end);
  const macro = [...use.callee.slice(0, -1), MACRO].join(".");
  const text = [`${macro}(${quotes}${body}${quotes}, false)`, ...constants].join(" * ");
  const title = constants.length > 0 ? `Join ${constants.join(", ")}` : `Change to ${UNVALIDATED}`;
  return { title, start: use.start, end: use.end, text };
}
