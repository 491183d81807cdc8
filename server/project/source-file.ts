import { compose } from "../embedded/compose";
import type { Module } from "../embedded/evaluate";
import type { HostLanguage, Scan } from "../embedded/types";
import type { ClientSchema } from "./dialects/client-schema";
import { dialectsImportedBy } from "./dialects/detect";
import { GqlDocument } from "./document";
import { isGenerated } from "./generated";
import type { CallDocument, JuliaFiles } from "./julia-calls";
import type { ParsedText } from "./parsed-text";
import type { Project } from "./project";
import { type Summary, summarize, textWithoutImports } from "./summary";

/** What a file needs of the workspace. */
export interface FileHost {
  /** Grows with every change to any file. */
  readonly revision: number;
  readonly julia: JuliaFiles;
  file(path: string): SourceFile | undefined;
  importedFile(specifier: string, from: string): SourceFile | undefined;
  projectOf(path: string): Project | undefined;
  clientSchemaOf(file: SourceFile): ClientSchema;
}

interface Import {
  specifier: string;
  from: string;
  found: Module | undefined;
}

/** One version of one file. What is derived from it is computed on demand. */
export class SourceFile implements Module {
  readonly scan: Scan;
  private composed?: { revision: number; imports: Import[]; documents: GqlDocument[] };
  private inherited?: Map<string, ParsedText>;
  private plainSummary?: Summary | null;
  private generated?: boolean;
  private imported?: string[];

  constructor(
    readonly host: FileHost,
    readonly path: string,
    readonly text: string,
    readonly language: HostLanguage,
    readonly tags: readonly string[],
    previous?: SourceFile,
  ) {
    this.scan = language.scan(text, tags);
    this.inherited = previous?.parsedTexts();
  }

  /** The project that checks it. */
  get project(): Project | undefined {
    return this.host.projectOf(this.path);
  }

  get clientSchema(): ClientSchema {
    return this.host.clientSchemaOf(this);
  }

  get isGenerated(): boolean {
    this.generated ??= isGenerated(this.path, this.text);
    return this.generated;
  }

  get importedDialects(): string[] {
    this.imported ??= dialectsImportedBy(this.text);
    return this.imported;
  }

  /** Composed again only when a file that they draw on has changed. */
  get documents(): GqlDocument[] {
    const { composed, host } = this;
    const isCurrent = ({ specifier, from, found }: Import): boolean => host.importedFile(specifier, from) === found;
    if (composed && (composed.revision === host.revision || composed.imports.every(isCurrent))) {
      composed.revision = host.revision;
      return composed.documents;
    }
    const imports = new Map<string, Import>();
    const importer = (specifier: string, { path: from }: Module): Module | undefined => {
      const found = host.importedFile(specifier, from);
      imports.set(`${from}\n${specifier}`, { specifier, from, found });
      return found;
    };
    const parsed = this.parsedTexts();
    const documents = this.scan.templates.map((template) => {
      const composition = compose(template, this, importer);
      return new GqlDocument(this, template, composition, parsed?.get(composition.text));
    });
    this.composed = { revision: host.revision, imports: [...imports.values()], documents };
    this.inherited = undefined;
    return documents;
  }

  /** The operations that its calls of GraphQLClient.jl stand for. */
  get calls(): readonly CallDocument[] {
    return this.language.id === "julia" ? this.host.julia.useIn(this).calls : [];
  }

  /** The innermost document at a host offset, or the call that has a literal name there, and the same place in its text. */
  documentAt(hostOffset: number): { document: GqlDocument; offset: number } | undefined {
    const index = this.scan.templates.findLastIndex(({ start, end }) => start <= hostOffset && hostOffset <= end);
    const document = index < 0 ? this.calls.find(({ map }) => map.slotAtHost(hostOffset)) : this.documents[index];
    const offset = document?.map.offsetFromHost(hostOffset);
    return document && offset !== undefined ? { document, offset } : undefined;
  }

  /** Whether its summary depends on other files, and so must be taken anew after every change. */
  get isDynamic(): boolean {
    return this.summaryWithoutImports() === null;
  }

  get summary(): Summary {
    return this.summaryWithoutImports() ?? summarize(this.documents.map((document) => document.text));
  }

  private summaryWithoutImports(): Summary | null {
    if (this.plainSummary === undefined) {
      const texts = this.scan.templates.map((template) => textWithoutImports(template, this.text));
      this.plainSummary = texts.every((text) => text !== undefined) ? summarize(texts) : null;
    }
    return this.plainSummary;
  }

  private parsedTexts(): Map<string, ParsedText> | undefined {
    if (!this.composed) return this.inherited;
    return new Map(this.composed.documents.flatMap(({ text, cached }) => (cached ? [[text, cached] as const] : [])));
  }
}
