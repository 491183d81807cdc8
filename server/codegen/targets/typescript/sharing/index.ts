/** Prints a project's outputs so that each fragment, enum and input type is declared once, and imported elsewhere. */

import { parentPath } from "../../../../base/paths";
import { remember } from "../../../../base/remember";
import type { LazySchema } from "../../../../schema/lazy-schema";
import { ExactIds } from "../../../shape/exact";
import type { Unit } from "../../../unit";
import type { GeneratedFile, SharingPrinter, TargetSource, UsedFragment } from "../../target";
import { printSharingModule } from "../module";
import { endingFor } from "../paths";
import type { ScriptTarget, SharedFile } from "../script-target";
import { type Offer, Reuse, type SchemaFile } from "./reuse";
import { printSchemaFile, schemaFilePath, schemaInputs } from "./schema-file";

/** How a module imports the generated client, if it needs it. */
export type ClientImport = (
  units: readonly Unit[],
  source: TargetSource,
  use: (shared: SharedFile) => string,
) => string | undefined;

export class ProjectPrinter implements SharingPrinter {
  private readonly ids = new ExactIds();
  /** By the source's path. */
  private readonly offers = new Map<string, Offer[]>();
  private readonly sources = new Map<string, string>();
  private readonly groups = new Map<string, string>();
  private readonly schemaFiles = new Map<string, (SchemaFile & GeneratedFile) | undefined>();

  constructor(
    private readonly target: ScriptTarget,
    private readonly schema: LazySchema,
    private readonly clientImport: ClientImport,
  ) {}

  canImport(source: TargetSource, other: TargetSource): boolean {
    return this.groupOf(source) === this.groupOf(other);
  }

  print(source: TargetSource, units: readonly Unit[], used: readonly UsedFragment[]): GeneratedFile[] {
    const path = this.target.outputPath(source);
    const offers = used.flatMap(
      ({ source: home, name }) => this.offers.get(home)?.find(({ unit }) => unit.definition.name?.value === name) ?? [],
    );
    const schemaPath = schemaFilePath(source);
    const imported = new Map<string, string>();
    const files = this.target.printWith(source, (options, use) => {
      const importOf = (file: string): string =>
        remember(imported, file, () => this.target.importOf(source, file, path));
      const reuse = new Reuse(this.ids, units, offers, () => this.schemaFileFor(source, schemaPath));
      const client = this.clientImport(units, source, use);
      const module = printSharingModule(units, { ...options, importOf }, client, { reuse, path });
      this.offers.set(source.path, module.offers);
      return module.text;
    });
    this.sources.set(path, source.path);
    const schemaFile = this.schemaFiles.get(schemaPath);
    const needs = [...imported.keys()].flatMap((file) => this.sources.get(file) ?? []);
    return [
      ...(schemaFile && imported.has(schemaFile.path) ? [{ path: schemaFile.path, text: schemaFile.text }] : []),
      ...files.map((file) => (file.path === path ? { ...file, needs } : file)),
    ];
  }

  /** Outputs must have one runtime, whose failures they pass to each other, and lie in one package. */
  private groupOf(source: TargetSource): string {
    const { layout, path } = source;
    return remember(this.groups, path, () => {
      const home = layout.hints.packageOf(parentPath(layout.stemOf(path)));
      return JSON.stringify([layout.sharedPath(endingFor(source), path), home]);
    });
  }

  private schemaFileFor(source: TargetSource, path: string): SchemaFile | undefined {
    if (!this.schemaFiles.has(path)) {
      const shapes = schemaInputs(this.schema, source.layout.config.options);
      this.schemaFiles.set(path, shapes && printSchemaFile(path, shapes, this.target.optionsAt(source, path)));
    }
    return this.schemaFiles.get(path);
  }
}
