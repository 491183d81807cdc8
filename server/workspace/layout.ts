import { isInside, parentPath, relativePath } from "../base/paths";
import type { Platform } from "../base/platform";
import { remember } from "../base/remember";
import { discoverProjects } from "../config/discover";
import type { ConfigProblem, Overrides, ProjectConfig } from "../config/types";
import { isIgnoreFile, isRelevant, type Listing, Tree } from "./tree";

export interface Folder {
  path: string;
  overrides?: Overrides;
  /** The folder of a lone open file: its subfolders are not searched for projects. */
  isShallow?: boolean;
  /** Folders inside it that are listed even if they are ignored. */
  alsoListed?: readonly string[];
}

/** What is on disk: the files, and the projects that their configuration describes. */
export class Layout {
  configs: ProjectConfig[] = [];
  /** See `Discovery.reserves`. */
  reserves: ProjectConfig[] = [];
  problems: ConfigProblem[] = [];
  /** The files that the configuration was read from. */
  inputs = new Set<string>();
  files = new Set<string>();
  folders = new Set<string>();
  tree: Tree;
  /** Where listing starts: the workspace's folders, and those that a project's `documents` reach outside them. */
  private roots: Folder[];

  constructor(
    private readonly platform: Platform,
    private readonly workspaceFolders: readonly Folder[],
  ) {
    this.tree = new Tree(platform);
    this.roots = [...workspaceFolders];
  }

  async discover(trusted: boolean): Promise<void> {
    const configs = new Map<string, ProjectConfig>();
    const reserves = new Map<string, ProjectConfig>();
    // The innermost folder speaks first, so that its settings apply to its projects.
    for (const folder of this.workspaceFolders.toSorted((one, other) => other.path.length - one.path.length)) {
      const { files } = this.add(folder);
      for (const path of folder.alsoListed ?? []) {
        if (this.folders.has(path)) continue;
        this.roots.push({ path });
        files.push(...this.add({ path }).files);
      }
      const found = await discoverProjects(
        { folder: folder.path, files, overrides: folder.overrides, trusted },
        this.platform,
      );
      for (const config of found.projects) {
        const key = `${config.root}\n${config.name}`;
        if (!configs.has(key)) configs.set(key, config);
      }
      for (const config of found.reserves) remember(reserves, `${config.configFile}\n${config.name}`, () => config);
      this.problems.push(...found.problems);
      for (const input of found.inputs) this.inputs.add(input);
    }
    this.configs = [...configs.values()].sort((one, other) => other.root.length - one.root.length);
    const isChosen = ({ configFile, name }: ProjectConfig): boolean =>
      this.configs.some((config) => config.configFile === configFile && config.name === name);
    this.reserves = [...reserves.values()].filter((config) => !isChosen(config));
    const reached = [...this.configs, ...this.reserves].flatMap((config) =>
      config.configFile ? config.documents.bases : [],
    );
    for (const path of reached.sort()) {
      if (this.rootOf(path)) continue;
      this.roots.push({ path });
      this.add({ path });
    }
  }

  /** Lists the files again, and returns those that came or went. */
  relist(): string[] {
    const before = this.files;
    this.tree = new Tree(this.platform);
    this.files = new Set();
    this.folders = new Set();
    for (const root of this.roots) this.add(root);
    return [
      ...[...before].filter((path) => !this.files.has(path)),
      ...[...this.files].filter((path) => !before.has(path)),
    ];
  }

  /** Whether a change at this path calls for `relist`. */
  isAlteredBy(path: string): boolean {
    if (isIgnoreFile(path)) return this.folders.has(parentPath(path));
    const kind = this.platform.disk.kindOf(path);
    if (kind === undefined) return this.files.has(path) || this.folders.has(path);
    return (kind === "folder" || (isRelevant(path) && !this.files.has(path))) && this.covers(path);
  }

  /** Whether a file at this path is listed, or would be if it existed. */
  covers(path: string): boolean {
    if (this.files.has(path)) return true;
    const root = this.rootOf(path);
    return root !== undefined && (root === path || !this.tree.isIgnored(root, path));
  }

  /** A path for a message: from the workspace folder that holds it, or else from the first. */
  show(path: string): string {
    const folder = this.workspaceFolders.find((each) => isInside(each.path, path)) ?? this.workspaceFolders[0];
    return folder ? relativePath(folder.path, path) || "." : path;
  }

  private rootOf(path: string): string | undefined {
    const holders = this.roots.filter((root) => !root.isShallow && isInside(root.path, path));
    return holders
      .map((root) => root.path)
      .sort()
      .at(-1);
  }

  private add({ path, isShallow }: Folder): Listing {
    const listing = this.tree.list(path, isRelevant, { recurse: !isShallow });
    for (const file of listing.files) this.files.add(file);
    for (const folder of listing.folders) this.folders.add(folder);
    return listing;
  }
}
