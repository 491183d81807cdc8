import { messageOf } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { occupantOf } from "./ownership";
import type { GenerationPlan, GenerationResult } from "./types";

/** Brings the disk in line with a plan; with `check`, only says what differs. A file that fails stops no other. */
export function applyGeneration(plan: GenerationPlan, disk: Disk, { check = false } = {}): GenerationResult {
  const result: GenerationResult = { written: [], unchanged: [], removed: [], stale: [], problems: [...plan.problems] };
  const report = (path: string, message: string): void =>
    void result.problems.push({ path, start: 0, end: 0, message });

  const change = (path: string, done: string[], action: () => void): void => {
    try {
      if (!check) action();
      (check ? result.stale : done).push(path);
    } catch (error) {
      report(path, messageOf(error));
    }
  };

  // Ownership is looked at again, since the disk may have changed after the plan was made.
  for (const { path, text } of plan.outputs) {
    const { text: present, obstacle } = occupantOf(disk, path);
    if (obstacle) report(path, obstacle);
    else if (present?.replaceAll("\r\n", "\n") === text) result.unchanged.push(path);
    else {
      const keepsCrlf = present !== undefined && /^[^\n]*\r\n/.test(present);
      change(path, result.written, () => {
        // Writing keeps the case of an old name, which imports would not find on another disk.
        if (present !== undefined && baseName(disk.spelling(path)) !== baseName(path)) disk.remove(path);
        disk.writeText(path, keepsCrlf ? text.replaceAll("\n", "\r\n") : text);
      });
    }
  }
  for (const path of plan.removals) {
    if (occupantOf(disk, path).text !== undefined) change(path, result.removed, () => disk.remove(path));
  }
  return result;
}
