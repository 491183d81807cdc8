import * as fs from "node:fs";
import { UserError } from "../base/errors";
import { parentPath } from "../base/paths";
import { realPath } from "./real-path";
import { codeOf, explainFileError, isDenied, isMissing } from "./system-error";
import { removeLeftovers, temporaryIn } from "./temporary-files";

export function writeText(path: string, text: string): void {
  // Renaming over a symbolic link would replace the link instead of its target.
  const target = realPath(path);
  const folder = parentPath(target);
  const temporary = temporaryIn(folder);
  try {
    fs.mkdirSync(folder, { recursive: true });
    removeLeftovers(folder);
    try {
      const previous = fs.statSync(target, { throwIfNoEntry: false });
      fs.writeFileSync(temporary, text, { flag: "wx" });
      if (previous) fs.chmodSync(temporary, previous.mode);
      renameWithRetries(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${explainFileError(error)}`);
  }
}

/** On Windows a virus scanner or an indexer often holds a fresh file for a moment. */
function renameWithRetries(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      const held = process.platform === "win32" && (isDenied(error) || codeOf(error) === "EBUSY");
      if (!held || attempt === 6) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, attempt * 20);
    }
  }
}

/** Removes a file, never a folder. */
export function remove(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch (error) {
    if (!isMissing(error)) throw new UserError(`Cannot delete ${path}: ${explainFileError(error)}`);
  }
}
