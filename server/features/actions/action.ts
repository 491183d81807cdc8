import type { Edit, Span } from "../../base/span";
import type { Diagnostic } from "../diagnostics/diagnostic";

export type ActionKind = "quickfix" | "refactor.extract" | "refactor.inline" | "refactor.rewrite";

export interface Action {
  title: string;
  kind: ActionKind;
  edits: Edit[];
  /** The diagnostics that it fixes. */
  diagnostics: Diagnostic[];
  isPreferred: boolean;
}

/** New GraphQL text for a span of a document's GraphQL text. */
export interface Change extends Span {
  text: string;
}

/** What a fix or refactoring would do to its document, before that is mapped to the host and tried. */
export interface Proposal {
  title: string;
  changes: Change[];
  /** Whole interpolations to take out, in the host's offsets. */
  hostRemovals?: Span[];
  /** It is never the preferred fix. */
  isSecondary?: boolean;
  /** It cannot break anything, so no trial is needed. */
  isSafe?: boolean;
  /** Once a name is corrected, what is under it gets checked. Errors found there are not the fix's fault. */
  mayUncoverErrors?: boolean;
}

export function insertion(offset: number, text: string): Change {
  return { start: offset, end: offset, text };
}
