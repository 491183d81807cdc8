import type { Edit, Span } from "../base/span";
import type { Dialect } from "../syntax/dialects";
import type { Composition } from "./compose";
import type { Importer } from "./evaluate";
import type { Module, Scan, Template } from "./types";

/** All that the rest of gqlens knows of a language that can hold GraphQL. */
export interface HostLanguage {
  id: string;
  /** As it is written in messages. */
  name: string;
  /** File endings in lower case, without the dot. */
  endings: readonly string[];
  /** What editors call it, for buffers that have no file name. */
  editorIds: readonly string[];
  /** `previous` is the scan of the file before an edit. It can only save work. */
  scan(text: string, tags: readonly string[], previous?: Scan): Scan;
  /** A quick test. Where it says no, a scan finds nothing. */
  mayHoldDocuments?(text: string, tags: readonly string[]): boolean;
  /** How many strings start like GraphQL. It spares generated files, which are large and never checked, a scan. */
  countLookalikes?(text: string): number;
  /** One for each `Template.quoting` that its scanner gives. */
  quotings: Readonly<Record<string, Escaper>>;
  /** Writes a new document into a file. Without it, Build Operation opens a new buffer instead. */
  declare?: (site: DeclarationSite) => Declaration;
  /** Makes one document take in another. Without it, a document is never asked to include its fragments. */
  include?: (site: InclusionSite) => Inclusion;
  /** Whether a marked string must be a whole document, and cannot be a piece that is spliced into one. */
  needsWholeDocuments?: boolean;
  /** What Explain This File says where the scan finds nothing, if there is more to say than "add your tag". */
  nothingFound?: string;
  /** For a language in which some calls stand for an operation, though they hold no GraphQL text. */
  calls?: { title: string; createIndex(): CallIndex };
}

/** The host text on either side of new text. A few characters are enough. */
export interface Neighbours {
  before?: string;
  after?: string;
}

/** Gives GraphQL text as it must be written inside a template, so that the host reads the same text back. */
export type Escaper = (text: string, neighbours: Neighbours) => string;

/** A module, and the tags that its project configures. */
export interface HostFile extends Module {
  tags: readonly string[];
}

/** Where a new document is wanted. */
export interface DeclarationSite {
  file: HostFile;
  offset: number;
  operationName: string;
  /** One level of indentation. */
  unit: string;
  /** The project's other files with documents, whose habits are followed. */
  neighbours: readonly HostFile[];
  dialects: readonly Dialect[];
}

/** A document that spreads a fragment which it does not hold. */
export interface InclusionSite {
  file: HostFile;
  template: Template;
  /** Where the fragment is. */
  home: { file: HostFile; template: Template; fragmentName: string };
  /** Other files with documents, whose habits are followed; the best model comes first. */
  neighbours: readonly HostFile[];
  importer: Importer;
  /** Whether a tag that is called takes its fragments in a list, as gql.tada's does. */
  takesList: boolean;
  /** Whether scripts can import GraphQL files. */
  hasLoader: boolean;
  /** Whether imports need file endings, for where no import shows it. */
  needsEndings(): boolean;
}

/** The edits and their title, or a sentence on what the user has to do first. */
export type Inclusion = { title: string; edits: Edit[] } | { advice: string };

/** A place for new lines in the host text. */
export interface Slot {
  at: number;
  indent: string;
  /** The inside of the block, template or file that it is in. */
  within: Span;
}

/** How a host language holds a new document: `opening`, the GraphQL on lines of its own, `closing`. */
export interface Declaration extends Slot {
  opening: string;
  closing: string;
  quoting: Template["quoting"];
  /** Whatever else it needs, such as an import. They lie before the slot. */
  edits: Edit[];
}

/** Is told of every file of its language, since what a call means may be declared in any of them. */
export interface CallIndex {
  update(path: string, module: Module | undefined): void;
  /** The same object for as long as the answer is the same. */
  callsIn(module: Module): Calls;
}

export interface Calls {
  operations: DerivedComposition[];
  /** The endpoints that the code connects to, as written: they may hold secrets. */
  addresses: string[];
}

/** The operation that a call stands for. Its template spans the call, and is named after the function. */
export interface DerivedComposition extends Composition {
  template: Template;
  /** The literal that names its root field or type, with its span in the host. */
  subject?: Span & { value: string };
}
