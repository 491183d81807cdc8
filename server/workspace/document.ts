import type { DocumentNode } from "graphql";
import type { Composition } from "../hosts/compose";
import type { Link } from "../hosts/evaluate";
import type { OffsetMap } from "../hosts/offset-map";
import type { Template } from "../hosts/types";
import type { Hole } from "../syntax/holes";
import { outline, type TextOutline } from "../syntax/outline";
import { ParsedText } from "../syntax/parsed-text";
import type { Fragment, GqlDocument, SourceFile } from "./model";

export class ComposedDocument implements GqlDocument {
  readonly isDerived: boolean = false;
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
    private ownOutline?: TextOutline,
  ) {
    this.text = composition.text;
    this.map = composition.map;
    this.holes = composition.holes;
    this.links = composition.links;
    this.hasUnknownLinks = composition.hasUnknownLinks;
  }

  get parsed(): ParsedText {
    this.cached ??= new ParsedText(this.text, this.outline);
    return this.cached;
  }

  get outline(): TextOutline {
    this.ownOutline ??= this.cached?.outline ?? outline(this.text);
    return this.ownOutline;
  }

  get ast(): DocumentNode {
    return this.parsed.ast;
  }

  get fragments(): Fragment[] {
    this.ownFragments ??= this.parsed.fragments.map((fragment) => ({ ...fragment, document: this }));
    return this.ownFragments;
  }
}

/** Whether a fragment's text came from an interpolated string. Such a copy belongs to that document alone. */
export function isSpliced({ document, node }: Fragment): boolean {
  const start = node?.loc?.start;
  return start !== undefined && document.map.touchesInterpolation({ start, end: start + 1 });
}
