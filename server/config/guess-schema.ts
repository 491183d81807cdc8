import { messageOf } from "../base/errors";
import { LIMITS } from "../base/limits";
import { baseName, isInside, relativePath } from "../base/paths";
import { isLikelySchemaJson } from "./names";
import { type Outline, outlineIntrospection, outlineSdl } from "./schema-outline";
import type { Search } from "./search";

/** At most one of the two is not empty. */
export interface Guess {
  files: string[];
  candidates: string[];
}

/** Looked for even where they are ignored, as a downloaded schema often is. */
const USUAL_NAMES = ["schema.graphql", "schema.graphqls", "schema.gql", "schema.json", "graphql.schema.json"];
const TEST_FOLDER = /(?:^|\/)_*(?:fixtures?|mocks?|tests?|testdata|snapshots)_*\//;
const CLIENT_OUTPUT = /\/[$.]houdini\//;

/** Finds the obvious schema in a folder that no configuration gives one. */
export class SchemaGuesser {
  private readonly outlines = new Map<string, Outline | undefined>();
  private readonly files: string[];

  constructor(private readonly search: Search) {
    this.files = search.input.files.filter(
      (path) => (/\.(?:graphqls?|gql)$/.test(path) || isLikelySchemaJson(path)) && !CLIENT_OUTPUT.test(path),
    );
  }

  guess(folder: string, isWanted: (path: string) => boolean = () => true): Guess {
    const paths = new Set([...this.files.filter((path) => isInside(folder, path)), ...this.usualFiles(folder)]);
    const all = [...paths]
      .filter(isWanted)
      .sort()
      .flatMap((path) => this.outline(path) ?? []);
    const outsideTests = all.filter(({ path }) => !TEST_FOLDER.test(relativePath(folder, path)));
    const schemas = distinctSchemas(
      outsideTests.some(({ root }) => root) ? outsideTests : all,
      (path) => this.search.disk.readText(path, LIMITS.schemaBytes) ?? "",
    );
    const [only] = schemas;
    if (only && schemas.length === 1) return { files: only.map(({ path }) => path), candidates: [] };
    const candidates = schemas.flatMap(([first]) => first?.path ?? []).sort();
    for (const path of candidates) this.search.inputs.add(path);
    return { files: [], candidates };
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
      const outline = path.endsWith(".json") ? outlineIntrospection(path, text) : outlineSdl(path, text);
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

/** Each schema is a file with a query root, followed by the files that add to it. */
function distinctSchemas(outlines: Outline[], read: (path: string) => string): Outline[][] {
  const defining = outlines.filter(({ root }) => root === "defines");
  const extending = outlines.filter(({ root }) => root === "extends");
  const roots = defining.length > 0 ? defining : extending;
  const parts = outlines.filter((outline) => !roots.includes(outline));
  const modules = roots.filter(({ path }) => !path.endsWith(".json"));
  const isModular = areModules(modules, parts) || (defining.length === 0 && areDisjoint(modules));
  const groups = isModular && modules.length > 0 ? [modules, ...singles(roots, modules)] : singles(roots, []);
  const schemas = groups
    .map((group) => [...group, ...parts.filter((part) => group.every((root) => addsTo(root, part)))])
    .sort((a, b) => Number(isJson(a)) - Number(isJson(b)) || a.length - b.length);
  const fingerprints = schemas.length > 1 ? schemas.map(fingerprint) : [];
  const content = (schema: Outline[] = []): string => schema.map(({ path }) => read(path).replace(/\s+/g, "")).join();
  // Two SDL files with the same fields may still differ in types or arguments.
  const isCopy = (schema: Outline[], index: number): boolean =>
    schemas
      .slice(0, index)
      .some(
        (earlier, at) =>
          fingerprints[at] === fingerprints[index] &&
          (isJson(schema) || schema.length > earlier.length || content(earlier) === content(schema)),
      );
  const stems = schemas.map(([first]) => first?.path.replace(/(?:\.(?:graphqls?|gql|json))+$/, "") ?? "");
  // JSON beside SDL of the same name is a copy, even if one is behind.
  return schemas.filter(
    (schema, index) => !isCopy(schema, index) && !(isJson(schema) && stems.indexOf(stems[index] ?? "") < index),
  );
}

function singles(roots: Outline[], taken: Outline[]): Outline[][] {
  return roots.filter((root) => !taken.includes(root)).map((root) => [root]);
}

/** Several files may each declare `type Query`, to be merged. They show it by leaning on one another's types. */
function areModules(roots: Outline[], parts: Outline[]): boolean {
  const leansOn = (file: Outline, other: Outline): boolean =>
    [...other.types].some((type) => file.references.has(type) && !file.types.has(type));
  if (roots.length < 2 || !areDisjoint(roots)) return false;
  return (
    roots.some((file) => roots.some((other) => leansOn(file, other))) ||
    parts.some((part) => roots.every((file) => leansOn(file, part)))
  );
}

function areDisjoint(outlines: Outline[]): boolean {
  const fields = outlines.flatMap((outline) => [...outline.fields]);
  return new Set(fields).size === fields.length;
}

function addsTo(root: Outline, part: Outline): boolean {
  if (part.fields.size > 0) return ![...part.fields].some((field) => root.fields.has(field));
  return part.types.size === 0 || [...part.types].some((type) => !root.types.has(type));
}

function isJson([first]: Outline[]): boolean {
  return first?.path.endsWith(".json") ?? false;
}

function fingerprint(schema: Outline[]): string {
  return [...new Set(schema.flatMap(({ fields }) => [...fields]))].sort().join();
}
