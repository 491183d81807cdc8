import type { DocumentNode } from "graphql";
import type { Composition } from "../embedded/compose";
import type { Link } from "../embedded/evaluate";
import type { Hole } from "../embedded/holes";
import type { OffsetMap } from "../embedded/offset-map";
import type { Template } from "../embedded/types";
import { type ParsedFragment, ParsedText } from "./parsed-text";
import type { SourceFile } from "./source-file";

export interface Fragment extends ParsedFragment {
  document: GqlDocument;
}

/** One template, or one .graphql file, as GraphQL. All offsets here and in `ast` count in `text`. */
export class GqlDocument implements Composition {
  readonly text: string;
  readonly map: OffsetMap;
  readonly holes: Hole[];
  readonly links: Link[];
  readonly hasUnknownLinks: boolean;
  private ownFragments?: Fragment[];

  constructor(
    readonly file: SourceFile,
    readonly template: Template,
    composition: Composition,
    /** Set once parsed; handed on to the file's next version where the text is the same. */
    public cached?: ParsedText,
  ) {
    this.text = composition.text;
    this.map = composition.map;
    this.holes = composition.holes;
    this.links = composition.links;
    this.hasUnknownLinks = composition.hasUnknownLinks;
  }

  get parsed(): ParsedText {
    this.cached ??= new ParsedText(this.text);
    return this.cached;
  }

  /** The definitions that parse; see `parsed.errors` for the rest. */
  get ast(): DocumentNode {
    return this.parsed.ast;
  }

  get fragments(): Fragment[] {
    this.ownFragments ??= this.parsed.fragments.map((fragment) => ({ ...fragment, document: this }));
    return this.ownFragments;
  }
}
