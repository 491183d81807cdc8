import * as fs from "node:fs";
import { UserError } from "../base/errors";
import { LIMITS, megabytes } from "../base/limits";
import { ancestors, childPath, parentPath } from "../base/paths";
import { type Disk, type EntryKind, type FolderEntry, TooLargeError } from "../base/platform";
import { decodeText, firstUndecodable, SAMPLE_BYTES } from "./decode-text";
import { ignoresCase, spelling } from "./letter-case";
import { realPath } from "./real-path";
import { codeOf, explainFileError, isDenied, isMissing } from "./system-error";
import { remove, writeText } from "./write-files";

export const nodeDisk: Disk = {
  readText,
  readBytes,
  firstBadCharacter,
  list,
  kindOf,
  isGone,
  realPath,
  spelling,
  ignoresCase,
  writeText,
  remove,
};

function readText(path: string, maxBytes: number = LIMITS.schemaBytes): string | undefined {
  return readFile(path, maxBytes, readDecoded);
}

/** Quicker, for a path that a listing has shown to be a file. Even opening a named pipe would disturb its writer. */
export function readListedText(path: string, maxBytes: number): string | undefined {
  return readSmall(path, maxBytes) ?? readText(path, maxBytes);
}

/** Most source files fit in this, and are read without first being examined. */
const smallFile = Buffer.allocUnsafe(128 * 1024);

/** Undefined for a file that is large, empty or not UTF-8, and on any failure: `readFile` then finds out what is the matter. */
function readSmall(path: string, maxBytes: number): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    let size = 0;
    for (let count = 1; count > 0 && size < smallFile.length; size += count)
      count = fs.readSync(descriptor, smallFile, size, smallFile.length - size, size);
    if (size === 0 || size === smallFile.length || size > maxBytes) return undefined;
    const text = smallFile.toString("utf8", 0, size);
    return isPlainUtf8(text) ? text : undefined;
  } catch (error) {
    if (codeOf(error)) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function isPlainUtf8(text: string): boolean {
  return !/^[\uFEFF\uFFFD]/.test(text) && !text.slice(0, SAMPLE_BYTES).includes("\0");
}

function readBytes(path: string): Buffer | undefined {
  return readFile(path, Number.POSITIVE_INFINITY, (file) => fs.readFileSync(file));
}

function firstBadCharacter(path: string): number | undefined {
  const bytes = readBytes(path);
  return bytes && firstUndecodable(bytes);
}

function readFile<T>(path: string, maxBytes: number, read: (path: string) => T): T | undefined {
  try {
    // Checking the file first is cheaper than an exception for a missing file, and never blocks on a named pipe.
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size <= maxBytes) return read(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new UserError(`Cannot read ${path}: ${explainFileError(error)}`);
  }
  throw new TooLargeError(`${path} is larger than the limit of ${megabytes(maxBytes)}. Split it, or leave it out.`);
}

/** Node reads UTF-8 in one native call, so only a file that shows signs of another encoding is read as bytes. */
function readDecoded(path: string): string {
  const text = fs.readFileSync(path, "utf8");
  return isPlainUtf8(text) ? text : decodeText(fs.readFileSync(path));
}

/** A folder that may not be read lists as empty, so that one such folder does not end a walk. */
function list(folder: string, onDenied?: (reason: string) => void): FolderEntry[] {
  let found: fs.Dirent[];
  try {
    found = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (isDenied(error)) onDenied?.(explainFileError(error));
    if (isMissing(error) || isDenied(error)) return [];
    throw new UserError(`Cannot list ${folder}: ${explainFileError(error)}`);
  }
  const entries: FolderEntry[] = [];
  for (const entry of found) {
    const isLink = entry.isSymbolicLink();
    const kind = isLink ? kindOf(childPath(folder, entry.name)) : kindFrom(entry);
    if (kind) entries.push({ name: entry.name, kind, isLink });
  }
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function kindOf(path: string): EntryKind | undefined {
  try {
    return kindFrom(fs.statSync(path, { throwIfNoEntry: false }));
  } catch (error) {
    if (isMissing(error) || isDenied(error) || codeOf(error) === "ERR_INVALID_ARG_VALUE") return undefined;
    throw new UserError(`Cannot examine ${path}: ${explainFileError(error)}`);
  }
}

function isGone(path: string): boolean {
  try {
    const nearest = [path, ...ancestors(parentPath(path))].find(hasEntry);
    // Following a link that leads nowhere throws: its target may be on a drive that is not mounted.
    return nearest !== undefined && (!fs.statSync(nearest).isFile() || nearest !== path);
  } catch (error) {
    if (isMissing(error) || isDenied(error)) return false;
    throw new UserError(`Cannot examine ${path}: ${explainFileError(error)}`);
  }
}

function hasEntry(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if (codeOf(error) === "ENOTDIR") return false;
    throw error;
  }
}

function kindFrom(entry: fs.Dirent | fs.Stats | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "folder" : undefined;
}
