import * as fs from "node:fs";
import { UserError } from "../base/errors";
import { normalizePath } from "../base/paths";
import { spelling } from "./letter-case";
import { explainFileError, isDenied, isMissing } from "./system-error";

export function realPath(path: string): string {
  try {
    // On Windows the native call also rewrites mapped drives, which the editor's paths keep.
    if (process.platform === "win32") return spelling(normalizePath(fs.realpathSync(path)));
    return normalizePath(fs.realpathSync.native(path));
  } catch (error) {
    if (isMissing(error) || isDenied(error)) return path;
    throw new UserError(`Cannot resolve ${path}: ${explainFileError(error)}`);
  }
}
