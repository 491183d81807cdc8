import ignore, { type Ignore } from "ignore";
import { messageOf } from "../base/errors";
import { baseName, childPath, isInside, parentPath, relativePath } from "../base/paths";
import type { Platform } from "../base/platform";
import { isConfigInput } from "../config/discover";
import { languageOf } from "../hosts";

const FRAMEWORK_OUTPUT = [".next", ".nuxt", ".output", ".svelte-kit"];
const NEVER_WALKED = new Set(["node_modules", ".git", ".hg", ".svn", ".yarn", ".pnpm-store", ...FRAMEWORK_OUTPUT]);

interface Rules {
  folder: string;
  patterns: Ignore;
}

export interface Listing {
  files: string[];
  folders: string[];
}

export function isRelevant(path: string): boolean {
  return languageOf(path) !== undefined || isConfigInput(path);
}

/** Lists files as git sees them. It remembers the .gitignore files that it has read, so make a new one when they change. */
export class Tree {
  private readonly rules = new Map<string, Rules[]>();

  constructor(private readonly platform: Platform) {}

  /** A folder that was asked for is listed even if it is itself ignored. */
  list(root: string, wanted: (path: string) => boolean, { obeyGitignore = true, recurse = true } = {}): Listing {
    const { disk, log } = this.platform;
    const listing: Listing = { files: [], folders: [] };
    const realRoot = disk.realPath(root);
    const followed = new Set<string>();
    const isNew = (link: string): boolean => {
      const target = disk.realPath(link);
      // A link within the tree would list its files twice, and one to a parent would never end.
      const isKnown = isInside(realRoot, target) || isInside(target, realRoot) || followed.has(target);
      followed.add(target);
      return !isKnown;
    };
    const visit = (folder: string, inherited: Rules[]): void => {
      listing.folders.push(folder);
      const entries = disk.list(folder);
      const rules =
        obeyGitignore && entries.some(({ name }) => name === ".gitignore")
          ? [...this.read(folder), ...inherited]
          : inherited;
      for (const { name, kind, isLink } of entries) {
        const path = childPath(folder, name);
        const isFolder = kind === "folder";
        if (isFolder ? !recurse || NEVER_WALKED.has(name) : !wanted(path)) continue;
        if (ignores(rules, path, isFolder)) continue;
        if (!isFolder) {
          if (!isLink || isNew(path)) listing.files.push(path);
        } else if (!isLink || isNew(path)) attempt(path, rules);
      }
    };
    const attempt = (folder: string, rules: Rules[]): void => {
      try {
        visit(folder, rules);
      } catch (error) {
        log.warn(`${folder} is skipped: ${messageOf(error)}`);
      }
    };
    attempt(root, obeyGitignore ? this.above(root) : []);
    return listing;
  }

  /** Whether listing `root` would pass over this path. */
  isIgnored(root: string, path: string): boolean {
    let rules = [...this.read(root), ...this.above(root)];
    let current = root;
    for (const name of relativePath(root, path).split("/")) {
      current = childPath(current, name);
      if (NEVER_WALKED.has(name) || ignores(rules, current, current !== path)) return true;
      if (current !== path) rules = [...this.read(current), ...rules];
    }
    return false;
  }

  /** The rules of the repository's folders above this one, nearest first. */
  private above(folder: string): Rules[] {
    const rules: Rules[] = [];
    for (let current = folder; !this.platform.disk.kindOf(childPath(current, ".git")); ) {
      if (parentPath(current) === current) return [];
      current = parentPath(current);
      rules.push(...this.read(current));
    }
    return ignores(rules, folder, true) ? [] : rules;
  }

  private read(folder: string): Rules[] {
    let rules = this.rules.get(folder);
    if (!rules) {
      const text = this.platform.disk.readText(childPath(folder, ".gitignore"));
      rules = text ? [{ folder, patterns: ignore({ allowRelativePaths: true }).add(text) }] : [];
      this.rules.set(folder, rules);
    }
    return rules;
  }
}

export function isIgnoreFile(path: string): boolean {
  return baseName(path) === ".gitignore";
}

function ignores(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(relativePath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
