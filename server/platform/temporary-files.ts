/** A file is written under a temporary name and then renamed, so a run that is killed in between leaves one behind. */
import { readdirSync, rmSync, statSync } from "node:fs";
import { childPath } from "../base/paths";
import { isDenied } from "./system-error";

const NAME = /^\.gqlens-\d+-[a-z\d]+\.tmp$/;
/** A younger one may belong to a run that is still going, perhaps on another machine. */
const ABANDONED_AFTER_MS = 60_000;

const swept = new Set<string>();

export function temporaryIn(folder: string): string {
  return childPath(folder, `.gqlens-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Looks at each folder once in a process. */
export function removeLeftovers(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  try {
    for (const name of readdirSync(folder).filter((each) => NAME.test(each))) {
      const path = childPath(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile() && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) rmSync(path, { force: true });
    }
  } catch (error) {
    // Another user's leftover is no reason to refuse a write.
    if (!isDenied(error)) throw error;
  }
}
