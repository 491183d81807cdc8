import { ancestors, parentPath } from "../../base/paths";
import type { SourceFile } from "../../workspace/model";

/** Enough to show a habit, and few enough to read while someone types. */
const MOST_NEIGHBOURS = 20;

const foldersOf = ({ path }: SourceFile): string[] => [...ancestors(parentPath(path))];

/** The project's nearest other files that spread fragments. */
export function neighboursOf(file: SourceFile): SourceFile[] {
  const { project } = file;
  const found = new Set<SourceFile>();
  for (const folder of foldersOf(file)) {
    for (const each of project?.filesByName(foldersOf, foldersOf, folder) ?? []) {
      if (each.path !== file.path && project?.files.has(each.path) && each.summary.spreads.length > 0) found.add(each);
      if (found.size === MOST_NEIGHBOURS) return [...found];
    }
  }
  return [...found];
}
