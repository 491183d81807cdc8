import { age, schemaStatus } from "../analysis/schema-status";
import { UserError } from "../base/errors";
import { ancestors, childPath, isInside, normalizePath, parentPath, relativePath, resolvePath } from "../base/paths";
import { createPlatform } from "../platform";
import { stopInlining } from "../platform/inlining";
import { listedOnce } from "../platform/listed-once";
import { SieveThread } from "../platform/sieve";
import type { LazySchema } from "../schema/lazy-schema";
import type { Folder } from "../workspace/layout";
import type { Project } from "../workspace/model";
import { Workspace } from "../workspace/workspace";
import type { Input } from "./command";
import { currentFolder } from "./current-folder";
import { overridesFrom } from "./overrides";
import { Terminal } from "./terminal";

/** With fewer, V8 optimises too little for its inlining to matter. */
const SOME_FILES = 50;

/** What the common options and the current folder make of a command: a workspace, and the part of it that is meant. */
export class Context {
  readonly cwd = currentFolder();
  readonly terminal: Terminal;
  readonly workspace: Workspace;
  /** The files and folders that were named, or the current folder. */
  readonly targets: string[];
  private readonly projectName?: string;
  private readonly sieve: SieveThread;

  constructor(
    private readonly input: Input,
    paths: readonly string[] = [],
  ) {
    this.terminal = new Terminal(input.flag("verbose"));
    this.projectName = input.value("project");
    this.sieve = new SieveThread(this.terminal);
    const platform = createPlatform({ log: this.terminal });
    const watched = this.sieve.watching(platform.disk);
    this.workspace = new Workspace(
      { ...platform, disk: input.flag("watch") ? watched : listedOnce(watched) },
      true,
      ({ name }) => name === (this.projectName ?? name),
    );
    const { disk } = this.workspace.platform;
    this.targets = paths.length > 0 ? paths.map((path) => disk.spelling(resolvePath(this.cwd, path))) : [this.cwd];
    const absent = this.targets.find((path) => !disk.kindOf(path));
    if (absent) throw new UserError(`${this.show(absent)} does not exist.`);
  }

  /** The projects that `--project` leaves. */
  get projects(): Project[] {
    return this.workspace.projects.filter(({ config }) => config.name === (this.projectName ?? config.name));
  }

  /** Without `index`, the files are read only if no schema turns up otherwise, as they may hold one. */
  async load({ index = true } = {}): Promise<void> {
    const { workspace, terminal } = this;
    await this.read(this.folders(), index);
    const top =
      this.projects.every(({ config }) => config.schema.length + config.schemaCandidates.length === 0) &&
      this.repositoryAbove();
    // A package of a monorepo may rely on the schema of the server beside it.
    if (top)
      await this.read(
        this.folders().map((folder) => (folder.path === this.cwd ? { ...folder, searched: top } : folder)),
        true,
      );
    if (this.projects.length === 0) {
      const names = [...new Set(workspace.projects.map(({ config }) => config.name))];
      throw new UserError(`There is no project "${this.projectName}". The projects here are: ${names.join(", ")}.`);
    }
    const stray = this.projectName !== undefined && this.targets.find((path) => this.belongsElsewhere(path));
    if (stray)
      throw new UserError(`${this.show(stray)} is not in the project "${this.projectName}". Leave --project out.`);
    const loading = (): string[] =>
      this.projects.flatMap(({ store }) => (store.status.state === "loading" ? store.status.detail : []));
    const timer = setInterval(() => terminal.progress(() => `Waiting for ${loading().join(", ")}`), 200);
    await workspace.schemasFetched().finally(() => clearInterval(timer));
    for (const project of this.projects) {
      while (project.store.inspectSome());
      const { name, origin } = project.config;
      terminal.info(`Project ${name} (from ${origin}): ${schemaStatus(project).detail}`);
    }
    terminal.clear();
  }

  includes(path: string): boolean {
    return (
      this.targets.some((target) => isInside(target, path)) &&
      (this.projectName === undefined || this.workspace.projectOf(path)?.config.name === this.projectName)
    );
  }

  /**
   * Says what is wrong with these projects' schemas, each thing once. Returns whether all can be relied on.
   * `consequence` gives a sentence to follow a status's detail.
   */
  reportSchemas(projects: readonly Project[], consequence: (detail: string) => string = () => ""): boolean {
    const messages = new Map<string, boolean>();
    for (const project of projects) {
      const { state, detail, loadedAt = 0 } = schemaStatus(project);
      if (state === "stale")
        messages.set(`${detail} The schema cached ${age(loadedAt, Date.now())} is used instead.`, false);
      else if (state === "failed" || state === "none")
        messages.set(
          `${detail} ${consequence(detail)}`.trim(),
          state === "failed" || project.config.schemaCandidates.length > 0,
        );
    }
    for (const [message, isFatal] of messages) this.terminal[isFatal ? "error" : "warn"](message);
    return ![...messages.values()].includes(true);
  }

  /** Stops at an error in the configuration, for commands that do not print diagnostics themselves. */
  requireConfiguration(): void {
    for (const { file, severity, message } of this.workspace.layout.problems) {
      if (severity === "error") throw new UserError(`${this.show(file)}: ${message}`);
      this.terminal.warn(`${this.show(file)}: ${message}`);
    }
  }

  /** For commands that work on one schema. */
  soleProject(): { project: Project; schema: LazySchema } {
    this.requireConfiguration();
    const withSchema = this.projects.filter(({ config }) => config.schema.length > 0);
    const around = withSchema.filter(({ config }) => isInside(config.root, this.cwd));
    const candidates =
      around.length > 0 ? around.filter(({ config }) => config.root === around[0]?.config.root) : withSchema;
    const named = candidates.find(({ config }) => config.name === "default" && around.length > 0);
    if (!named && new Set(candidates.map(({ store }) => store)).size > 1) {
      const names = candidates.map(({ config }) => `${config.name} (${this.show(config.root)})`);
      throw new UserError(
        `Several projects have a schema: ${names.join(", ")}. Choose one with --project, or run this in its folder.`,
      );
    }
    const project = named ?? candidates[0] ?? this.projects[0];
    if (!project?.store.schema) throw new UserError(project ? schemaStatus(project).detail : "No project was found.");
    this.reportSchemas([project]);
    return { project, schema: project.store.schema };
  }

  /** A path as the user would write it. */
  show(path: string): string {
    return relativePath(this.cwd, path) || ".";
  }

  private async read(folders: Folder[], index: boolean): Promise<void> {
    const { workspace, terminal } = this;
    if (index) this.sieve.expectListing();
    await workspace.configure(folders, (paths, tags) => {
      if (paths.length >= SOME_FILES && !this.input.flag("watch")) stopInlining();
      return index ? this.sieve.sift(paths, tags) : undefined;
    });
    // This has to be done anyway, and gives the sieve a head start.
    for (const { store } of index ? this.projects : []) while (store.inspectSome());
    const total = workspace.filesToIndex;
    const mustIndex =
      index || !this.projects.some(({ store }) => store.sources.length > 0 && store.status.state !== "failed");
    while (mustIndex && workspace.indexSome())
      terminal.progress(() => `Reading files: ${total - workspace.filesToIndex} of ${total}`);
  }

  /** The top of the repository, where that is above the current folder and is not the home folder. */
  private repositoryAbove(): string | undefined {
    const { disk, env } = this.workspace.platform;
    const top = [...ancestors(this.cwd)].find((folder) => disk.kindOf(childPath(folder, ".git")));
    const isHome = [env.HOME, env.USERPROFILE].some((home) => home && disk.spelling(normalizePath(home)) === top);
    return top === this.cwd || isHome ? undefined : top;
  }

  /** Whether a named path has documents, and none of them is in the chosen project. */
  private belongsElsewhere(target: string): boolean {
    const paths =
      target === this.cwd ? [] : [...this.workspace.indexedFiles.keys()].filter((path) => isInside(target, path));
    return paths.length > 0 && !paths.some((path) => this.includes(path));
  }

  private folders(): Folder[] {
    const { cwd } = this;
    const overrides = overridesFrom(this.input);
    const folders = this.targets.map((path): Folder => {
      if (isInside(cwd, path)) return { path: cwd, overrides };
      const isFile = this.workspace.platform.disk.kindOf(path) === "file";
      return { path: isFile ? parentPath(path) : path, overrides, isShallow: isFile };
    });
    // A folder that is named is read even if git ignores it, as a file that is named is.
    const named = this.targets.filter(
      (path) => path !== cwd && isInside(cwd, path) && this.workspace.platform.disk.kindOf(path) === "folder",
    );
    for (const folder of folders) if (folder.path === cwd) folder.alsoListed = named;
    return [...new Map(folders.map((folder) => [folder.path, folder])).values()];
  }
}
