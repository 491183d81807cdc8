import type { Disk, FolderEntry } from "../base/platform";

/**
 * A disk that lists each folder once, until something is written through it. It suits a command that does one job and
 * ends: that looks for sources, and then for output, in the same folders.
 */
export function listedOnce(disk: Disk): Disk {
  const known = new Map<string, FolderEntry[]>();
  return {
    ...disk,
    list(folder, onDenied) {
      const entries = known.get(folder) ?? disk.list(folder, onDenied);
      // An empty one may have been denied, which each caller must hear.
      if (entries.length > 0) known.set(folder, entries);
      return entries;
    },
    writeText(path, text) {
      known.clear();
      disk.writeText(path, text);
    },
    remove(path) {
      known.clear();
      disk.remove(path);
    },
  };
}
