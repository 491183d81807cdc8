/**
 * The workspace as features see it: projects, their files, and the documents in those. The three refer to one another,
 * so they are declared together here; project.ts, source-file.ts and document.ts implement them.
 * Features only read these. A `SourceFile` never changes: an edit makes a new one.
 */

import type { DocumentNode } from "graphql";
import type { Span } from "../base/span";
import type { ProjectConfig } from "../config/types";
import type { Composition } from "../hosts/compose";
import type { HostFile, HostLanguage } from "../hosts/host";
import type { Module, Template } from "../hosts/types";
import type { ClientSchema } from "../schema/client-schema";
import type { SchemaStore } from "../schema/store";
import type { TextOutline } from "../syntax/outline";
import type { ParsedFragment, ParsedText } from "../syntax/parsed-text";
import type { Summary } from "./summary";

export type IndexKey = "operations" | "fragments" | "spreads" | "lists";

/** A schema, and an index of the files that are checked against it. */
export interface Project {
  readonly config: ProjectConfig;
  readonly store: SchemaStore;
  /** Its indexed files that hold documents. A file may be in several projects; `file.project` is the one that checks it. */
  readonly files: ReadonlyMap<string, SourceFile>;
  /** The dialects that any of its files imports. */
  readonly importedDialects: string[];
  /** The files that it checks whose code connects to an endpoint, in order of path. */
  readonly filesWithAddresses: SourceFile[];
  /** In order of path, so that no result depends on the order of indexing. */
  fragmentsNamed(name: string): readonly Fragment[];
  /** The files that define an operation, a fragment or a list, or spread a fragment, of that name. */
  filesWith(key: IndexKey, name: string): SourceFile[];
  has(key: IndexKey, name: string): boolean;
  /** The same array for as long as no name comes or goes. */
  names(key: IndexKey): readonly string[];
  /** The files for which `namesOf` gives a name. The first call with a `key` builds an index that is then kept up. */
  filesByName(key: object, namesOf: (file: SourceFile) => string[], name: string): Iterable<SourceFile>;
}

/** One version of one file. What is derived from it is computed on demand. */
export interface SourceFile extends HostFile {
  readonly host: FileHost;
  readonly language: HostLanguage;
  /** The project that checks it. */
  readonly project: Project | undefined;
  readonly clientSchema: ClientSchema;
  readonly isGenerated: boolean;
  readonly importedDialects: string[];
  /** Whether it may add to a client's local schema outside any template. */
  readonly declaresNames: boolean;
  /** Operations that are not among `scan.templates`: those for another API, and unmarked strings that fit no schema. */
  readonly passedOver: readonly Template[];
  /** One for each template. */
  readonly documents: GqlDocument[];
  /** The files that its documents took something from, or looked for it in. */
  readonly drawsOn: string[];
  /** The operations that its calls of a client library stand for. They are not among `documents`. */
  readonly calls: readonly GqlDocument[];
  readonly summary: Summary;
  /** Whether its summary depends on other files, and so must be taken anew after every change. */
  readonly isDynamic: boolean;
  /** The innermost document at a host offset, or the call that has a literal name there, and the same place in its text. */
  documentAt(hostOffset: number): { document: GqlDocument; offset: number } | undefined;
  /** The file as it would be with this text. The workspace does not learn of it. */
  withText(text: string): SourceFile;
}

/** One template, or one .graphql file, as GraphQL. All offsets here and in `ast` count in `text`. */
export interface GqlDocument extends Readonly<Composition> {
  readonly file: SourceFile;
  readonly template: Template;
  /** Whether it stands for a call. Then `subject` is the literal that names its root field or type. */
  readonly isDerived: boolean;
  readonly subject?: Span & { value: string };
  readonly parsed: ParsedText;
  /** The same as that of `parsed`, but had without parsing. */
  readonly outline: TextOutline;
  /** The definitions that parse; see `parsed.errors` for the rest. */
  readonly ast: DocumentNode;
  readonly fragments: Fragment[];
}

export interface Fragment extends ParsedFragment {
  document: GqlDocument;
}

/** The files of the languages that have `calls`, with or without documents, and what their calls mean. */
export interface WorkspaceCalls {
  readonly files: ReadonlyMap<string, SourceFile>;
  documentsIn(file: SourceFile): readonly GqlDocument[];
  addressesIn(file: SourceFile): readonly string[];
}

/** What a file needs of the workspace. */
export interface FileHost {
  /** Grows with every change to any file. */
  readonly revision: number;
  readonly calls: WorkspaceCalls;
  file(path: string): SourceFile | undefined;
  importedFile(specifier: string, from: string): SourceFile | undefined;
  projectOf(path: string): Project | undefined;
  /** Which of the templates that the scanner found are checked. */
  admit(module: Module): { templates: Template[]; passedOver: Template[] };
  clientSchemaOf(file: SourceFile): ClientSchema;
}
