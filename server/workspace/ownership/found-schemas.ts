import { messageOf } from "../../base/errors";
import { LIMITS } from "../../base/limits";

import type { Platform } from "../../base/platform";
import { remember } from "../../base/remember";
import {
  areDisjoint,
  distinctSchemas,
  isInTests,
  mayBeSchemaFile,
  onlyExtends,
  outlineSchemaFile,
} from "../../config/schema-files";
import type { Outline } from "../../config/schema-outline";
import { includesFile } from "../../schema/source";
import { dialectsUsing } from "../../syntax/dialects";
import type { Layout } from "../layout";
import type { Evidence } from "./evidence";

/** A schema that lies in the workspace, and that no project has. */
export interface FoundSchema {
  /** The file with the query root comes first. */
  files: string[];
  isInCode: boolean;
  isPartial: boolean;
  /** Whether it is a schema file together with the code that extends it, and so better than that file alone. */
  isExtended?: boolean;
  /** Whether it is several schemas taken as one, which is tried last. */
  isMerged?: boolean;
}

/** An outline's references also hold the values of arguments, which do not start with a capital. */
const BUILT_IN = /^(?:ID|String|Int|Float|Boolean|[^A-Z].*)$/;

/** Finds schema files, and type definitions in code. Nothing is read until a file that no configuration claims asks. */
export class FoundSchemas {
  private readonly outlines = new Map<string, Outline | null>();
  private readonly code = new Map<string, Evidence>();
  private readonly federated = new Map<string, boolean>();
  private inFiles?: FoundSchema[];
  private inCode?: FoundSchema[];

  constructor(
    private readonly platform: Platform,
    private readonly layout: Layout,
  ) {}

  /** Type definitions in code are known only once every file has been read. */
  all(withCode: boolean): FoundSchema[] {
    this.inFiles ??= this.assemble([...this.layout.files].filter(mayBeSchemaFile), false);
    if (!withCode) return this.inFiles;
    this.inCode ??= [...this.assemble([...this.code.keys()], true), ...this.extendedByCode()];
    return [...this.inFiles, ...this.inCode];
  }

  /** Whether a schema file is a federated service's. A supergraph speaks of keys in other words. */
  hasEntities(path: string): boolean {
    return remember(this.federated, path, () => this.outlineOf(path) !== null && /@key\s*\(/.test(this.textOf(path)));
  }

  /** Takes in a file's saved text, or its absence. Returns whether that may change what is found. */
  update(path: string, evidence: Evidence | undefined): boolean {
    const definesTypes = Boolean(evidence?.typeDefinitions.length);
    const wasSchema = Boolean(this.outlines.get(path)) || this.code.has(path);
    this.outlines.delete(path);
    this.federated.delete(path);
    this.code.delete(path);
    if (!definesTypes && !wasSchema) return false;
    if (mayBeSchemaFile(path)) this.inFiles = undefined;
    else if (evidence && definesTypes) this.code.set(path, evidence);
    this.inCode = undefined;
    return true;
  }

  /** Files belong together only within one package, and a test's own type definitions stand alone. */
  private assemble(paths: string[], isInCode: boolean): FoundSchema[] {
    const configs = [...this.layout.configs, ...this.layout.reserves];
    const groups = new Map<string, { isTest: boolean; outlines: Outline[] }>();
    for (const path of paths.sort()) {
      const outline = configs.some(({ schema }) => includesFile(schema, path)) ? null : this.outlineOf(path);
      if (!outline) continue;
      const folder = this.layout.packageOf(path);
      const isTest = isInTests(folder, path);
      const key = isTest && isInCode ? path : `${folder}\n${isTest}`;
      remember(groups, key, () => ({ isTest, outlines: [] })).outlines.push(outline);
    }
    const read = (path: string): string => this.textOf(path);
    return [...groups.values()].flatMap(({ isTest, outlines }) => {
      const schemas = distinctSchemas(outlines, read).filter((schema) => !(isInCode && this.addsToSchemaFile(schema)));
      const found = schemas.map((schema): FoundSchema => {
        const files = schema.map(({ path }) => path);
        return { files, isInCode, isPartial: isTest || onlyExtends(schema, read) || this.isClientCode(files[0] ?? "") };
      });
      // Each may be a module that the server merges. Only a document that needs several of them shows that.
      const roots = schemas.flatMap((schema) => schema.slice(0, 1));
      const merged = {
        files: [...new Set(found.flatMap(({ files }) => files))],
        isInCode,
        isPartial: true,
        isMerged: true,
      };
      return roots.length > 1 && areDisjoint(roots) ? [...found, merged] : found;
    });
  }

  private extendedByCode(): FoundSchema[] {
    const extensions = [...this.code.keys()].sort().filter((path) => {
      const outline = this.outlineOf(path);
      const isOwn = !isInTests(this.layout.packageOf(path), path) && !this.isClientCode(path);
      return outline && outline.root !== "defines" && outline.fields.size > 0 && isOwn;
    });
    if (extensions.length === 0) return [];
    const guessed = this.layout.configs.flatMap(({ guess, schema }) =>
      guess ? [schema.flatMap((source) => (source.kind === "file" ? source.path : []))] : [],
    );
    return [...guessed, ...this.all(false).flatMap(({ files, isPartial }) => (isPartial ? [] : [files]))].flatMap(
      (files) => {
        const base = files.flatMap((path) => this.outlineOf(path) ?? []);
        const home = this.layout.packageOf(files[0] ?? "");
        // A schema file that was printed from this very code has its fields already.
        const added = extensions.filter(
          (path) => this.layout.packageOf(path) === home && areDisjoint([...base, this.outlineOf(path) ?? []].flat()),
        );
        const extendsBase = added.some((path) => /\bextend\s+type\b/.test(this.textOf(path)));
        return extendsBase
          ? [{ files: [...files, ...added], isInCode: false, isPartial: false, isExtended: true }]
          : [];
      },
    );
  }

  private outlineOf(path: string): Outline | null {
    return remember(this.outlines, path, () => {
      try {
        return outlineSchemaFile(path, this.textOf(path)) ?? null;
      } catch (error) {
        this.platform.log.info(`${path} was passed over in the search for a schema: ${messageOf(error)}`);
        return null;
      }
    });
  }

  private textOf(path: string): string {
    const evidence = this.code.get(path);
    if (!evidence) return this.platform.disk.readText(path, LIMITS.schemaBytes) ?? "";
    return evidence.typeDefinitions.map((template) => evidence.textOf(template)).join("\n");
  }

  /** Code that uses types which it does not define, in a package with a schema file, is one input to that file. */
  private addsToSchemaFile(schema: Outline[]): boolean {
    const isDefined = (name: string): boolean => BUILT_IN.test(name) || schema.some(({ types }) => types.has(name));
    if (schema.every(({ references }) => [...references].every(isDefined))) return false;
    const configured = this.layout.configs.flatMap(({ schema: [first] }) => (first?.kind === "file" ? first.path : []));
    const files = [...configured, ...this.all(false).flatMap(({ files }) => files.slice(0, 1))].filter(mayBeSchemaFile);
    return files.some((path) => this.layout.packageOf(path) === this.layout.packageOf(schema[0]?.path ?? ""));
  }

  /** Type definitions beside a client library describe its local state, not the server. */
  private isClientCode(path: string): boolean {
    const imports = this.code.get(path)?.module.scan.imports() ?? [];
    return dialectsUsing(imports.map(({ specifier }) => specifier)).length > 0;
  }
}
