import { ancestors, baseName, childPath, isInside, parentPath, relativePath } from "../base/paths";
import type { Platform } from "../base/platform";
import { remember } from "../base/remember";
import { discoverProjects } from "../config/discover";
import { isInPackages, namedPlaces } from "../config/named-places";
import type { ConfigProblem, Overrides, ProjectConfig } from "../config/types";
import type { FileSet } from "../schema/source";
import { ListedFiles } from "./listed-files";
import { isRelevant, type Listing, Tree } from "./tree";

export interface Folder {
  path: string;
  overrides?: Overrides;
  /** The folder of a lone open file: its subfolders are not searched for projects. */
  isShallow?: boolean;
  /** A folder above it in which schemas and fragments are looked for too. Its configurations are not read. */
  searched?: string;
  /** Folders inside it that are listed even if they are ignored. */
  alsoListed?: readonly string[];
}

interface Root extends Folder {
  /** It was named on the command line, so its files go by that name even if it is a link. */
  isNamed?: boolean;
}

/** What is on disk: the files, and the projects that their configuration describes. */
export class Layout {
  configs: ProjectConfig[] = [];
  /** See `Discovery.reserves`. */
  reserves: ProjectConfig[] = [];
  problems: ConfigProblem[] = [];
  /** The files that the configuration was read from. */
  inputs = new Set<string>();
  tree: Tree;
  listed: ListedFiles;
  /** Where listing starts: the workspace's folders, and those that a project's `documents` reach outside them. */
  private roots: Root[];
  /** The links that the roots' listings left alone. */
  private unfollowed: string[] = [];
  /** What patterns name outright and no root's listing reaches. It need not exist. */
  private named: { path: string; files: FileSet }[] = [];
  /** The folders in which a wildcard chooses among packages. */
  private searched = new Set<string>();
  /** The sets that have such a wildcard. */
  private searching: FileSet[] = [];
  /** The schema files in `named`. They are kept only to notice when one comes or goes. */
  private namedSchemas: string[] = [];

  constructor(
    private readonly platform: Platform,
    private readonly workspaceFolders: readonly Folder[],
  ) {
    this.tree = new Tree(platform);
    this.listed = new ListedFiles(platform.disk);
    this.roots = [...workspaceFolders];
  }

  get files(): Set<string> {
    return this.listed.files;
  }

  get folders(): Set<string> {
    return this.listed.folders;
  }

  async discover(trusted: boolean): Promise<void> {
    const configs = new Map<string, ProjectConfig>();
    const reserves = new Map<string, ProjectConfig>();
    // The innermost folder speaks first, so that its settings apply to its projects.
    this.roots.sort((one, other) => other.path.length - one.path.length);
    for (const folder of [...this.roots]) {
      const { files } = this.add(folder);
      for (const path of folder.alsoListed ?? []) {
        if (this.folders.has(path) && !this.isIgnored(path)) continue;
        this.roots.push({ path, isNamed: true });
        files.push(...this.add({ path, isNamed: true }).files);
      }
      if (folder.searched) {
        this.roots.push({ path: folder.searched });
        this.add({ path: folder.searched });
      }
      const found = await discoverProjects(
        { folder: folder.path, files, overrides: folder.overrides, trusted, isIgnored: (path) => this.isIgnored(path) },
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
    const all = [...this.configs, ...this.reserves];
    for (const config of all) config.documents = this.throughLinks(config.documents);
    for (const path of all
      .flatMap((config) => (config.configFile || config.guess ? config.documents.bases : []))
      .sort()) {
      if (this.rootOf(path) || this.isInPackages(path)) continue;
      this.roots.push({ path });
      this.add({ path });
    }
    this.addNamed();
  }

  /** Lists the files again, and returns those that came or went. */
  relist(): string[] {
    const present = (): Set<string> => new Set([...this.files, ...this.namedSchemas, ...this.listed.unreadable.keys()]);
    const before = present();
    this.tree = new Tree(this.platform);
    this.listed = new ListedFiles(this.platform.disk);
    this.unfollowed = [];
    for (const root of this.roots) this.add(root);
    this.addNamed();
    const after = present();
    return [...[...before].filter((path) => !after.has(path)), ...[...after].filter((path) => !before.has(path))];
  }

  /** Whether a change at this path calls for `relist`. */
  isAlteredBy(path: string): boolean {
    const isInListed = this.folders.has(parentPath(path));
    const name = baseName(path);
    if (name === ".gitignore" && isInListed) return true;
    if ((name !== ".git" || isInListed) && this.tree.git.isAlteredBy(path)) return true;
    const kind = this.platform.disk.kindOf(path);
    if (kind === "file") {
      if (!isRelevant(path) || this.files.has(path)) return false;
      return this.reaches(path) || (isInPackages(path) && this.searching.some((files) => files.has(path)));
    }
    const leadsToNamed = [...this.named.map((each) => each.path), ...this.searched].some((each) =>
      isInside(path, each),
    );
    if (leadsToNamed || this.searched.has(parentPath(path))) return true;
    if (kind === "folder") return this.reaches(path) || this.named.some((each) => isInside(each.path, path));
    return (
      this.files.has(path) || this.folders.has(path) || this.namedSchemas.includes(path) || this.listed.isLink(path)
    );
  }

  /** Whether a file at this path is listed under it, or would be if it existed. */
  covers(path: string): boolean {
    return this.files.has(path) || (this.reaches(path) && this.listed.listedAs(path) === path);
  }

  /** As `Disk.spelling`, at no cost for a file that is listed. */
  spelling(path: string): string {
    return this.files.has(path) ? path : this.platform.disk.spelling(path);
  }

  /** Whether git ignores a path, or it lies in a folder such as node_modules. It need not exist. */
  isIgnored(path: string): boolean {
    const root = this.rootOf(path) ?? this.tree.git.repositoryAround(path);
    const kind = this.platform.disk.kindOf(path) ?? (/.\.\w+$/.test(baseName(path)) ? "file" : "folder");
    return root !== undefined && this.tree.isIgnored(root, path, kind === "folder");
  }

  /** The files of a schema's pattern. Schemas are often generated, so ignored ones count where it matches nothing else. */
  filesIn(set: FileSet): string[] {
    const inPackages = namedPlaces(set, this.platform.disk).paths.filter((path) => this.isInPackages(path));
    const bases = set.bases.filter((base) => inPackages.length === 0 || !this.isInPackages(base));
    const list = (obeyGitignore: boolean): string[] => {
      const found = new ListedFiles(this.platform.disk);
      for (const base of bases) found.add(this.tree.list(base, (path) => set.has(path), { obeyGitignore }));
      for (const base of inPackages) found.add(this.tree.list(base, (path) => set.has(path), { obeyGitignore: false }));
      return [...found.files];
    };
    const tracked = list(true);
    return tracked.length > 0 ? tracked : list(false);
  }

  /** The folders in which a change may alter the listing. */
  foldersToWatch(): string[] {
    const { disk } = this.platform;
    const named = this.named.map(({ path }) =>
      disk.kindOf(path) !== "folder" && isRelevant(path) ? parentPath(path) : path,
    );
    const files = [...this.tree.git.inputs, ...this.listed.linkedFiles];
    return [...new Set([...this.folders, ...this.searched, ...named, ...files.map(parentPath)])];
  }

  /** Whether an editor that watches the workspace may leave this folder out, as it does packages and links. */
  isOutOfSight(folder: string): boolean {
    return /\/(?:node_modules|\.git)(?:\/|$)/.test(folder) || this.listed.isBehindLink(folder, this.rootOf(folder));
  }

  /** The nearest folder above a file that has a package.json, or else the top of the listing. */
  packageOf(path: string): string {
    const isPackage = (folder: string): boolean =>
      !this.folders.has(parentPath(folder)) || this.files.has(childPath(folder, "package.json"));
    return [...ancestors(parentPath(path))].find(isPackage) ?? "";
  }

  /** A path for a message: from the workspace folder that holds it, or else from the first. */
  show(path: string): string {
    const folder = this.workspaceFolders.find((each) => isInside(each.path, path)) ?? this.workspaceFolders[0];
    return folder ? relativePath(folder.path, path) || "." : path;
  }

  private reaches(path: string): boolean {
    if (this.named.some((each) => isInside(each.path, path) && each.files.has(path))) return true;
    const root = this.rootOf(path);
    return root !== undefined && !this.tree.isIgnored(root, path);
  }

  /** The workspace may itself be a package in node_modules. */
  private isInPackages(path: string): boolean {
    return isInPackages(this.show(path));
  }

  private rootOf(path: string): string | undefined {
    const holders = this.roots.filter((root) => !root.isShallow && isInside(root.path, path));
    return holders
      .map((root) => root.path)
      .sort()
      .at(-1);
  }

  private add({ path, isShallow, isNamed }: Root): Listing {
    const listing = this.tree.list(path, isRelevant, { recurse: !isShallow });
    this.listed.add(listing, isNamed);
    this.unfollowed.push(...listing.unfollowed);
    return listing;
  }

  /** Adds what the projects' patterns name outright, even if it is ignored or in node_modules. */
  private addNamed(): void {
    this.named = [];
    this.searched = new Set();
    this.searching = [];
    this.namedSchemas = [];
    for (const { documents, hasExplicitDocuments, schema } of [...this.configs, ...this.reserves]) {
      if (hasExplicitDocuments) {
        const links = this.unfollowed.filter((link) => documents.bases.some((base) => isInside(base, link)));
        for (const listing of this.listNamed(documents, links)) this.listed.add(listing);
      }
      for (const listing of schema.flatMap((source) => (source.kind === "glob" ? this.listNamed(source.files) : []))) {
        this.namedSchemas.push(...listing.files);
        for (const folder of listing.folders) this.folders.add(folder);
      }
    }
  }

  private listNamed(files: FileSet, links: readonly string[] = []): Listing[] {
    const { paths, searched } = namedPlaces(files, this.platform.disk);
    for (const folder of searched) this.searched.add(folder);
    if (searched.length > 0) this.searching.push(files);
    return [...paths, ...links].flatMap((path) => {
      const isIgnored = this.isInPackages(path) || this.isIgnored(path);
      if (!isIgnored && !links.includes(path)) return [];
      this.named.push({ path, files });
      return this.tree.list(path, (file) => isRelevant(file) && files.has(file), { obeyGitignore: !isIgnored });
    });
  }

  /** A pattern takes a file by any path that leads to it. */
  private throughLinks(set: FileSet): FileSet {
    return { ...set, has: (path) => this.listed.namesOf(path).some((name) => set.has(name)) };
  }
}
