import { posix } from "node:path";

/**
 * Every path below the front ends has one spelling: absolute, with forward slashes and a lower-case drive letter.
 * That lets paths be map keys. One that a person or another program wrote also goes through `Disk.spelling`.
 */
export function normalizePath(path: string): string {
  const windows = /^(?:[a-z]:[\\/]|\\\\)/i.test(path);
  const slashed = windows ? withoutLongPrefix(path.replaceAll("\\", "/")) : path;
  const share = /^\/\/[^/]/.test(slashed) ? "/" : "";
  const normal = share + posix.normalize(slashed).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  return normal.endsWith("/") && !isRoot(normal) ? normal.slice(0, -1) : normal;
}

export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:[\\/]|\/|\\\\)/i.test(path);
}

/** Resolves a path as a user wrote it, with either kind of slash, against a folder. */
export function resolvePath(folder: string, path: string): string {
  // On Windows, one leading slash means the root of the folder's drive.
  if (/^[\\/](?![\\/])/.test(path) && /^[a-z]:\//i.test(folder)) return normalizePath(folder.slice(0, 2) + path);
  return normalizePath(isAbsolute(path) ? path : childPath(folder, path.replaceAll("\\", "/")));
}

export function childPath(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** The parent folder; a root is its own parent. */
export function parentPath(path: string): string {
  if (isRoot(path)) return path;
  const withSlash = path.slice(0, path.lastIndexOf("/") + 1);
  return isRoot(withSlash) ? withSlash : withSlash.slice(0, -1);
}

/** The folder itself, then each parent up to the root. */
export function* ancestors(folder: string): Generator<string> {
  for (let current = folder; ; current = parentPath(current)) {
    yield current;
    if (parentPath(current) === current) return;
  }
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ""));
}

/** How many leading names two paths share. The greater, the nearer they are. */
export function sharedDepth(one: string, other: string): number {
  const [names, others] = [one.split("/"), other.split("/")];
  const differs = names.findIndex((name, index) => name !== others[index]);
  return differs < 0 ? names.length : differs;
}

export function relativePath(folder: string, path: string): string {
  if (isInside(folder, path)) return path.slice(childPath(folder, "").length);
  const otherDrive = folder.slice(0, folder.indexOf("/")) !== path.slice(0, path.indexOf("/"));
  return otherDrive ? path : posix.relative(`/${folder}`, `/${path}`);
}

/** Equal for paths that a disk which ignores case may take for one. macOS also ignores how an accent is stored. */
export function foldCase(path: string): string {
  return path.normalize().toLowerCase();
}

/** Some Windows programs put `\\?\` before a path, to lift the limit on its length. */
function withoutLongPrefix(slashed: string): string {
  return slashed.replace(/^\/\/\?\/(?=[a-z]:)/i, "").replace(/^\/\/\?\/UNC\//i, "//");
}

function isRoot(path: string): boolean {
  return path.length <= 3 && /^(?:[a-z]:)?\/$/i.test(path);
}
