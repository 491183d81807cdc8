import type { GeneratedFile } from "../../codegen/targets/target";

/** Why something was not generated. Offsets are in the host file at `path`. */
export interface GenerationProblem {
  path: string;
  start: number;
  end: number;
  message: string;
}

export interface GenerationPlan {
  /** Shared files come first, so that no output is ever on disk without them. */
  outputs: GeneratedFile[];
  /** Earlier output that no source gives any more. */
  removals: string[];
  problems: GenerationProblem[];
  /** The files in which operations were passed over, because they have no tag or mark. */
  unmarked?: string[];
  /** The files in other packages that were passed over, because the configuration does not name them. */
  outsiders?: string[];
}

export interface GenerationResult {
  written: string[];
  unchanged: string[];
  removed: string[];
  /** With `check`: the files that would have been written or removed. */
  stale: string[];
  /** The plan's problems, and those met on disk. */
  problems: GenerationProblem[];
}
