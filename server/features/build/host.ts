import type { Span, Template } from "../../embedded/types";
import type { SourceFile } from "../../project/source-file";
import type { Edit } from "../edits";

/** A place for new lines in the host text. */
export interface Slot {
  at: number;
  indent: string;
  /** The inside of the block, template or file that it is in. */
  within: Span;
}

/** How a host language holds a new document: `opening`, the GraphQL on lines of its own, `closing`. */
export interface Declaration extends Slot {
  opening: string;
  closing: string;
  quoting: Template["quoting"];
  /** Whatever else it needs, such as an import. They lie before the slot. */
  edits: Edit[];
}

/** All that the builder needs to know of a host language. `unit` is one level of indentation. */
export type Declarer = (file: SourceFile, offset: number, operationName: string, unit: string) => Declaration;

/** The indentation of the line that holds an offset. */
export function indentAt(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start))?.[0] ?? "";
}

export function isOnBlankLine(text: string, offset: number): boolean {
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*(?:\r?\n|$)/.test(text.slice(start));
}
