import { messageOf } from "../base/errors";
import { baseName, childPath, isInside, relativePath } from "../base/paths";
import type { FolderEntry, Platform } from "../base/platform";
import { isConfigInput } from "../config/discover";
import { languageOf } from "../hosts";
import { GitIgnores, type IgnoreScope } from "./git/ignores";

const FRAMEWORK_OUTPUT = [".next", ".nuxt", ".output", ".svelte-kit"];
const NEVER_WALKED = new Set(["node_modules", ".git", ".hg", ".svn", ".yarn", ".pnpm-store", ...FRAMEWORK_OUTPUT]);

/** A path, and the same with every link resolved. */
export interface Place {
  path: string;
  real: string;
}

export interface Listing {
  /** Each file is here once, however many links lead to it. */
  files: string[];
  folders: string[];
  /** The real path of each file whose own is another. */
  realPaths: Map<string, string>;
  /** Every link that was met, followed or not. */
  links: Place[];
  /** The links that lead to what was passed over in the same tree. */
  unfollowed: string[];
  /** The folders that could not be read, with the reason. */
  unreadable: Map<string, string>;
}

export function isRelevant(path: string): boolean {
  return languageOf(path) !== undefined || isConfigInput(path);
}

/** Lists files as git sees them. It remembers git's rules, so make a new one when they change. */
export class Tree {
  readonly git: GitIgnores;

  constructor(private readonly platform: Platform) {
    this.git = new GitIgnores(platform);
  }

  /** A folder or file that was asked for is listed even if it is itself ignored. */
  list(root: string, wanted: (path: string) => boolean, { obeyGitignore = true, recurse = true } = {}): Listing {
    const { disk } = this.platform;
    const listing: Listing = {
      files: [],
      folders: [],
      realPaths: new Map(),
      links: [],
      unfollowed: [],
      unreadable: new Map(),
    };
    const seen = new Set<string>();
    const links: { path: string; location: string; isFolder: boolean; scope?: IgnoreScope }[] = [];
    const take = (path: string, real: string, isFolder: boolean, outer?: IgnoreScope): void => {
      if (seen.has(real)) return;
      seen.add(real);
      if (!isFolder) {
        listing.files.push(path);
        if (real !== path) listing.realPaths.set(path, real);
        return;
      }
      listing.folders.push(path);
      const entries = this.entriesOf(path, listing);
      const scope = outer ? this.git.enter(outer, path, entries) : obeyGitignore ? this.git.start(path) : undefined;
      for (const { name, kind, isLink } of entries) {
        const child = childPath(path, name);
        const isFolder = kind === "folder";
        if (isFolder ? !recurse || NEVER_WALKED.has(name) : !wanted(child)) continue;
        if (scope && this.git.passesOver(scope, child, isFolder)) continue;
        const location = real === path ? child : childPath(real, name);
        if (isLink) links.push({ path: child, location, isFolder, scope });
        else take(child, location, isFolder, scope);
      }
    };
    const realRoot = disk.realPath(root);
    if (realRoot !== root) listing.links.push({ path: root, real: realRoot });
    const isFile = disk.kindOf(root) === "file";
    if (!isFile || wanted(root)) take(root, realRoot, !isFile);
    // Links come last, so that a file goes by its own name where it has one.
    for (const { path, location, isFolder, scope } of links) {
      const real = disk.realPath(path);
      if (isInside(real, location) || isInside(real, realRoot) || NEVER_WALKED.has(baseName(real))) continue;
      listing.links.push({ path: location, real });
      if (!isInside(realRoot, real)) take(path, real, isFolder, scope);
      else if (!seen.has(real)) listing.unfollowed.push(path);
    }
    return listing;
  }

  /** Whether listing `root` would pass over this path. A folder counts as ignored even if it has some tracked files. */
  isIgnored(root: string, path: string, isFolder = false): boolean {
    if (path === root) return false;
    let scope = this.git.start(root);
    let current = root;
    for (const name of relativePath(root, path).split("/")) {
      current = childPath(current, name);
      const isFile = current === path && !isFolder;
      if (NEVER_WALKED.has(name) || this.git.passesOver(scope, current, !isFile)) return true;
      if (isFile) return false;
      scope = this.git.enter(scope, current);
    }
    return scope.isIgnored === true;
  }

  private entriesOf(folder: string, { unreadable }: Listing): FolderEntry[] {
    try {
      return this.platform.disk.list(folder, (reason) => unreadable.set(folder, reason));
    } catch (error) {
      unreadable.set(folder, messageOf(error));
      return [];
    }
  }
}
