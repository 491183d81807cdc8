import type { Span } from "../../base/span";
import { isExecutable } from "../../syntax/outline";
import type { SourceFile } from "../../workspace/model";
import type { Diagnostic } from "./diagnostic";
import { plain } from "./set-up";

/** Names an operation or fragment in a way that outlasts edits, as an offset would not. */
export interface Anchor {
  name: string;
  /** Its place among the file's definitions. */
  index: number;
}

/** A verdict on saved text. */
export interface StaleOutput {
  /** Where it is shown: the source, or the output itself when the source is gone. */
  source: string;
  /** Without it, the file's first definition. */
  anchor?: Anchor;
  message: string;
  /** Whether generating again can help. */
  isFixable: boolean;
}

/** `start` is where a definition begins in the host file, and `word` is its name or else its first word. */
export function anchorsIn(file: SourceFile | undefined): (Anchor & { start: number; word: Span })[] {
  const documents = file && !file.isGenerated ? file.documents : [];
  const found = documents.flatMap(({ text, map, outline }) =>
    outline.headings.filter(isExecutable).map(({ keyword, name, nameStart, start }) => {
      const length = name.length || (text.startsWith(keyword, start) ? keyword.length : 1);
      const word = map.spanToHost({ start: nameStart, end: nameStart + length });
      return { name, start: map.spanToHost({ start, end: start + 1 }).start, word };
    }),
  );
  return found.map((each, index) => ({ ...each, index }));
}

/** Places a verdict in the file's current text, which may be unsaved. */
export function staleDiagnostic(file: SourceFile | undefined, { anchor, message }: StaleOutput): Diagnostic {
  const anchors = anchorsIn(file);
  const place = anchors.find(({ name }) => name && name === anchor?.name) ?? anchors[anchor?.index ?? 0] ?? anchors[0];
  return plain("stale-output", message, place?.word);
}
