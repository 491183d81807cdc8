// Lays out GraphQL with Prettier, in its own files and inside templates. It must never change what a document means,
// or its escapes and interpolations: such a document is left as it is, with the reason.

import { lineStart } from "../../base/lines";
import type { Edit, Span } from "../../base/span";
import { isOneLine } from "../../hosts/quote";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import { layOut } from "./layout";
import { meaningOf } from "./meaning";
import type { FormatOptions } from "./prettier";

export { type FormatOptions, formatGraphql } from "./prettier";
export { projectOptions, validOptions } from "./project-options";

export interface Formatting {
  edits: Edit[];
  /** The documents that were left as they are. Their spans count in the host text. */
  skipped: (Span & { reason: string })[];
}

/** Formats every document of a file. One that is nested in another's interpolation is part of that interpolation. */
export async function formatFile(file: SourceFile, options: FormatOptions = {}): Promise<Formatting> {
  const edits = new Map<GqlDocument, Edit>();
  const skipped: Formatting["skipped"] = [];
  const skip = ({ template: { start, end } }: GqlDocument, reason: string): void => {
    skipped.push({ start, end, reason });
  };
  const useTabs = options.useTabs ?? /^\t/m.test(file.text);
  let previous = { end: -1, indent: "" };
  for (const document of file.documents) {
    const { start, end, closed } = document.template;
    // A string that only looks like GraphQL is not ours to rewrite, and ordinary quotes hold no layout.
    if (start < previous.end || document.template.isGuessed || isOneLine(document.template)) continue;
    const line = lineStart(file.text, start);
    const before = file.text.slice(line, start);
    // A line that starts inside the previous template is about to get that one's indentation.
    const indent = line <= previous.end ? previous.indent : before.slice(0, before.search(/[^ \t]|$/));
    previous = { end, indent };

    const [error] = document.parsed.errors;
    if (!closed) skip(document, "The template is not closed.");
    else if (document.parsed.isTooDeep) skip(document, "It is nested too deeply.");
    else if (error) skipped.push({ ...document.map.spanToHost(error), reason: `Syntax error: ${error.message}` });
    else {
      const text = await layOut(document, indent, { ...options, useTabs });
      if (text === undefined) skip(document, "Prettier cannot lay it out as it is written.");
      else if (text !== file.text.slice(start, end)) edits.set(document, narrowed(file, { start, end }, text));
    }
  }
  for (let unsafe = unsafeEdits(file, edits); unsafe.length > 0; unsafe = unsafeEdits(file, edits)) {
    for (const document of unsafe) {
      edits.delete(document);
      skip(document, "Formatting it would change what the GraphQL means.");
    }
  }
  return { edits: [...edits.values()], skipped: skipped.sort((one, other) => one.start - other.start) };
}

/** Reads the result as the host and GraphQL would, and names the documents whose edits change more than layout. */
function unsafeEdits(file: SourceFile, edits: Map<GqlDocument, Edit>): GqlDocument[] {
  if (edits.size === 0) return [];
  let text = "";
  let copied = 0;
  for (const edit of edits.values()) {
    text += file.text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  const { documents } = file.withText(text + file.text.slice(copied));
  if (documents.length !== file.documents.length) return [...edits.keys()];
  const changed = file.documents.filter((before, index) => {
    const after = documents[index];
    return !after || meaningOf(before) !== meaningOf(after);
  });
  const edited = changed.filter((document) => edits.has(document));
  // A document that changes without an edit of its own takes in the text of one that has one.
  return changed.length > 0 && edited.length === 0 ? [...edits.keys()] : edited;
}

/** Leaves out the leading and trailing lines that stay the same, so that a cursor on them stays too. */
function narrowed(file: SourceFile, span: Span, text: string): Edit {
  const before = file.text.slice(span.start, span.end).split(/(?<=\n)/);
  const after = text.split(/(?<=\n)/);
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    path: file.path,
    start: span.start + before.slice(0, head).join("").length,
    end: span.end - before.slice(before.length - tail).join("").length,
    text: after.slice(head, after.length - tail).join(""),
  };
}
