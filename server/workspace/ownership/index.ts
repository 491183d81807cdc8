/**
 * Ownership: for each file, the project that checks it or the reason why none does. This is the one place that decides.
 * Configurations only make claims; a file's own names, and then its neighbours, settle what the claims leave open.
 * Only saved text counts, so a file never changes owner while someone types, and no result depends on history.
 */
import type { Platform } from "../../base/platform";
import { remember } from "../../base/remember";
import type { ProjectConfig } from "../../config/types";
import type { Module } from "../../hosts/types";
import type { LazySchema } from "../../schema/lazy-schema";
import type { Layout } from "../layout";
import { type Admission, admit } from "./admission";
import { Candidates } from "./candidates";
import { Claims } from "./claims";
import { settleDoubt } from "./doubts";
import { Evidence } from "./evidence";
import { type Doubt, firstLook, type Surroundings } from "./first-look";
import { leadingName } from "./footprint";
import { FoundSchemas } from "./found-schemas";
import { Neighbourhood } from "./neighbourhood";
import type { Verdict } from "./verdict";

export interface OwnershipHost {
  platform: Platform;
  /** The file as it is on disk. */
  readSaved(path: string): Module | undefined;
  schemaOf(config: ProjectConfig): LazySchema | undefined;
}

export class Ownership {
  readonly claims: Claims;
  readonly candidates: Candidates;
  private readonly found: FoundSchemas;
  private readonly around: Surroundings;
  private readonly saved = new Map<string, Evidence | null>();
  /** The files of the workspace that hold GraphQL on disk. Only these have a say in the ownership of others. */
  private readonly voters = new Set<string>();
  private readonly looks = new Map<string, Verdict | Doubt>();
  private readonly verdicts = new Map<string, Verdict>();
  /** The schemas that the looks rest on. */
  private readonly consulted = new Map<ProjectConfig, LazySchema | undefined>();
  private neighbourhood?: Neighbourhood;
  private hasNewSchemas = false;
  /** Until every file is read, neighbours and type definitions in code are left out of account. */
  private isComplete = false;

  constructor(
    layout: Layout,
    private readonly host: OwnershipHost,
  ) {
    this.claims = new Claims(layout.configs, layout.reserves);
    this.candidates = new Candidates(layout);
    this.found = new FoundSchemas(host.platform, layout);
    const schemaOf = (config: ProjectConfig): LazySchema | undefined => {
      const schema = host.schemaOf(config);
      if (!this.consulted.has(config)) this.consulted.set(config, schema);
      return schema;
    };
    this.around = {
      candidates: this.candidates,
      packageOf: (path) => layout.packageOf(path),
      isSubgraph: ({ schema }) =>
        schema.some((source) => source.kind === "file" && this.found.hasEntities(source.path)),
      found: () => this.found.all(this.isComplete),
      schemaOf,
    };
  }

  verdictOf(path: string): Verdict {
    const look = this.lookAt(path);
    if (!("choices" in look)) return look;
    return remember(this.verdicts, path, () => settleDoubt(path, look, this.neighbours(), this.around));
  }

  /** Which templates of this version of a file are checked. */
  admit(module: Module, owner: ProjectConfig | undefined): Admission {
    const saved = this.evidenceOf(module.path);
    const current = saved?.module.scan === module.scan ? saved : new Evidence(module);
    return admit(current, saved, owner && this.around.schemaOf(owner));
  }

  /** Takes note of a listed file that is not generated. `module` spares reading it again, where it is the saved text. */
  add(path: string, module?: Module): void {
    if (this.voters.has(path)) return;
    if (module && !this.saved.has(path)) this.saved.set(path, new Evidence(module));
    const evidence = this.evidenceOf(path);
    if (!evidence) return;
    this.voters.add(path);
    if (this.found.update(path, evidence)) this.hasNewSchemas = true;
  }

  /** The file has changed on disk, or is gone. */
  forget(path: string): void {
    for (const known of [this.saved, this.voters, this.looks, this.verdicts]) known.delete(path);
    if (this.found.update(path, undefined)) this.hasNewSchemas = true;
  }

  /** Whether the file's saved text holds type definitions and nothing else. */
  isSchemaOnly(path: string): boolean {
    return this.evidenceOf(path)?.isSchemaOnly ?? false;
  }

  /** The files whose change on disk may change a verdict. */
  get inputs(): ReadonlyMap<string, unknown> {
    return this.saved;
  }

  /** Whether a schema that a verdict rests on has changed. */
  get isOutdated(): boolean {
    return [...this.consulted].some(([config, schema]) => this.host.schemaOf(config) !== schema);
  }

  /** Brings all verdicts up to date. Call it when every file has been added, and after each change from then on. */
  reconsider(): void {
    if (this.hasNewSchemas || this.isOutdated) {
      this.looks.clear();
      this.consulted.clear();
    }
    this.isComplete = true;
    this.hasNewSchemas = false;
    this.verdicts.clear();
    this.neighbourhood = undefined;
  }

  /** The schemas that a project without one could use, for commands that need a schema and name no file. */
  schemasFor(home: ProjectConfig): ProjectConfig[] {
    const whole = this.found.all(this.isComplete).filter(({ isPartial }) => !isPartial);
    return whole.map((found) => this.candidates.projectFor(found, home));
  }

  private lookAt(path: string): Verdict | Doubt {
    return remember(this.looks, path, () =>
      firstLook(path, this.claims.of(path), () => this.evidenceOf(path), this.around),
    );
  }

  private evidenceOf(path: string): Evidence | undefined {
    const read = (): Evidence | null => {
      const module = this.host.readSaved(path);
      return module && (module.scan.templates.length > 0 || module.scan.lookalikes?.length)
        ? new Evidence(module)
        : null;
    };
    return remember(this.saved, path, read) ?? undefined;
  }

  private neighbours(): Neighbourhood {
    if (this.neighbourhood) return this.neighbourhood;
    const neighbourhood = new Neighbourhood();
    for (const path of this.isComplete ? this.voters : []) {
      const look = this.lookAt(path);
      const evidence = this.saved.get(path);
      if ("choices" in look) {
        const [likeliest, other] = look.likeliest;
        if (look.share === 0) neighbourhood.addStrays(path, evidence?.footprints.map(leadingName) ?? []);
        else if (likeliest && !other && look.share >= 0.75) neighbourhood.addOwned(path, likeliest);
      } else if (look.owner && !evidence?.isSchemaOnly) neighbourhood.addOwned(path, look.owner);
    }
    this.neighbourhood = neighbourhood;
    return neighbourhood;
  }
}
