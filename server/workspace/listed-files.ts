import { ancestors, baseName, childPath, parentPath } from "../base/paths";
import type { Disk } from "../base/platform";
import { remember } from "../base/remember";
import type { Listing } from "./tree";

/** Folders that link to each other give a file names without end. */
const MOST_NAMES = 256;

/** Several listings as one, in which a file goes by one path however many links lead to it. */
export class ListedFiles {
  readonly files = new Set<string>();
  readonly folders = new Set<string>();
  /** The folders that could not be read, with the reason. */
  readonly unreadable = new Map<string, string>();
  /** Both hold only the files that are listed under another path than their real one. */
  private readonly realPaths = new Map<string, string>();
  private readonly listedPaths = new Map<string, string>();
  private readonly linksTo = new Map<string, Set<string>>();
  private readonly linkedFolders = new Map<string, boolean>();

  constructor(private readonly disk: Disk) {}

  /** A file that is here already keeps its path, unless the new one is its real one. `prevails` overrides that. */
  add(listing: Listing, prevails = false): void {
    for (const path of listing.files) {
      const real = listing.realPaths.get(path) ?? path;
      const known = this.listedPaths.get(real) ?? (this.files.has(real) ? real : undefined);
      if (known !== undefined) {
        if (known === path || (real !== path && !prevails)) continue;
        this.files.delete(known);
        this.realPaths.delete(known);
        this.listedPaths.delete(real);
      }
      this.files.add(path);
      if (real === path) continue;
      this.realPaths.set(path, real);
      this.listedPaths.set(real, path);
    }
    for (const folder of listing.folders) this.folders.add(folder);
    for (const [folder, reason] of listing.unreadable) this.unreadable.set(folder, reason);
    for (const { path, real } of listing.links) remember(this.linksTo, real, () => new Set()).add(path);
    this.linkedFolders.clear();
  }

  /** The path that a file is listed under; the same where it is not listed. */
  listedAs(path: string): string {
    if (this.linksTo.size === 0 || this.files.has(path)) return path;
    const real = this.disk.realPath(path);
    return this.listedPaths.get(real) ?? (this.files.has(real) ? real : path);
  }

  /** Every path that leads to a file. */
  namesOf(path: string): string[] {
    if (this.linksTo.size === 0) return [path];
    if (!this.realPaths.has(path) && !this.linksTo.has(path) && !this.isLinkedTo(parentPath(path))) return [path];
    const names = new Set([path, this.realPaths.get(path) ?? path]);
    for (const name of names) {
      if (names.size > MOST_NAMES) break;
      for (const target of ancestors(name))
        for (const link of this.linksTo.get(target) ?? []) names.add(link + name.slice(target.length));
    }
    return [...names];
  }

  isLink(path: string): boolean {
    if (this.linksTo.size === 0) return false;
    const location = childPath(this.disk.realPath(parentPath(path)), baseName(path));
    return [...this.linksTo.values()].some((links) => links.has(location));
  }

  /** Whether the way from `root` to a folder leads through a link. */
  isBehindLink(folder: string, root = folder): boolean {
    return this.linksTo.size > 0 && this.disk.realPath(folder) !== this.disk.realPath(root) + folder.slice(root.length);
  }

  /** The files that listed links lead to. An edit to one is not reported in the link's folder. */
  get linkedFiles(): string[] {
    return [...this.listedPaths.keys()].filter((real) => this.linksTo.has(real));
  }

  /** Whether a link leads to the folder or to one above it. */
  private isLinkedTo(folder: string): boolean {
    return remember(this.linkedFolders, folder, () => [...ancestors(folder)].some((each) => this.linksTo.has(each)));
  }

  /** Each link and its target, for comparing. */
  get links(): string {
    return JSON.stringify([...this.linksTo].map(([real, links]) => [real, ...links]));
  }
}
