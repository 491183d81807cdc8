import { setTimeout as delay, setImmediate as pause } from "node:timers/promises";
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  LSPErrorCodes,
  type Position,
  ResponseError,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { describeFault, messageOf, UserError } from "../base/errors";
import { isInside, parentPath } from "../base/paths";
import type { Log } from "../base/platform";
import type { Overrides, ProjectConfig } from "../config/types";
import { mayBeOutput } from "../features/generate/existing";
import { languageWithEditorId } from "../hosts";
import { createPlatform } from "../platform";
import { findCacheDir } from "../platform/cache-dir";
import { SchemaCopyFolder } from "../platform/schema-copies";
import { createWatcher } from "../platform/watch";
import { type InitializationOptions, STORED_HEADERS_REQUEST } from "../protocol";
import type { ProjectSelector } from "../protocol/selector";
import type { Folder } from "../workspace/layout";
import type { Project, SourceFile } from "../workspace/model";
import { Workspace } from "../workspace/workspace";
import { endpointKey } from "./endpoint-key";
import { Locations, pathFromUri } from "./locations";
import { Follower } from "./output/follower";
import { Journal } from "./output/journal";
import { Polling } from "./polling";
import { Publisher } from "./publisher";
import { Scheduler } from "./scheduler";
import { EditorSettings } from "./settings";
import { StatusReporter } from "./status";

const OUTPUTS_AT_ONCE = 25;

/** What the command line asks for. It wins over the editor's settings. */
export interface Flags {
  overrides?: Overrides;
  project?: string;
}

/** One editor's state: keeps the workspace in step with it, and gives request handlers what they need. */
export class Session {
  readonly workspace: Workspace;
  readonly journal: Journal;
  readonly follower: Follower;
  readonly locations: Locations;
  readonly settings: EditorSettings;
  readonly publisher: Publisher;
  readonly scheduler: Scheduler;
  readonly polling: Polling;
  readonly log: Log;
  readonly copies = new SchemaCopyFolder(findCacheDir(process.env));
  folders: Folder[];
  /** The last operation that was built for no file. A scratch buffer that opens with its text uses its project. */
  lastBuilt?: { text: string; project: Project };
  onDocumentChanged?: (path: string, document: TextDocument) => void;
  /** Resolves when the last queued change to the configuration or the disk is done. They must not overlap. */
  private changes: Promise<void> = Promise.resolve();
  private showsHints = false;
  private configured?: Promise<void>;
  private changedPaths = new Set<string>();
  /** By address. Where the disk ignores case, two may have one path, and the one that was edited last counts. */
  private readonly documents = new Map<string, { path: string; document: TextDocument }>();
  private readonly watcher: ReturnType<typeof createWatcher>;

  constructor(
    readonly connection: Connection,
    readonly params: InitializeParams,
    private readonly flags: Flags,
  ) {
    const options: InitializationOptions = params.initializationOptions ?? {};
    const { console: out } = connection;
    this.log = { info: (text) => out.info(text), warn: (text) => out.warn(text), error: (text) => out.error(text) };
    this.settings = new EditorSettings(connection, params.capabilities.workspace?.configuration === true, this.log);
    this.settings.pushed = options.settings ?? {};
    const platform = createPlatform({
      log: this.log,
      proxy: () => this.settings.proxy,
      storedHeaders: options.storesSecrets
        ? async (endpoint) =>
            (await connection.sendRequest<Record<string, string> | null>(STORED_HEADERS_REQUEST, {
              key: endpointKey(endpoint),
            })) ?? {}
        : undefined,
    });
    const trusted = options.trusted !== false;
    const isWanted = ({ name }: ProjectConfig): boolean => name === (flags.project ?? name);
    this.journal = new Journal(platform, () => this.follower.inputsChanged());
    this.workspace = new Workspace(this.journal.platform, trusted, isWanted);
    this.follower = new Follower(this, flags.project);
    this.locations = new Locations(this.workspace);
    this.publisher = new Publisher(
      connection,
      this.workspace,
      this.locations,
      (path) => this.settings.rulesFor(path),
      this.follower,
      params.capabilities.textDocument?.publishDiagnostics,
    );
    const status = new StatusReporter(connection, this.workspace);
    this.scheduler = new Scheduler(
      this.workspace,
      this.publisher,
      () => [...this.locations.open.keys()],
      () => status.report(),
    );
    this.polling = new Polling(this.workspace);
    this.watcher = createWatcher((paths) => this.diskChanged(paths), this.log);
    this.workspace.onChange = (): void => {
      this.scheduler.wake();
      this.refreshHints();
    };
    const uris = params.workspaceFolders?.map((folder) => folder.uri) ?? [
      params.rootUri ?? (params.rootPath && URI.file(params.rootPath).toString()),
    ];
    this.folders = uris.flatMap((uri) => (uri ? (this.locations.addFolder(uri) ?? []) : [])).map((path) => ({ path }));
  }

  start(): void {
    const { client } = this.connection;
    const capabilities = this.params.capabilities.workspace;
    const failed = (error: unknown): void => this.log.warn(`The editor refused a registration: ${messageOf(error)}`);
    // Every name is watched, because a folder that is moved or deleted is reported under its own name alone.
    if (this.editorWatches)
      client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] }).catch(failed);
    if (capabilities?.didChangeConfiguration?.dynamicRegistration)
      client.register(DidChangeConfigurationNotification.type, { section: ["gqlens", "http"] }).catch(failed);
    this.configured = this.reconfigure();
  }

  reconfigure(): Promise<void> {
    return this.enqueue(async () => {
      await this.settings.refresh(this.folders.map(({ path }) => ({ path, uri: this.locations.uriOf(path) })));
      const folders = this.folders.map((folder) => ({
        ...folder,
        overrides: this.flags.overrides ?? this.settings.overridesFor(folder.path),
      }));
      await this.workspace.configure(folders);
      this.journal.configured(folders);
      this.follower.inputsChanged();
    });
  }

  diskChanged(paths: readonly string[]): void {
    const isQueued = this.changedPaths.size > 0;
    for (const path of paths) this.changedPaths.add(path);
    if (isQueued || paths.length === 0) return;
    void this.enqueue(async () => {
      // A branch switch arrives as many notifications; a moment's wait makes them one change.
      await new Promise((resolve) => setTimeout(resolve, 20));
      const batch = [...this.changedPaths];
      this.changedPaths = new Set();
      for (const [index, part] of this.inParts(batch).entries()) {
        if (index > 0) await delay(1);
        this.follower.diskChanged(part, await this.workspace.diskChanged(part));
      }
      this.followChangesOfCase();
    });
  }

  documentChanged(document: TextDocument): void {
    const path = this.documents.get(document.uri)?.path ?? pathFromUri(document.uri);
    // A copy of a schema is only ever read from disk, so that no project takes it in.
    if (path === undefined || this.copies.holds(path)) return;
    const isNew = !this.locations.open.has(path);
    this.documents.set(document.uri, { path, document });
    this.locations.open.set(path, document);
    this.workspace.setText(path, document.getText(), languageWithEditorId(document.languageId));
    if (isNew && !document.uri.startsWith("untitled:")) this.adopt(path);
    this.onDocumentChanged?.(path, document);
    this.scheduler.fileEdited(path);
  }

  documentClosed(document: TextDocument): void {
    const path = this.documents.get(document.uri)?.path;
    if (path === undefined) return;
    this.documents.delete(document.uri);
    const twin = [...this.documents.values()].find((other) => other.path === path);
    if (twin) this.documentChanged(twin.document);
    else {
      this.locations.open.delete(path);
      this.workspace.setText(path, undefined);
      this.scheduler.wake();
    }
  }

  /** Wraps a request's handler: it waits for the configuration, and a fault in it ends only that request. */
  guard<Arguments extends unknown[], Result>(
    handler: (...args: Arguments) => Result | Promise<Result>,
  ): (...args: Arguments) => Promise<Result> {
    return async (...args) => {
      await this.configured;
      try {
        return await handler(...args);
      } catch (error) {
        if (!(error instanceof UserError)) this.log.error(describeFault(error));
        throw new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
      } finally {
        this.scheduler.userActed();
        this.scheduler.wake();
      }
    };
  }

  /** Waits for the changes to the configuration and the disk that have been reported so far. */
  caughtUp(): Promise<void> {
    return this.changes;
  }

  /** Waits until every file is indexed and every schema is loaded, for requests whose answer must be whole. */
  async settled(): Promise<void> {
    await this.changes;
    await this.workspace.settle();
  }

  /** Waits for the index alone, so that an endpoint that does not answer holds nothing up. */
  async indexed(): Promise<void> {
    await this.changes;
    while (!this.workspace.isIndexed) {
      const sliceEnd = performance.now() + 10;
      while (performance.now() < sliceEnd && this.workspace.indexSome());
      await pause();
    }
  }

  fileOf(uri: string): SourceFile | undefined {
    const path = pathFromUri(uri);
    return path === undefined ? undefined : this.workspace.file(path);
  }

  /** The file and offset that a request is about. */
  cursorAt({
    textDocument,
    position,
  }: {
    textDocument: { uri: string };
    position: Position;
  }): { file: SourceFile; offset: number } | undefined {
    const file = this.fileOf(textDocument.uri);
    return file && { file, offset: this.locations.documentOf(file.path).offsetAt(position) };
  }

  /** The projects that a selector names: all of them where it names none. */
  projectsFor({ uri, project }: ProjectSelector): readonly Project[] {
    const { projects } = this.workspace;
    if (project)
      return projects.filter(
        ({ config }) => config.name === project.name && config.root === pathFromUri(project.rootUri),
      );
    const nearest = uri ? this.workspace.nearestProject(pathFromUri(uri) ?? "") : undefined;
    return nearest ? [nearest] : projects;
  }

  /** A save may rewrite thousands of generated files. Nothing depends on their being taken in together. */
  private inParts(paths: string[]): string[][] {
    const isRewritten = (path: string): boolean =>
      mayBeOutput(path) && this.workspace.layout.files.has(path) && !this.workspace.platform.disk.isGone(path);
    const rewritten = new Set(paths.length > OUTPUTS_AT_ONCE ? paths.filter(isRewritten) : []);
    const parts = [paths.filter((path) => !rewritten.has(path))];
    for (const rest = [...rewritten]; rest.length > 0; ) parts.push(rest.splice(0, OUTPUTS_AT_ONCE));
    return parts;
  }

  private get editorWatches(): boolean {
    return this.params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  /** An editor may keep a file open under its old address when only the case of its path changes. */
  private followChangesOfCase(): void {
    for (const { path, document } of [...this.documents.values()]) {
      if (this.workspace.layout.files.has(path) || pathFromUri(document.uri) === path) continue;
      this.documentClosed(document);
      // Withdrawn first, since the new path's diagnostics go to the same address.
      this.publisher.publish(path);
      this.documentChanged(document);
    }
  }

  /** A file outside every folder is checked by the configuration at or above its own. */
  private adopt(path: string): void {
    const folder = parentPath(path);
    const isCovered = this.folders.some((each) => (each.isShallow ? each.path === folder : isInside(each.path, path)));
    const hasProject = !this.workspace.isScratch(path) && this.workspace.nearestProject(path);
    if (isCovered || hasProject || !this.workspace.file(path)?.scan.templates.length) return;
    // The trust that was given to a workspace does not reach the configuration code of other folders.
    if (this.folders.some((each) => !each.isShallow)) return;
    this.folders.push({ path: folder, isShallow: true });
    this.configured = this.reconfigure();
  }

  private enqueue(change: () => Promise<void>): Promise<void> {
    this.changes = this.changes.then(async () => {
      const { projects } = this.workspace;
      try {
        await change();
        this.watch();
      } catch (error) {
        this.log.error(describeFault(error));
      }
      if (projects !== this.workspace.projects) this.polling.restart();
      this.scheduler.start();
      this.refreshHints();
    });
    return this.changes;
  }

  /** Editors ask for hints after an edit, but cannot know that the schema or the setting has changed. */
  private refreshHints(): void {
    const showed = this.showsHints;
    this.showsHints = this.settings.hasInlayHints;
    if (!(showed || this.showsHints) || !this.params.capabilities.workspace?.inlayHint?.refreshSupport) return;
    this.connection.languages.inlayHint
      .refresh()
      .catch((error) => this.log.warn(`The editor did not refresh its inlay hints: ${messageOf(error)}`));
  }

  /** Watches what the editor does not. */
  private watch(): void {
    const { workspace } = this;
    const isWatched = (path: string): boolean =>
      this.editorWatches && this.folders.some((each) => !each.isShallow && isInside(each.path, path));
    this.watcher.setFolders(
      workspace.foldersToWatch().filter((folder) => !isWatched(folder) || workspace.layout.isOutOfSight(folder)),
    );
  }
}
