import { UserError } from "../../base/errors";
import { LIMITS } from "../../base/limits";
import { languageOf } from "../../hosts";
import { hasGeneratedPath, isGenerated } from "../../workspace/generated";
import { mayDeclareNames } from "../../workspace/local-names";
import { readListedText } from "../disk";

export const UNREAD = 0;
export const WANTED = 1;
/** A file that need not be indexed. The number of its documents is added to this. */
export const SKIPPED = 2;

/** What the two threads share. */
export interface SieveData {
  paths: readonly string[];
  tags: readonly string[];
  /** One for each path, in shared memory. */
  states: Int32Array;
}

/** Reads one file and notes what it is. If both threads take the same one, they note the same. */
export function examine({ paths, tags, states }: SieveData, index: number): void {
  Atomics.store(states, index, stateOf(paths[index] ?? "", tags));
}

function stateOf(path: string, tags: readonly string[]): number {
  const language = languageOf(path);
  if (!language?.mayHoldDocuments) return WANTED;
  try {
    const text = readListedText(path, LIMITS.sourceBytes) ?? "";
    if (text.includes("\uFFFD")) return WANTED;
    // Generated files are the largest, so where the path tells, they are searched only once.
    if (!hasGeneratedPath(path) && !mayDeclareNames(text) && !language.mayHoldDocuments(text, tags)) return SKIPPED;
    const copies = isGenerated(path, text) ? language.countLookalikes?.(text) : undefined;
    return copies === undefined ? WANTED : SKIPPED + copies;
  } catch (error) {
    // Indexing meets the same fault, and reports it.
    if (error instanceof UserError) return WANTED;
    throw error;
  }
}
