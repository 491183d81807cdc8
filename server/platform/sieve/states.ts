import { UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import { languageOf } from "../../hosts";
import { isGenerated } from "../../workspace/generated";
import { mayDeclareNames } from "../../workspace/local-names";
import { readListedText } from "../disk";

export const UNREAD = 0;
export const WANTED = 1;
export const EMPTY = 2;

/** What the two threads share. */
export interface SieveData {
  paths: readonly string[];
  tags: readonly string[];
  /** One for each path, in shared memory. */
  states: Uint8Array;
}

/** Reads one file and notes what it is. If both threads take the same one, they note the same. */
export function examine({ paths, tags, states }: SieveData, index: number): void {
  Atomics.store(states, index, isEmpty(paths[index] ?? "", tags) ? EMPTY : WANTED);
}

/** Whether indexing would find nothing in a file, and nothing to say of it. */
function isEmpty(path: string, tags: readonly string[]): boolean {
  const language = languageOf(path);
  if (!language?.mayHoldDocuments) return false;
  try {
    const text = readListedText(path, LIMITS.sourceBytes) ?? "";
    if (text.includes("\uFFFD") || mayDeclareNames(text)) return false;
    return (
      !language.mayHoldDocuments(text, tags) || (isGenerated(path, text) && language.countLookalikes?.(text) === 0)
    );
  } catch (error) {
    // Indexing meets the same fault, and reports it.
    if (error instanceof UserError) return false;
    throw error;
  }
}
