import { UserError } from "../base/errors";
import { ancestors, baseName, parentPath, resolvePath } from "../base/paths";
import type { Platform } from "../base/platform";
import type { Span } from "../base/span";
import { languageOf } from "../hosts";
import type { Importer } from "../hosts/evaluate";
import type { Module } from "../hosts/types";
import type { SchemaText } from "./definitions";
import { followImports } from "./imports";
import { embeddedSchemaText, schemaTextsIn } from "./read";
import type { FileSet, SchemaSource } from "./source";

export interface FileProblem {
  path: string;
  span: Span;
  kind: "syntax" | "unreadable" | "fault";
  message: string;
}

export interface FileReader {
  platform: Platform;
  /** Unsaved text where the file is open. */
  readSchema(path: string): string | undefined;
  filesIn(set: FileSet): string[];
  resolveImport(specifier: string, from: string): string | undefined;
}

const GARBLED = "Some characters here could not be decoded. Save the file as UTF-8.";

/** One reading of all that a schema has on disk: its sources, and what they import. */
export class SchemaFiles {
  readonly texts: SchemaText[] = [];
  /** Those of `texts` whose source only adds to a schema. */
  readonly additions = new Set<SchemaText>();
  /** Under each of their names, and with those that were looked for in vain. */
  readonly paths = new Set<string>();
  readonly missing: SchemaSource[] = [];
  /** With one of these, the schema cannot be used. */
  readonly unreadable: FileProblem[] = [];
  readonly problems: FileProblem[] = [];

  /** The files whose constants are interpolated into SDL in tags. */
  private readonly modules = new Map<string, Module | undefined>();
  private readonly configFiles = new Set<string>();
  private readonly byRealPath = new Map<string, SchemaText[] | undefined>();

  constructor(
    sources: readonly SchemaSource[],
    private readonly tags: readonly string[],
    private readonly host: FileReader,
  ) {
    const texts = new Set<SchemaText>();
    for (const source of sources) {
      const found = this.readSource(source);
      if (!found) this.missing.push(source);
      for (const text of found ?? []) {
        if (source.isAddition && !texts.has(text)) this.additions.add(text);
        texts.add(text);
      }
    }
    const { imported, problems } = followImports([...texts], (specifier, from) => this.readImport(specifier, from));
    this.texts = [...texts, ...imported];
    for (const { text, span, message } of problems)
      this.problems.push({ path: text.path ?? "", span: text.spanToHost(span), kind: "unreadable", message });
  }

  dependsOn(path: string): boolean {
    return this.paths.has(path) || this.modules.has(path) || this.configFiles.has(path);
  }

  private readSource(source: SchemaSource): SchemaText[] | undefined {
    if (source.kind === "endpoint") return [];
    if (source.kind === "text") {
      this.configFiles.add(source.path);
      return [embeddedSchemaText(source.sdl, source.path, this.host.readSchema(source.path) ?? "")];
    }
    const paths = source.kind === "file" ? [source.path] : this.host.filesIn(source.files);
    const found = paths.map((path) => this.readFile(path)).filter((texts) => texts !== undefined);
    return found.length > 0 ? found.flat() : undefined;
  }

  /** Unlike in JavaScript, a path without `./` is first looked for beside the importing file. */
  private readImport(specifier: string, from: string): SchemaText[] | undefined {
    const { disk } = this.host.platform;
    const beside = disk.spelling(resolvePath(parentPath(from), specifier));
    const found = disk.kindOf(beside) === "folder" ? undefined : this.readFile(beside);
    if (found) return found;
    const installed = [...ancestors(parentPath(from))].map((path) => resolvePath(path, `node_modules/${specifier}`));
    const path = this.host.resolveImport(specifier, from) ?? installed.find((each) => disk.kindOf(each) === "file");
    return path === undefined ? undefined : this.readFile(path);
  }

  private readonly importer: Importer = (specifier, from) => {
    const path = this.host.resolveImport(specifier, from.path);
    if (path === undefined) return undefined;
    if (!this.modules.has(path)) {
      const text = this.host.readSchema(path);
      const scan = text === undefined ? undefined : languageOf(path)?.scan(text, this.tags);
      this.modules.set(path, scan && { path, text: text ?? "", scan });
    }
    return this.modules.get(path);
  };

  private readFile(path: string): SchemaText[] | undefined {
    const real = this.host.platform.disk.realPath(path);
    if (!this.byRealPath.has(real)) {
      this.paths.add(path).add(real);
      this.byRealPath.set(real, this.parseFile(path));
    }
    return this.byRealPath.get(real);
  }

  private parseFile(path: string): SchemaText[] | undefined {
    try {
      const text = this.host.readSchema(path);
      const start = text?.indexOf("\ufffd") ?? -1;
      if (start >= 0 && this.host.platform.disk.firstBadCharacter(path) !== undefined)
        this.problems.push({ path, span: { start, end: start + 1 }, kind: "fault", message: GARBLED });
      return text === undefined ? undefined : schemaTextsIn(path, text, this.tags, this.importer);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `The schema ${baseName(path)} cannot be read. ${error.message}`;
      this.unreadable.push({ path, span: { start: 0, end: 0 }, kind: "unreadable", message });
      return [];
    }
  }
}
