import { remember } from "../base/remember";
import { compose } from "../hosts/compose";
import type { HostLanguage } from "../hosts/host";
import type { Module, Scan, Template } from "../hosts/types";
import type { ClientSchema } from "../schema/client-schema";
import { dialectsUsing } from "../syntax/dialects";
import { outline, type TextOutline } from "../syntax/outline";
import type { ParsedText } from "../syntax/parsed-text";
import { ComposedDocument } from "./document";
import { isGenerated } from "./generated";
import { mayDeclareNames } from "./local-names";
import type { FileHost, GqlDocument, Project, SourceFile } from "./model";
import { hasConditionals } from "./ownership/admission";
import { type Summary, summarize, textWithoutImports } from "./summary";

interface FollowedImport {
  specifier: string;
  from: string;
  found: Module | undefined;
}

export class FileVersion implements SourceFile {
  /** All that the scanner found. `scan` has only the templates that are checked. */
  readonly found: Module;
  private admitted?: { scan: Scan; passedOver: readonly Template[] };
  private composed?: { revision: number; imports: FollowedImport[]; documents: ComposedDocument[] };
  private inherited?: Map<string, ParsedText>;
  /** Those made for the summary, until the documents take them over. */
  private outlines?: Map<string, TextOutline>;
  private plainSummary?: Summary | null;
  private generated?: boolean;
  private imported?: string[];

  constructor(
    readonly host: FileHost,
    readonly path: string,
    readonly text: string,
    readonly language: HostLanguage,
    readonly tags: readonly string[],
    previous?: FileVersion,
  ) {
    const scan = previous?.text === text ? previous.found.scan : language.scan(text, tags, previous?.found.scan);
    this.found = { path, text, scan };
    if (!hasConditionals(scan)) this.admitted = { scan, passedOver: [] };
    this.inherited = previous?.parsedTexts();
  }

  get scan(): Scan {
    return this.admission().scan;
  }

  get passedOver(): readonly Template[] {
    return this.admission().passedOver;
  }

  get declaresNames(): boolean {
    return mayDeclareNames(this.text);
  }

  /** Itself, or a new version where a change of schema or owner has changed which templates are checked. */
  readmitted(): FileVersion {
    if (!this.admitted || !hasConditionals(this.found.scan)) return this;
    const [before, now] = [this.scan.templates, this.host.admit(this.found).templates];
    return before.length === now.length && before.every((each, index) => each === now[index])
      ? this
      : this.withText(this.text);
  }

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
    this.imported ??= dialectsUsing(this.scan.imports().map(({ specifier }) => specifier)).map(({ name }) => name);
    return this.imported;
  }

  /** Composed again only when a file that they draw on has changed. */
  get documents(): GqlDocument[] {
    const { composed, host } = this;
    const isCurrent = ({ specifier, from, found }: FollowedImport): boolean =>
      host.importedFile(specifier, from) === found;
    if (composed && (composed.revision === host.revision || composed.imports.every(isCurrent))) {
      composed.revision = host.revision;
      return composed.documents;
    }
    const imports = new Map<string, FollowedImport>();
    const importer = (specifier: string, { path: from }: Module): Module | undefined => {
      const found = host.importedFile(specifier, from);
      imports.set(`${from}\n${specifier}`, { specifier, from, found });
      return found;
    };
    const parsed = this.parsedTexts();
    const documents = this.scan.templates.map((template) => {
      const composition = compose(template, this, importer);
      const { text } = composition;
      return new ComposedDocument(this, template, composition, parsed?.get(text), this.outlines?.get(text));
    });
    this.composed = { revision: host.revision, imports: [...imports.values()], documents };
    this.inherited = undefined;
    this.outlines = undefined;
    return documents;
  }

  get drawsOn(): string[] {
    const imports = this.documents.length > 0 ? this.composed?.imports : undefined;
    return imports?.flatMap(({ found }) => found?.path ?? []) ?? [];
  }

  get calls(): readonly GqlDocument[] {
    return this.host.calls.documentsIn(this);
  }

  documentAt(hostOffset: number): { document: GqlDocument; offset: number } | undefined {
    const index = this.scan.templates.findLastIndex(({ start, end }) => start <= hostOffset && hostOffset <= end);
    const document =
      index < 0 ? this.calls.find(({ map }) => map.offsetFromHost(hostOffset) !== undefined) : this.documents[index];
    const offset = document?.map.offsetFromHost(hostOffset);
    return document && offset !== undefined ? { document, offset } : undefined;
  }

  withText(text: string): FileVersion {
    return new FileVersion(this.host, this.path, text, this.language, this.tags, this);
  }

  get isDynamic(): boolean {
    return this.summaryWithoutImports() === null;
  }

  get summary(): Summary {
    return this.summaryWithoutImports() ?? summarize(this.documents.map((document) => document.text));
  }

  private admission(): { scan: Scan; passedOver: readonly Template[] } {
    if (!this.admitted) {
      const { templates, passedOver } = this.host.admit(this.found);
      this.admitted = { scan: { ...this.found.scan, templates }, passedOver };
    }
    return this.admitted;
  }

  private summaryWithoutImports(): Summary | null {
    if (this.plainSummary === undefined) {
      const texts = this.scan.templates.map((template) => textWithoutImports(template, this.text));
      const outlines = new Map<string, TextOutline>();
      const outlineOf = (text: string): TextOutline =>
        this.inherited?.get(text)?.outline ?? remember(outlines, text, () => outline(text));
      this.plainSummary = texts.every((text) => text !== undefined) ? summarize(texts, outlineOf) : null;
      if (!this.composed) this.outlines = outlines;
    }
    return this.plainSummary;
  }

  private parsedTexts(): Map<string, ParsedText> | undefined {
    if (!this.composed) return this.inherited;
    return new Map(this.composed.documents.flatMap(({ text, cached }) => (cached ? [[text, cached] as const] : [])));
  }
}
