import { normalizePath } from "../base/paths";
import { nodeDisk } from "../platform/disk";

/** Windows keeps the case that was typed after `cd`. */
export function currentFolder(): string {
  return nodeDisk.spelling(normalizePath(process.cwd()));
}
