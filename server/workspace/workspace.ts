/**
 * The files and projects of the open folders, kept in step with the editor and the disk. model.ts is what features see.
 * Nothing here formats a message for a front end, or changes a file.
 */
import { UserError } from "../base/errors";
import { LIMITS, megabytes } from "../base/limits";
import { ancestors, isInside, parentPath } from "../base/paths";
import type { Platform } from "../base/platform";
import { isConfigInput } from "../config/discover";
import type { ProjectConfig } from "../config/types";
import { languageOf } from "../hosts";
import type { HostLanguage } from "../hosts/host";
import { ImportResolver } from "../hosts/javascript/resolve";
import { ClientSchema } from "../schema/client-schema";
import type { FileSet } from "../schema/source";
import { SchemaStore } from "../schema/store";
import { CallFiles } from "./calls";
import { type Folder, Layout } from "./layout";
import { mayDeclareNames } from "./local-names";
import { ManifestDialects } from "./manifest-dialects";
import type { FileHost, Project, SourceFile } from "./model";
import { IndexedProject } from "./project";
import { FileVersion } from "./source-file";
import { projectByTag } from "./tag-origin";

interface Buffer {
  text: string;
  language?: HostLanguage;
}

/**
 * No change is pushed to what depends on it: each derived result notes what it used, and checks that when `revision` has moved.
 */
export class Workspace implements FileHost {
  revision = 0;
  projects: IndexedProject[] = [];
  layout: Layout;
  calls = new CallFiles();
  /** Files that could not be read, with the reason. */
  readonly refused = new Map<string, string>();
  /** Called when something changes by itself, as when an endpoint answers. */
  onChange?: () => void;

  private folders: readonly Folder[] = [];
  private readonly buffers = new Map<string, Buffer>();
  /** Files that hold documents or may hold calls, are open, or were imported. The text of the rest is not kept. */
  private readonly loaded = new Map<string, FileVersion>();
  private readonly owners = new Map<string, IndexedProject[]>();
  private readonly byTag = new WeakMap<SourceFile, { revision: number; project?: Project }>();
  private stores = new Map<string, SchemaStore>();
  private readonly staleStores = new Set<SchemaStore>();
  private unindexed: string[] = [];
  private readonly imports: ImportResolver;
  private manifests: ManifestDialects;

  constructor(
    readonly platform: Platform,
    readonly trusted = true,
    /** Other projects keep their files, but their endpoints are left alone. */
    private readonly isWanted: (config: ProjectConfig) => boolean = () => true,
  ) {
    this.layout = new Layout(platform, []);
    this.imports = new ImportResolver(
      platform,
      (path) => this.layout.files.has(path) || this.buffers.has(path) || platform.disk.kindOf(path) === "file",
    );
    this.manifests = new ManifestDialects(platform);
  }

  /** Finds the projects and starts loading their schemas. Files are indexed by `indexSome`. Calls must not overlap. */
  async configure(folders: readonly Folder[] = this.folders): Promise<void> {
    const layout = new Layout(this.platform, folders);
    await layout.discover(this.trusted);
    const wasIndexed = this.projects.length > 0 && this.isIndexed;
    const previous = this.stores;
    this.folders = folders;
    this.layout = layout;
    this.stores = new Map();
    this.calls = new CallFiles();
    this.owners.clear();
    this.refused.clear();
    this.imports.reset();
    this.manifests = new ManifestDialects(this.platform);
    this.projects = layout.configs.map((config) => new IndexedProject(config, this.storeFor(config, previous), this));
    for (const [path, file] of this.loaded)
      if (file.tags.join() !== this.tagsFor(path).join()) this.loaded.delete(path);
    this.unindexed = [...new Set([...this.buffers.keys(), ...layout.files])].reverse();
    this.revision++;
    // Errors that need the whole index would otherwise vanish and come back.
    while (wasIndexed && this.indexSome());
  }

  /** Does all that is pending, for callers that would rather wait than see partial results. */
  async settle(): Promise<void> {
    while (this.indexSome());
    this.reloadSchemas();
    await Promise.all(this.schemaStores.map((store) => store.fetched()));
    for (const store of this.schemaStores) while (store.inspectSome());
  }

  get isIndexed(): boolean {
    return this.unindexed.length === 0;
  }

  get filesToIndex(): number {
    return this.unindexed.length;
  }

  get schemaStores(): SchemaStore[] {
    return [...this.stores.values()];
  }

  /** Indexes one file. Returns false when none was left. */
  indexSome(): boolean {
    const path = this.unindexed.pop();
    if (path !== undefined) this.index(path);
    return path !== undefined;
  }

  /** Applies edits to schema files, which `setText` only notes because a large schema is slow to check. Returns whether there were any. */
  reloadSchemas(): boolean {
    const stores = [...this.staleStores];
    this.staleStores.clear();
    for (const store of stores) store.reload();
    if (stores.length > 0) this.revision++;
    return stores.length > 0;
  }

  /** Sets the editor's text for a file, or with none, goes back to the disk's. */
  setText(path: string, text: string | undefined, language?: HostLanguage): void {
    const stores = this.schemaStores.filter((store) => store.dependsOn(path));
    const before = stores.length > 0 ? this.textOf(path) : undefined;
    const wasOpen = this.buffers.has(path);
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, { text, language });
    if (text !== before) for (const store of stores) this.staleStores.add(store);
    if (wasOpen !== this.buffers.has(path) && !this.layout.files.has(path)) this.imports.reset();
    this.refresh(path);
  }

  /** Takes in created, changed and deleted files and folders. Returns whether they matter. Must not overlap `configure`. */
  async diskChanged(paths: readonly string[]): Promise<boolean> {
    // A path that is gone may have been a folder.
    const folders = new Set(paths.filter((path) => this.platform.disk.kindOf(path) !== "file"));
    const isInFolders = (path: string): boolean => [...ancestors(path)].some((each) => folders.has(each));
    const changed = new Set(paths.filter((path) => this.isKnown(path)));
    if (folders.size > 0) for (const path of this.knownPaths().filter(isInFolders)) changed.add(path);
    const mustRelist = paths.some((path) => this.layout.isAlteredBy(path));
    const cameOrWent = mustRelist ? this.layout.relist() : [];
    // An open file may have just become ignored, or ceased to be.
    for (const path of mustRelist ? [...cameOrWent, ...this.buffers.keys()] : []) changed.add(path);
    if (changed.size === 0) return false;
    this.imports.reset();
    for (const path of changed) {
      for (const store of this.schemaStores)
        if (store.dependsOn(path) && !this.buffers.has(path)) this.staleStores.add(store);
      this.refresh(path);
    }
    this.reloadSchemas();
    const affectsDiscovery = (path: string): boolean => isConfigInput(path) || this.layout.inputs.has(path);
    if ([...changed].some(affectsDiscovery) || cameOrWent.some((path) => languageOf(path)?.id === "graphql"))
      await this.configure();
    return true;
  }

  /** Any source file, indexed or not; undefined where it does not exist or was refused. */
  file(path: string): SourceFile | undefined {
    const file = this.loaded.get(path) ?? this.read(path);
    if (file) this.loaded.set(path, file);
    return file;
  }

  /** The current text of any file, such as a schema or configuration. */
  textOf(path: string): string | undefined {
    return this.buffers.get(path)?.text ?? this.loaded.get(path)?.text ?? this.readFromDisk(path, LIMITS.schemaBytes);
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  importedFile(specifier: string, from: string): SourceFile | undefined {
    const path = this.imports.resolve(specifier, from);
    return path === undefined ? undefined : this.file(path);
  }

  projectOf(path: string): Project | undefined {
    const projects = this.projectsOf(path);
    if (!projects[0]?.config.typesFile) return projects[0];
    const file = this.loaded.get(path);
    if (!file?.scan.templates.length) return projects[0];
    if (this.byTag.get(file)?.revision !== this.revision)
      this.byTag.set(file, { revision: this.revision, project: projectByTag(file, projects) });
    return this.byTag.get(file)?.project;
  }

  /** The project that a path would most naturally belong to, even when its `documents` leave the path out. */
  nearestProject(path: string): Project | undefined {
    const userOfSchema = (): Project | undefined => this.projects.find(({ store }) => store.files.has(path));
    return this.projectOf(path) ?? userOfSchema() ?? this.projects.find(({ config }) => isInside(config.root, path));
  }

  clientSchemaOf(file: SourceFile): ClientSchema {
    const project = file.project;
    const names = project?.config.options.clients ?? [
      ...this.manifests.at(parentPath(file.path)),
      ...file.importedDialects,
      ...(project ? [...project.config.impliedClients, ...project.importedDialects] : []),
    ];
    return ClientSchema.of(project?.store.schema, names, project?.config.typeAliases);
  }

  /** The folders in which a change may matter. */
  foldersToWatch(): string[] {
    return [...this.layout.folders, ...this.unlistedInputs().map(parentPath)];
  }

  /** Files that matter although the listing leaves them out: ignored schemas, or configuration further up. */
  unlistedInputs(): string[] {
    const inputs = [...this.layout.inputs, ...this.schemaStores.flatMap((store) => [...store.files])];
    return inputs.filter((path) => !this.layout.files.has(path));
  }

  private projectsOf(path: string): IndexedProject[] {
    let projects = this.owners.get(path);
    if (!projects) {
      const matching = this.projects.filter(({ config }) => config.documents.has(path));
      const nearest = this.projects.find(({ config }) => isInside(config.root, path))?.config;
      // A project that takes everything stops where another configuration begins.
      projects = matching.filter(
        ({ config }) => config.hasExplicitDocuments || config.root === (nearest ?? config).root,
      );
      const isUnsaved = !languageOf(path) && this.buffers.has(path);
      if (isUnsaved)
        return this.projects.filter(
          (project) => project === (this.projects.find(({ store }) => store.schema) ?? this.projects[0]),
        );
      this.owners.set(path, projects);
    }
    return projects;
  }

  private isKnown(path: string): boolean {
    const { layout } = this;
    if (layout.files.has(path) || layout.inputs.has(path) || this.loaded.has(path)) return true;
    return this.imports.dependsOn(path) || this.schemaStores.some((store) => store.dependsOn(path));
  }

  private knownPaths(): string[] {
    return [...this.layout.files, ...this.loaded.keys(), ...this.unlistedInputs(), ...this.imports.places()];
  }

  private refresh(path: string): void {
    const previous = this.loaded.get(path);
    this.refused.delete(path);
    this.loaded.delete(path);
    const file = previous && this.read(path, previous);
    if (file) this.loaded.set(path, file);
    this.revision++;
    this.index(path);
  }

  private index(path: string): void {
    const language = languageOf(path);
    const projects = language ? this.projectsOf(path) : [];
    // A file that no project checks may still declare what a call in another means.
    const hasCalls = language?.calls !== undefined;
    if (projects.length === 0 && !hasCalls) return;
    const isListed = this.layout.files.has(path) || (this.buffers.has(path) && this.layout.covers(path));
    const file = isListed ? (this.loaded.get(path) ?? this.read(path)) : undefined;
    const matters = file && (file.scan.templates.length > 0 || mayDeclareNames(file.text));
    const indexed = matters && !file.isGenerated ? file : undefined;
    if (file && (indexed || hasCalls)) this.loaded.set(path, file);
    if (hasCalls) this.calls.update(path, language, file);
    for (const project of projects) project.update(path, indexed);
  }

  private read(path: string, previous?: FileVersion): FileVersion | undefined {
    const buffer = this.buffers.get(path);
    const language = languageOf(path) ?? buffer?.language;
    if (!language) return undefined;
    const limit = language.id === "graphql" ? LIMITS.schemaBytes : LIMITS.sourceBytes;
    if (buffer && buffer.text.length > limit) {
      this.refused.set(path, `It is larger than the limit of ${megabytes(limit)}.`);
      return undefined;
    }
    const text = buffer?.text ?? this.readFromDisk(path, limit);
    if (text === previous?.text) return previous;
    return text === undefined ? undefined : new FileVersion(this, path, text, language, this.tagsFor(path), previous);
  }

  private readFromDisk(path: string, limit: number): string | undefined {
    try {
      return this.platform.disk.readText(path, limit);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refused.set(path, error.message);
      return undefined;
    }
  }

  private tagsFor(path: string): readonly string[] {
    return (this.projectsOf(path)[0] ?? this.nearestProject(path))?.config.options.tags ?? [];
  }

  /** A store outlives a change of configuration that leaves its sources alone, so that nothing is fetched again. */
  private storeFor(config: ProjectConfig, previous: Map<string, SchemaStore>): SchemaStore {
    const key = JSON.stringify([config.schema, config.options.tags]);
    let store = this.stores.get(key) ?? previous.get(key);
    if (!store) {
      store = new SchemaStore(config.schema, config.options.tags, {
        platform: this.platform,
        readSchema: (path) => this.buffers.get(path)?.text ?? this.platform.disk.readText(path, LIMITS.schemaBytes),
        filesIn: (set) => this.filesIn(set),
        resolveImport: (specifier, from) => this.imports.resolve(specifier, from),
        changed: () => {
          this.revision++;
          this.onChange?.();
        },
      });
    }
    if (store.isUnfetched && this.isWanted(config)) void store.fetch();
    this.stores.set(key, store);
    return store;
  }

  /** Schemas are often generated, and so ignored by git; those count where the pattern matches nothing else. */
  private filesIn(set: FileSet): string[] {
    const list = (obeyGitignore: boolean): string[] =>
      set.bases.flatMap((base) => this.layout.tree.list(base, (path) => set.has(path), { obeyGitignore }).files);
    const tracked = list(true);
    return tracked.length > 0 ? tracked : list(false);
  }
}
