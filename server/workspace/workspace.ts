/**
 * The files and projects of the open folders, kept in step with the editor and the disk. model.ts is what features see.
 * Nothing here formats a message for a front end, or changes a file.
 */
import { LIMITS } from "../base/limits";
import { ancestors, foldCase, isInside, parentPath } from "../base/paths";
import type { Platform, Sieve } from "../base/platform";
import { isConfigInput } from "../config/discover";
import type { ProjectConfig } from "../config/types";
import { languageOf } from "../hosts";
import type { HostLanguage } from "../hosts/host";
import { ImportResolver } from "../hosts/javascript/resolve";
import type { Module } from "../hosts/types";
import { ClientSchema } from "../schema/client-schema";
import type { SchemaStore } from "../schema/store";
import { CallFiles } from "./calls";
import { CodeWords } from "./code-words";
import { FileVersions } from "./file-versions";
import { isGenerated } from "./generated";
import { type Folder, Layout } from "./layout";
import { ManifestDialects } from "./manifest-dialects";
import type { FileHost, Project, SourceFile } from "./model";
import { Ownership } from "./ownership";
import type { Admission } from "./ownership/admission";
import type { Verdict } from "./ownership/verdict";
import { Projects } from "./projects";
import { Reader } from "./reader";
import { ScratchChoices } from "./scratch";
import { Stores } from "./stores";
import { projectByTag } from "./tag-origin";

/** A sieve knows only the disk, so it suits a workspace that has no open files and is indexed at once. */
type SieveStarter = (paths: readonly string[], tags: readonly string[]) => Sieve | undefined;

/**
 * No change is pushed to what depends on it: each derived result notes what it used, and checks that when `revision` has moved.
 */
export class Workspace implements FileHost {
  revision = 0;
  layout: Layout;
  calls = new CallFiles();
  readonly reader: Reader;
  /** Generated files that hold GraphQL, which is not checked, with the number of documents in each. */
  readonly generated = new Map<string, number>();
  readonly scratch = new ScratchChoices(() => this.projects);
  readonly codeWords = new CodeWords(() => ({
    layout: this.layout,
    readsInPauses: this.readsInPauses,
    roots: () => [...this.folders.map(({ path }) => path), ...this.projects.map(({ config }) => config.root)],
    openPaths: () => this.versions.buffers.keys(),
    textOf: (path) => this.textOf(path),
    moduleOf: (path) => (this.versions.loaded.get(path) ?? this.versions.read(path))?.found,
  }));
  /** Set by a front end that reads in pauses of typing what rests on every file. Others wait for it when they ask. */
  readsInPauses = false;
  /** Called when something changes by itself, as when an endpoint answers. */
  onChange?: () => void;

  private folders: readonly Folder[] = [];
  private readonly versions: FileVersions;
  private readonly byTag = new WeakMap<SourceFile, { revision: number; project?: Project }>();
  private readonly clientSchemas = new WeakMap<
    SourceFile,
    { revision: number; project?: Project; client: ClientSchema }
  >();
  private readonly stores: Stores;
  private ownership: Ownership;
  private index: Projects;
  /** The revisions of the latest run of edits to one file. */
  private typing?: { path: string; since: number; until: number };
  private unindexed: string[] = [];
  private siftNext?: () => number | undefined;
  private readonly imports: ImportResolver;
  private manifests: ManifestDialects;

  constructor(
    readonly platform: Platform,
    readonly trusted = true,
    /** Other projects keep their files, but their endpoints are left alone. */
    private readonly isWanted: (config: ProjectConfig) => boolean = () => true,
  ) {
    this.layout = new Layout(platform, []);
    this.reader = new Reader(platform.disk);
    this.versions = new FileVersions(this, this.reader, (path) => this.ownership.claims.tagsOf(path));
    this.imports = new ImportResolver(platform, (path) => {
      if (this.layout.files.has(path) || this.versions.buffers.has(path)) return path;
      return platform.disk.kindOf(path) === "file" ? platform.disk.spelling(path) : undefined;
    });
    this.manifests = new ManifestDialects(platform);
    this.stores = new Stores({
      platform,
      readSchema: (path) => this.versions.buffers.get(path)?.text ?? platform.disk.readText(path, LIMITS.schemaBytes),
      filesIn: (set) => this.layout.filesIn(set),
      resolveImport: (specifier, from) => this.imports.resolve(specifier, from),
      changed: () => {
        this.schemasChanged();
        this.onChange?.();
      },
    });
    [this.ownership, this.index] = this.startOwnership();
  }

  /** Finds the projects and starts loading their schemas. Files are indexed by `indexSome`. Calls must not overlap. */
  async configure(folders: readonly Folder[] = this.folders, startSieve?: SieveStarter): Promise<void> {
    const layout = new Layout(this.platform, folders);
    await layout.discover(this.trusted);
    const wasIndexed = this.projects.length > 0 && this.isIndexed;
    this.folders = folders;
    this.layout = layout;
    this.calls = new CallFiles();
    for (const path of this.refused.keys()) this.reader.forgetRefusal(path);
    this.generated.clear();
    this.codeWords.restart();
    this.imports.reset();
    this.manifests = new ManifestDialects(this.platform);
    this.stores.restart();
    [this.ownership, this.index] = this.startOwnership();
    for (const [path, file] of this.versions.loaded) {
      if (file.tags.join() !== this.ownership.claims.tagsOf(path).join()) this.versions.loaded.delete(path);
    }
    this.unindexed = [...new Set([...this.versions.buffers.keys(), ...layout.files])].reverse();
    const tags = [...layout.configs, ...layout.reserves].flatMap(({ options }) => options.tags);
    const sieve = startSieve?.(this.unindexed.toReversed(), tags);
    const total = this.unindexed.length;
    this.siftNext = sieve && ((): number | undefined => sieve(total - this.unindexed.length));
    this.revision++;
    if (this.isIndexed) this.reassign();
    else this.index.review([]);
    // Errors that need the whole index would otherwise vanish and come back.
    while (wasIndexed && this.indexSome());
  }

  /** Does all that is pending, for callers that would rather wait than see partial results. */
  async settle(): Promise<void> {
    while (this.indexSome());
    this.reloadSchemas();
    await this.schemasFetched();
    for (const store of this.schemaStores) while (store.inspectSome());
  }

  /** An answer may move files to another project, whose endpoint is then asked in turn. */
  async schemasFetched(): Promise<void> {
    for (let awaited: readonly Project[] | undefined; awaited !== this.projects; ) {
      awaited = this.projects;
      await Promise.all(awaited.map(({ store }) => store.fetched()));
    }
  }

  /** Files that could not be read or are too large, with the reason. */
  get refused(): Map<string, string> {
    return this.reader.refused;
  }

  get projects(): readonly Project[] {
    return this.index.inUse;
  }

  /** Every file of the workspace that holds GraphQL and is not generated, whether or not a project checks it. */
  get indexedFiles(): ReadonlyMap<string, SourceFile> {
    return this.index.files;
  }

  get isIndexed(): boolean {
    return this.unindexed.length === 0;
  }

  get filesToIndex(): number {
    return this.unindexed.length;
  }

  get schemaStores(): SchemaStore[] {
    return [...new Set(this.projects.map(({ store }) => store))];
  }

  /** Indexes one file. Returns false when none was left. */
  indexSome(): boolean {
    if (this.isIndexed) return false;
    const copies = this.siftNext?.();
    const path = this.unindexed.pop() ?? "";
    if (copies === undefined) this.indexFile(path);
    else if (copies > 0) this.generated.set(path, copies);
    if (this.isIndexed) this.reassign();
    return true;
  }

  /** Applies edits to schema files, which `setText` only notes because a large schema is slow to check. Returns whether there were any. */
  reloadSchemas(): boolean {
    const hadAny = this.stores.reload();
    if (hadAny) this.schemasChanged();
    return hadAny;
  }

  /** Sets the editor's text for a file, or with none, goes back to the disk's. */
  setText(path: string, text: string | undefined, language?: HostLanguage): void {
    const stores = this.stores.using(path);
    const before = stores.length > 0 ? this.textOf(path) : undefined;
    const wasOpen = this.versions.buffers.has(path);
    if (text === undefined) this.versions.buffers.delete(path);
    else this.versions.buffers.set(path, { text, language });
    if (text === undefined) this.scratch.forget(path);
    if (text !== before) this.stores.markStale(stores);
    if (wasOpen !== this.versions.buffers.has(path) && !this.layout.files.has(path)) this.imports.reset();
    const hadDocuments = this.indexedFiles.get(path)?.summary.hasExecutable;
    const since = this.onlyEdited(this.revision) === path ? this.typing?.since : undefined;
    const { revision } = this;
    this.refresh(path);
    if (wasOpen && text !== undefined) this.typing = { path, since: since ?? revision, until: this.revision };
    if (
      wasOpen !== this.versions.buffers.has(path) ||
      hadDocuments !== this.indexedFiles.get(path)?.summary.hasExecutable
    )
      this.index.review(this.versions.buffers.keys());
  }

  /** The open file whose edits are all that has changed since a revision, if there is one. */
  onlyEdited(since: number): string | undefined {
    const { typing } = this;
    return typing && typing.since <= since && typing.until === this.revision ? typing.path : undefined;
  }

  /** Takes in created, changed and deleted files and folders. Returns whether they matter. Must not overlap `configure`. */
  async diskChanged(reported: readonly string[]): Promise<boolean> {
    const { listed } = this.layout;
    const misspelt = this.inputsInOtherCase(reported);
    const paths = [...new Set([...reported.flatMap((path) => [path, listed.listedAs(path)]), ...misspelt])];
    // A path that is gone may have been a folder.
    const folders = new Set(paths.filter((path) => this.platform.disk.kindOf(path) !== "file"));
    const isInFolders = (path: string): boolean => [...ancestors(path)].some((each) => folders.has(each));
    const changed = new Set(paths.filter((path) => this.isKnown(path)));
    if (folders.size > 0) for (const path of this.knownPaths().filter(isInFolders)) changed.add(path);
    const mustRelist = paths.some((path) => this.layout.isAlteredBy(path));
    const cameOrWent = mustRelist ? this.layout.relist() : [];
    // Markup is not listed, so nothing below notices a change to it.
    if (this.codeWords.diskChanged(paths, mustRelist)) this.revision++;
    // An open file may have just become ignored, or ceased to be.
    for (const path of mustRelist ? [...cameOrWent, ...this.versions.buffers.keys()] : []) changed.add(path);
    const hasOtherLinks = mustRelist && listed.links !== this.layout.listed.links;
    if (changed.size === 0 && !hasOtherLinks) return false;
    const graphqlFiles = [...changed].filter((path) => languageOf(path)?.id === "graphql");
    const schemaFiles = (): string => graphqlFiles.filter((path) => this.ownership.isSchemaOnly(path)).join();
    const schemaFilesBefore = schemaFiles();
    this.imports.reset();
    for (const path of changed) {
      if (!this.versions.buffers.has(path)) this.stores.markStale(this.stores.using(path));
      this.ownership.forget(path);
      if (this.reader.misencoded.has(path)) this.reader.read(path, LIMITS.schemaBytes);
    }
    this.stores.reload();
    for (const path of changed) this.refresh(path);
    const affectsDiscovery = (path: string): boolean => isConfigInput(path) || this.layout.inputs.has(path);
    if (
      hasOtherLinks ||
      misspelt.length > 0 ||
      schemaFiles() !== schemaFilesBefore ||
      [...changed].some(affectsDiscovery) ||
      cameOrWent.some((path) => languageOf(path)?.id === "graphql")
    )
      await this.configure();
    else this.reassign();
    return true;
  }

  /** Any source file, indexed or not; undefined where it does not exist or was refused. */
  file(path: string): SourceFile | undefined {
    const file = this.versions.loaded.get(path) ?? this.versions.read(path);
    if (file) this.versions.loaded.set(path, file);
    return file;
  }

  /** The current text of any file, such as a schema or configuration. */
  textOf(path: string): string | undefined {
    return (
      this.versions.buffers.get(path)?.text ??
      this.versions.loaded.get(path)?.text ??
      this.reader.read(path, LIMITS.schemaBytes)
    );
  }

  isOpen(path: string): boolean {
    return this.versions.buffers.has(path);
  }

  /** Whether a buffer is untitled, has an ending that says nothing, or holds GraphQL alone and lies outside every folder. */
  isScratch(path: string): boolean {
    if (!this.versions.buffers.has(path)) return false;
    const language = languageOf(path);
    if (language?.id !== "graphql") return !language;
    const { ownership } = this;
    return (
      !ownership.claims.of(path).home && ownership.verdictOf(path).reason === "outside" && !ownership.isSchemaOnly(path)
    );
  }

  /** Makes a scratch buffer use a project until it is closed. */
  lendProject(path: string, project: Project): void {
    this.scratch.choose(path, project);
    this.revision++;
    this.index.review(this.versions.buffers.keys());
  }

  importedFile(specifier: string, from: string): SourceFile | undefined {
    const path = this.imports.resolve(specifier, from);
    return path === undefined ? undefined : this.file(this.layout.listed.listedAs(path));
  }

  /** Which project checks a file, or why none does. */
  verdictOf(path: string): Verdict {
    if (this.isScratch(path)) return this.scratch.verdictOf(path);
    const verdict = this.ownership.verdictOf(path);
    const file = this.versions.loaded.get(path);
    if (!verdict.owner?.typesFile || !file?.found.scan.templates.length) return verdict;
    const { users } = verdict;
    if (this.byTag.get(file)?.revision !== this.revision) {
      const project = projectByTag(
        file,
        users.map((config) => this.index.of(config)),
      );
      this.byTag.set(file, { revision: this.revision, project });
    }
    const owner = this.byTag.get(file)?.project?.config;
    return owner ? { ...verdict, owner } : { reason: "tag", config: verdict.owner, users };
  }

  projectOf(path: string): Project | undefined {
    const { owner } = this.verdictOf(path);
    return owner && this.index.of(owner);
  }

  admit(module: Module): Admission {
    return this.ownership.admit(module, this.ownership.verdictOf(module.path).owner);
  }

  /** The project that a path would most naturally belong to, even when its `documents` leave the path out. */
  nearestProject(path: string): Project | undefined {
    const verdict = this.verdictOf(path);
    const owner = verdict.owner && this.index.of(verdict.owner);
    if (owner && (owner.store.schema || this.projects.includes(owner))) return owner;
    const userOfSchema = this.projects.find(({ store }) => store.files.has(path));
    if (!userOfSchema && "config" in verdict) return this.index.of(verdict.config);
    return userOfSchema ?? owner ?? this.projects.find(({ config }) => isInside(config.root, path));
  }

  clientSchemaOf(file: SourceFile): ClientSchema {
    const known = this.clientSchemas.get(file);
    const project = known?.revision === this.revision ? known.project : file.project;
    if (known?.revision === this.revision && known.client.base === project?.store.schema) return known.client;
    const names = project?.config.options.clients ?? [
      ...this.manifests.at(parentPath(file.path)),
      ...file.importedDialects,
      ...(project?.config.options.integration ? [project.config.options.integration] : []),
      ...(project ? [...project.config.impliedClients, ...project.importedDialects] : []),
    ];
    const client = ClientSchema.of(project?.store.schema, names, project?.config.typeAliases);
    // Indexing finds dialects without moving the revision.
    if (this.isIndexed) this.clientSchemas.set(file, { revision: this.revision, project, client });
    return client;
  }

  /** The folders in which a change may matter. */
  foldersToWatch(): string[] {
    return [...this.layout.foldersToWatch(), ...this.unlistedInputs().map(parentPath)];
  }

  /** Files that matter although the listing leaves them out: ignored schemas, or configuration further up. */
  unlistedInputs(): string[] {
    return this.inputs().filter((path) => !this.layout.files.has(path));
  }

  private inputs(): string[] {
    return [...this.layout.inputs, ...this.stores.all.flatMap((store) => [...store.files])];
  }

  /** The configuration and schema files at these paths that the disk has in another case than the one we know. */
  private inputsInOtherCase(paths: readonly string[]): string[] {
    const places = new Set(paths.map(foldCase));
    return this.inputs().filter(
      (path) =>
        [...ancestors(foldCase(path))].some((each) => places.has(each)) && this.platform.disk.spelling(path) !== path,
    );
  }

  private isKnown(path: string): boolean {
    const { layout } = this;
    if (layout.files.has(path) || layout.inputs.has(path) || this.versions.loaded.has(path)) return true;
    return this.ownership.inputs.has(path) || this.imports.dependsOn(path) || this.stores.using(path).length > 0;
  }

  private knownPaths(): string[] {
    return [
      ...this.layout.files,
      ...this.versions.loaded.keys(),
      ...this.ownership.inputs.keys(),
      ...this.unlistedInputs(),
      ...this.imports.places(),
    ];
  }

  private refresh(path: string): void {
    const previous = this.versions.loaded.get(path);
    this.reader.forgetRefusal(path);
    this.versions.loaded.delete(path);
    this.codeWords.edited(path);
    const file = previous && this.versions.read(path, previous);
    if (file) this.versions.loaded.set(path, file);
    this.revision++;
    this.indexFile(path);
  }

  private indexFile(path: string): void {
    const language = languageOf(path);
    if (!language) return;
    const buffer = this.versions.buffers.get(path);
    const isListed = this.layout.files.has(path) || (buffer !== undefined && this.layout.covers(path));
    const known = this.versions.loaded.get(path);
    const text = isListed ? (known?.text ?? this.versions.readText(path, language)) : undefined;
    const copies =
      text && (known?.isGenerated ?? isGenerated(path, text)) ? language.countLookalikes?.(text) : undefined;
    const file =
      text === undefined || copies !== undefined ? undefined : (known ?? this.versions.version(path, text, language));
    const { templates = [], lookalikes = [] } = file?.found.scan ?? {};
    const holdsGraphql = templates.length + lookalikes.length > 0;
    const indexed = file && (holdsGraphql || file.declaresNames) && !file.isGenerated ? file : undefined;
    const skipped = copies ?? (indexed ? 0 : templates.length + lookalikes.length);
    if (skipped > 0) this.generated.set(path, skipped);
    else this.generated.delete(path);
    // A file that no project checks may still declare what a call in another means.
    if (file && (indexed || language.calls)) this.versions.loaded.set(path, file);
    if (language.calls) this.calls.update(path, language, file);
    if (buffer ? this.layout.files.has(path) : indexed && holdsGraphql)
      this.ownership.add(path, buffer ? undefined : indexed?.found);
    this.index.place(path, indexed);
  }

  private startOwnership(): [Ownership, Projects] {
    const ownership = new Ownership(this.layout, {
      platform: this.platform,
      readSaved: (path) => this.versions.readSaved(path),
      schemaOf: (config) => this.index.of(config).store.schema,
    });
    return [ownership, new Projects(this.layout, ownership, this.stores, this, this.isWanted)];
  }

  private schemasChanged(): void {
    this.revision++;
    if (this.ownership.isOutdated) this.reassign();
  }

  /** Moves each file to the projects that it belongs to now. Indexing ends with this, so it waits until then. */
  private reassign(): void {
    if (!this.isIndexed) return;
    this.ownership.reconsider();
    for (const [path, file] of this.versions.loaded) {
      const current = file.readmitted();
      this.versions.loaded.set(path, current);
      if (this.indexedFiles.has(path)) this.index.place(path, current);
    }
    this.revision++;
    this.index.review(this.versions.buffers.keys());
  }
}
