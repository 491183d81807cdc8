import { sharedDepth } from "../../base/paths";
import { remember } from "../../base/remember";
import type { SourceFile } from "../../workspace/model";
import { perRevision } from "./per-revision";

/** Enough to show a habit, and few enough to read while someone types. */
const MOST_NEIGHBOURS = 20;

const known = perRevision(() => new Map<SourceFile, SourceFile[]>());

/** The project's nearest other files that spread fragments. */
export function neighboursOf(file: SourceFile): SourceFile[] {
  return remember(known(file.host), file, () =>
    [...(file.project?.files.values() ?? [])]
      .filter((each) => each.path !== file.path && each.summary.spreads.length > 0)
      .map((each) => ({ each, depth: sharedDepth(each.path, file.path) }))
      .sort((one, other) => other.depth - one.depth || (one.each.path < other.each.path ? -1 : 1))
      .slice(0, MOST_NEIGHBOURS)
      .map(({ each }) => each),
  );
}
