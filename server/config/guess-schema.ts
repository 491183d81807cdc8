import { messageOf } from "../base/errors";
import { LIMITS } from "../base/limits";
import { baseName, isInside } from "../base/paths";
import { distinctSchemas, isInTests, mayBeSchemaFile, onlyExtends, outlineSchemaFile } from "./schema-files";
import type { Outline } from "./schema-outline";
import type { Search } from "./search";

/** At most one of the two is not empty. */
export interface Guess {
  files: string[];
  candidates: string[];
  /** Whether `files` may be only a part of a schema. */
  isPartial: boolean;
}

/** Looked for even where they are ignored, as a downloaded schema often is. */
const USUAL_NAMES = ["schema.graphql", "schema.graphqls", "schema.gql", "schema.json", "graphql.schema.json"];

/** Finds the obvious schema in a folder that no configuration gives one. */
export class SchemaGuesser {
  private readonly outlines = new Map<string, Outline | undefined>();
  private readonly files: string[];

  constructor(private readonly search: Search) {
    this.files = search.input.files.filter(mayBeSchemaFile);
  }

  guess(folder: string, isWanted: (path: string) => boolean = () => true): Guess {
    const paths = new Set([...this.files.filter((path) => isInside(folder, path)), ...this.usualFiles(folder)]);
    const all = [...paths]
      .filter(isWanted)
      .sort()
      .flatMap((path) => this.outline(path) ?? []);
    const outsideTests = all.filter(({ path }) => !isInTests(folder, path));
    const read = (path: string): string => this.search.disk.readText(path, LIMITS.schemaBytes) ?? "";
    const schemas = distinctSchemas(outsideTests.some(({ root }) => root) ? outsideTests : all, read);
    const [only] = schemas;
    if (only && schemas.length === 1)
      return { files: only.map(({ path }) => path), candidates: [], isPartial: onlyExtends(only, read) };
    const candidates = schemas.flatMap(([first]) => first?.path ?? []).sort();
    for (const path of candidates) this.search.inputs.add(path);
    return { files: [], candidates, isPartial: false };
  }

  /** Those of the wanted files that hold type definitions. */
  outlinesOf(isWanted: (path: string) => boolean): Outline[] {
    return this.files
      .filter(isWanted)
      .sort()
      .flatMap((path) => this.outline(path) ?? []);
  }

  usualFiles(folder: string): string[] {
    return this.search.filesIn(folder, USUAL_NAMES);
  }

  private outline(path: string): Outline | undefined {
    if (!this.outlines.has(path)) this.outlines.set(path, this.readOutline(path));
    return this.outlines.get(path);
  }

  private readOutline(path: string): Outline | undefined {
    try {
      const text = this.search.disk.readText(path, LIMITS.schemaBytes) ?? "";
      const outline = outlineSchemaFile(path, text);
      // It may be a schema that is yet to be written.
      if (!outline?.root && (text.trim() === "" || /schema/i.test(baseName(path)))) this.search.inputs.add(path);
      return outline;
    } catch (error) {
      const reason = error instanceof SyntaxError ? "It is not valid JSON." : messageOf(error);
      this.search.platform.log.warn(`${path} was passed over in the search for a schema. ${reason}`);
      return undefined;
    }
  }
}
