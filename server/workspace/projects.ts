import { isInside } from "../base/paths";
import { remember } from "../base/remember";
import type { ProjectConfig } from "../config/types";
import type { Layout } from "./layout";
import type { FileHost, SourceFile } from "./model";
import type { Ownership } from "./ownership";
import { IndexedProject } from "./project";
import type { Stores } from "./stores";

/** Carries out ownership's verdicts: keeps each file in the indexes of its projects, and knows which projects are in use. */
export class Projects {
  /** The configured projects, and those others that own a document or an open file. */
  inUse: IndexedProject[] = [];
  /** Every indexed file that holds GraphQL, with or without a project. */
  readonly files = new Map<string, SourceFile>();
  private readonly byConfig = new Map<ProjectConfig, IndexedProject>();
  private readonly users = new Map<string, readonly ProjectConfig[]>();

  constructor(
    private readonly layout: Layout,
    private readonly ownership: Ownership,
    private readonly stores: Stores,
    private readonly host: FileHost,
    /** Other projects keep their files, but their endpoints are left alone. */
    private readonly isWanted: (config: ProjectConfig) => boolean,
  ) {}

  of(config: ProjectConfig): IndexedProject {
    return remember(this.byConfig, config, () => {
      const home = this.ownership.candidates.homeOf(config);
      const isShared = home && (home.schema.length === 0 || home.guess);
      return new IndexedProject(config, () => this.stores.for(config), this.host, isShared ? this.of(home) : undefined);
    });
  }

  /** Puts a file's new version in the indexes of its projects, or with none, takes the file out. */
  place(path: string, file: SourceFile | undefined): void {
    const users = file?.scan.templates.length || file?.declaresNames ? this.ownership.verdictOf(path).users : [];
    for (const config of this.users.get(path) ?? [])
      if (!users.includes(config)) this.of(config).update(path, undefined);
    for (const config of users) this.of(config).update(path, file);
    if (file) {
      this.files.set(path, file);
      this.users.set(path, users);
    } else {
      this.files.delete(path);
      this.users.delete(path);
    }
  }

  /** Works out `inUse`, and asks the endpoints of the projects that have joined it for their schemas. */
  review(openPaths: Iterable<string>): void {
    const { configs, reserves } = this.layout;
    const { candidates } = this.ownership;
    const owners = new Set<ProjectConfig | undefined>();
    for (const file of this.files.values()) if (file.summary.hasExecutable) owners.add(file.project?.config);
    for (const path of openPaths) owners.add(this.host.projectOf(path)?.config);
    for (const home of configs.filter(
      ({ schema, schemaCandidates }) => schema.length + schemaCandidates.length === 0,
    )) {
      const own = this.ownership
        .schemasFor(home)
        .filter(({ schema: [first] }) => first?.kind === "file" && isInside(home.root, first.path));
      if (own.length === 1) owners.add(own[0]);
    }
    const made = [...owners].filter((config) => config !== undefined).filter((config) => candidates.homeOf(config));
    // A project without a schema has nothing to say once others have taken all its files.
    const isReplaced = (config: ProjectConfig): boolean =>
      config.schema.length === 0 && !owners.has(config) && made.some((each) => candidates.homeOf(each) === config);
    const inUse = [
      ...configs.filter((config) => !isReplaced(config)),
      ...reserves.filter((config) => owners.has(config)),
      ...made.sort((one, other) => (one.name < other.name ? -1 : 1)),
    ].map((config) => this.of(config));
    if (inUse.length !== this.inUse.length || inUse.some((project, index) => project !== this.inUse[index]))
      this.inUse = inUse;
    for (const { config, store } of inUse) if (store.isUnfetched && this.isWanted(config)) void store.fetch();
  }
}
