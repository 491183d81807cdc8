import { ancestors, childPath, resolvePath } from "../../base/paths";
import type { Disk } from "../../base/platform";

/** "writing": a git command holds the index. "rebasing": a rebase is between two steps, or waits for the user. */
export function gitActivity(disk: Disk, folder: string): "writing" | "rebasing" | undefined {
  const root = [...ancestors(folder)].find((each) => disk.kindOf(childPath(each, ".git")));
  if (root === undefined) return undefined;
  const marker = childPath(root, ".git");
  // In a linked worktree or a submodule, .git is a file that names the folder.
  const pointer = /^gitdir: *(.+)/.exec(disk.readText(marker) ?? "")?.[1];
  const own = pointer ? resolvePath(disk.realPath(root), pointer.trim()) : marker;
  const has = (name: string): boolean => disk.kindOf(childPath(own, name)) !== undefined;
  if (has("index.lock")) return "writing";
  return has("rebase-merge") || has("rebase-apply") ? "rebasing" : undefined;
}
