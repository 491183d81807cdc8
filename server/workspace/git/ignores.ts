/**
 * What git ignores, worked out from its files. Git itself is never run: it may be absent, and a repository's
 * configuration can make it run programs.
 */
import ignore, { type Ignore } from "ignore";
import { messageOf } from "../../base/errors";
import { ancestors, baseName, childPath, parentPath, relativePath, resolvePath } from "../../base/paths";
import type { FolderEntry, Platform } from "../../base/platform";
import { remember } from "../../base/remember";
import { readSettings } from "./settings";
import { type Tracked, TrackedFiles } from "./tracked-files";

interface Rules {
  folder: string;
  patterns: Ignore;
  /** Finds a piece of some pattern. A path without any need not be tried against each in turn. */
  pieces?: RegExp;
}

interface Repository {
  root: string;
  ignoresCase: boolean;
  /** Those that yield to every .gitignore. */
  rules: Rules[];
  tracked: TrackedFiles;
}

/** What holds for the entries of one folder. */
export interface IgnoreScope {
  repository?: Repository;
  /** The strongest first. */
  rules: readonly Rules[];
  /** The folder is ignored, so only tracked files count. */
  isIgnored?: boolean;
}

/** It remembers what it has read, so make a new one when `isAlteredBy` says so. */
export class GitIgnores {
  private readonly texts = new Map<string, string | null>();
  private readonly repositories = new Map<string, Repository | null>();
  private readonly rules = new Map<string, Rules[]>();
  private readonly starts = new Map<string, IgnoreScope>();

  constructor(private readonly platform: Platform) {}

  /** For a folder that was asked for. Where that is itself ignored, the rules from above it are dropped. */
  start(folder: string): IgnoreScope {
    return remember(this.starts, folder, () => {
      const [root, ...below] = this.wayFromRepository(folder);
      let scope = this.open({ rules: [] }, root ?? folder);
      const { repository } = scope;
      for (const step of below) {
        if (isMatched(scope, step, true)) return this.open({ repository, rules: [] }, folder);
        scope = this.open(scope, step);
      }
      return scope;
    });
  }

  /** For a subfolder of the scope's folder. `entries` spare looking for git's files in it. */
  enter(scope: IgnoreScope, folder: string, entries?: readonly FolderEntry[]): IgnoreScope {
    if (!isMatched(scope, folder, true)) return this.open(scope, folder, entries);
    // A submodule or a link that is tracked is no part of the ignored folder around it.
    if (trackedIn(scope, folder) === "itself") return this.open({ rules: [] }, folder, entries);
    return { ...scope, isIgnored: true };
  }

  /** For an entry of the scope's folder. A folder with tracked files in it is not passed over. */
  passesOver(scope: IgnoreScope, path: string, isFolder: boolean): boolean {
    return isMatched(scope, path, isFolder) && trackedIn(scope, path) === "no";
  }

  isAlteredBy(path: string): boolean {
    if (this.texts.has(path)) return this.texts.get(path) !== this.readNow(path);
    if (baseName(path) === ".git")
      return Boolean(this.repositories.get(parentPath(path))) !== Boolean(this.platform.disk.kindOf(path));
    return [...this.repositories.values()].some((each) => each?.tracked.file === path && each.tracked.isOutdated());
  }

  /** The files that the answers come from. Git's configuration is left out, as that would have the home folder watched. */
  get inputs(): string[] {
    const ignoreFiles = [...this.rules.keys()]
      .flatMap((key) => key.split("\0", 1))
      .filter((file) => this.texts.get(file) !== null);
    return [...ignoreFiles, ...[...this.repositories.values()].flatMap((each) => each?.tracked.file ?? [])];
  }

  /** The root of the repository that holds a path. */
  repositoryAround(path: string): string | undefined {
    return this.wayFromRepository(parentPath(path))[0];
  }

  /** The folders from the repository's root down to this one. Empty outside a repository. */
  private wayFromRepository(folder: string): string[] {
    const way = [...ancestors(folder)];
    return way.slice(0, way.findIndex((each) => this.repositoryAt(each)) + 1).reverse();
  }

  private open(outer: IgnoreScope, folder: string, entries?: readonly FolderEntry[]): IgnoreScope {
    const mayHold = (wanted: string): boolean => entries?.some(({ name }) => name === wanted) ?? true;
    const own = mayHold(".git") ? this.repositoryAt(folder) : undefined;
    const repository = own ?? outer.repository;
    const ignoresCase = repository?.ignoresCase ?? true;
    // The strongest rules cannot have been overruled.
    const inherited =
      own?.rules ?? outer.rules.map((rules, index) => (index === 0 ? rules : overruledAt(folder, rules, ignoresCase)));
    const added = mayHold(".gitignore") ? this.rulesIn(childPath(folder, ".gitignore"), folder, ignoresCase) : [];
    return { repository, rules: [...added, ...inherited] };
  }

  private repositoryAt(root: string): Repository | undefined {
    const find = (): Repository | null => {
      const marker = childPath(root, ".git");
      const kind = this.platform.disk.kindOf(marker);
      if (!kind) return null;
      // In a worktree or a submodule, .git is a file that says where the folder is.
      const pointer = kind === "file" ? /^gitdir: *(.+)/.exec(this.read(marker) ?? "")?.[1] : undefined;
      const own = pointer ? resolvePath(this.platform.disk.realPath(root), pointer.trim()) : marker;
      const common = resolvePath(own, this.read(childPath(own, "commondir"))?.trim() ?? ".");
      const settings = readSettings({ root, own, common }, this.platform.env, (path) => this.read(path));
      const { ignoresCase, excludesFile } = settings;
      const rules = [childPath(common, "info/exclude"), excludesFile].flatMap((file) =>
        file ? this.rulesIn(file, root, ignoresCase) : [],
      );
      return { root, ignoresCase, rules, tracked: new TrackedFiles(this.platform, own, settings) };
    };
    return remember(this.repositories, root, find) ?? undefined;
  }

  private rulesIn(file: string, folder: string, ignoresCase: boolean): Rules[] {
    return remember(this.rules, `${file}\0${folder}`, () => {
      const text = this.read(file);
      // Git starts info/exclude with comments alone, and every path would be tested against it.
      return text && /^[^#\r\n]/m.test(text)
        ? [{ folder, patterns: matcher(ignoresCase).add(text), pieces: piecesOf(text) }]
        : [];
    });
  }

  private read(path: string): string | undefined {
    return remember(this.texts, path, () => this.readNow(path)) ?? undefined;
  }

  private readNow(path: string): string | null {
    try {
      return this.platform.disk.readText(path) ?? null;
    } catch (error) {
      this.platform.log.warn(`Files that git ignores may be checked. ${messageOf(error)}`);
      return null;
    }
  }
}

function matcher(ignoresCase: boolean): Ignore {
  return ignore({ allowRelativePaths: true, ignorecase: ignoresCase });
}

/** The longest run of plain characters in each pattern. Undefined where one has none, and so may match any path. */
function piecesOf(text: string): RegExp | undefined {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "" && !line.startsWith("#"));
  const pieces = lines.map((line) => {
    // Every pattern starts where a name does, so a slash in front makes a short piece such as "." rare.
    const plain = line.replace(/^!?\/?/, "/").replace(/\\.|\[.*/g, "*");
    return (plain.match(/\/?[\w.-]+/g) ?? []).reduce((best, run) => (run.length > best.length ? run : best), "");
  });
  return pieces.includes("") ? undefined : new RegExp(pieces.join("|").replaceAll(".", "\\."), "i");
}

function isMatched({ rules, isIgnored }: IgnoreScope, path: string, isFolder: boolean): boolean {
  if (isIgnored) return true;
  for (const { folder, patterns, pieces } of rules) {
    const name = relativePath(folder, path);
    if (pieces && !pieces.test(`/${name}`)) continue;
    const { ignored, unignored } = patterns.test(isFolder ? `${name}/` : name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function trackedIn({ repository }: IgnoreScope, path: string): Tracked {
  return repository?.tracked.has(relativePath(repository.root, path)) ?? "no";
}

/** Where a stronger file has taken a folder back, a weaker one that ignores it must not go on to ignore all that is in it. */
function overruledAt(folder: string, rules: Rules, ignoresCase: boolean): Rules {
  const name = `${relativePath(rules.folder, folder)}/`;
  if (!rules.patterns.ignores(name)) return rules;
  const exception = `!/${name.replace(/[\\*?[]/g, "\\$&")}`;
  return { folder: rules.folder, patterns: matcher(ignoresCase).add(rules.patterns).add(exception) };
}
