import { type DefinitionNode, Source } from "graphql";
import type { Span } from "../base/span";
import { type Heading, isExecutable, outline } from "../syntax/outline";
import { type ParseResult, parseDefinitions } from "../syntax/parser";
import { type Sketch, sketchOf } from "../syntax/sketch";

/** One stretch of SDL, and where it came from. */
export class SchemaText extends Source {
  definitions: readonly LazyDefinition[];
  /** For SDL that no file holds: a word for where it is from, which names its copy. */
  origin?: string;

  static named(origin: string, sdl: string): SchemaText {
    return Object.assign(new SchemaText(sdl), { origin });
  }

  constructor(
    sdl: string,
    /** The file that holds this very text; undefined for SDL printed from an introspection result. */
    readonly path?: string,
    readonly spanToHost: (span: Span) => Span = (span) => span,
  ) {
    super(sdl);
    this.definitions = outline(sdl)
      .headings.filter((heading) => !isExecutable(heading) || heading.name === "")
      .map((heading) => new LazyDefinition(this, heading));
  }

  /** For a file from which only some definitions are imported. */
  keepOnly(wanted: ReadonlySet<LazyDefinition>): void {
    this.definitions = this.definitions.filter((definition) => wanted.has(definition));
  }
}

/** A definition that is parsed when first needed. Most of a large schema never is. */
export class LazyDefinition {
  private result?: ParseResult;

  constructor(
    readonly text: SchemaText,
    /** Texts that are the same may share their headings, and with those their sketches. */
    readonly heading: Heading & { sketch?: Sketch | null },
  ) {}

  parse(): ParseResult {
    this.result ??= parseDefinitions(this.text, this.heading);
    return this.result;
  }

  /** Its members, where they can be told without parsing it. */
  get sketch(): Sketch | undefined {
    const { heading } = this;
    if (heading.sketch === undefined) heading.sketch = sketchOf(this.text.body, heading) ?? null;
    return heading.sketch ?? undefined;
  }

  get node(): DefinitionNode | undefined {
    return this.parse().definitions[0];
  }
}

export interface SchemaProblem {
  text: SchemaText;
  /** In `text`. */
  span: Span;
  message: string;
}
