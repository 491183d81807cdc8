import { withLineEndsOf } from "../../analysis/edits";
import { tokensIn } from "../../syntax/tokens";
import type { GqlDocument } from "../../workspace/model";
import { draftsOf } from "./draft";
import { type FormatOptions, formatGraphql } from "./prettier";
import { respell } from "./respell";

/**
 * The new text between a template's quotes, or of a whole GraphQL file. `indent` is that of the line where it starts.
 * Undefined where Prettier cannot read it.
 */
export async function layOut(
  document: GqlDocument,
  indent: string,
  options: FormatOptions,
): Promise<string | undefined> {
  const { file, template } = document;
  const drafts = draftsOf(document);
  if (!drafts) return undefined;
  const isEmbedded = template.quoting !== "none";
  // As in Prettier, a block of a component is not indented.
  const isIndented = isEmbedded && template.quoting !== "block";
  const margin = isIndented ? indent + (options.useTabs ? "\t" : " ".repeat(options.tabWidth ?? 2)) : "";
  // The first is the rest of the line of the opening quote.
  const blocks = isEmbedded ? [""] : [];
  for (const [index, draft] of drafts.entries()) {
    const printed = await print(draft.text, options, margin);
    if (printed === undefined) return undefined;
    // As in Prettier, one blank line beside an interpolation is kept.
    const lines = draft.text.split("\n").map((line) => line.trim());
    const isBlank = (edge: string[]): boolean => lines.length > 2 && edge.join("") === "";
    if (index > 0 && isBlank(lines.slice(0, 2)) && (printed || draft.next)) blocks.push("");
    // A comment stays on the line of the quote or interpolation before it. Other tools look for `#graphql` there.
    const from = drafts[index - 1]?.next?.end ?? template.start;
    const lead = isEmbedded ? /^[ \t,]*(?=#)/.exec(file.text.slice(from, template.end))?.[0] : undefined;
    if (lead !== undefined) {
      const space = lead || index > 0 ? " " : "";
      blocks.push(`${blocks.pop()}${space}${respell(printed.trimStart(), draft, document)}`);
    } else if (printed) blocks.push(respell(printed, draft, document));
    if (printed && draft.next && isBlank(lines.slice(-2))) blocks.push("");
    if (draft.next) blocks.push(margin + file.text.slice(draft.next.start, draft.next.end));
  }
  if (blocks.every((block) => block === "")) return "";
  const lineEnd = withLineEndsOf(file.text, "\n");
  const body = blocks.join(lineEnd) + lineEnd;
  return isEmbedded ? body + indent : body;
}

async function print(text: string, options: FormatOptions, margin: string): Promise<string | undefined> {
  if (tokensIn(text).every(({ kind }) => kind === "comment")) {
    const lines = text.split(/\r\n?|\n/).map((line) => line.trim().replace(/^[\s,]+/, ""));
    const comments = lines.join("\n").trim();
    return comments.replace(/\n{3,}/g, "\n\n").replace(/(?<=^|\n)(?=#)/g, margin);
  }
  try {
    return (await formatGraphql(text, options, margin)).trimEnd();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
