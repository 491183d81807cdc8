/** Whether case counts is asked of the disk: macOS and Windows can be told to heed it, and Linux can mount their disks. */
import * as fs from "node:fs";
import { ancestors, baseName, childPath, foldCase, normalizePath, parentPath } from "../base/paths";
import { codeOf } from "./system-error";

/** These give a real path in the disk's own case, which spares a listing of each folder on the way. */
const REAL_PATH_HAS_CASE = process.platform === "win32" || process.platform === "darwin";

export function spelling(path: string): string {
  const parent = parentPath(path);
  if (parent === path || realPathWithCase(path) === path) return path;
  const folder = spelling(parent);
  return childPath(folder, storedName(folder, baseName(path)));
}

export function ignoresCase(folder: string): boolean {
  for (const each of ancestors(folder)) {
    const names = namesIn(each);
    const name = names.find((one) => inOtherCase(one) !== one && fs.existsSync(childPath(each, one)));
    if (name) return !names.includes(inOtherCase(name)) && fs.existsSync(childPath(each, inOtherCase(name)));
  }
  return false;
}

function storedName(folder: string, name: string): string {
  const path = childPath(folder, name);
  // Where case counts, the first question nearly always ends the matter.
  if (!fs.existsSync(childPath(folder, inOtherCase(name))) || !fs.existsSync(path)) return name;
  const isLike = (other: string): boolean => foldCase(other) === foldCase(name);
  const real = realPathWithCase(path);
  if (real && parentPath(real) === realPathWithCase(folder) && isLike(baseName(real))) return baseName(real);
  const names = namesIn(folder);
  return names.includes(name) ? name : (names.find(isLike) ?? name);
}

/** Only ASCII letters change, since disks disagree about some others. */
function inOtherCase(name: string): string {
  const upper = name.replace(/[a-z]+/g, (run) => run.toUpperCase());
  return upper === name ? name.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : upper;
}

function realPathWithCase(path: string): string | undefined {
  return REAL_PATH_HAS_CASE && fs.existsSync(path)
    ? ifAnswered(() => normalizePath(fs.realpathSync.native(path)))
    : undefined;
}

function namesIn(folder: string): string[] {
  return ifAnswered(() => fs.readdirSync(folder)) ?? [];
}

/** Without the system's answer a path stays as it was written, and whatever reads it reports the cause. */
function ifAnswered<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (codeOf(error)) return undefined;
    throw error;
  }
}
