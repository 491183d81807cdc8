import { remember } from "../../base/remember";
import { compose } from "../../hosts/compose";
import type { Module, Template } from "../../hosts/types";
import type { LazySchema } from "../../schema/lazy-schema";
import { syntaxErrorIn } from "../../syntax/parser";
import { fits, isAkin } from "./fit";
import { type Footprint, footprintsIn } from "./footprint";

const STARTS_AS_SDL =
  /(?:\s|#.*|\$\{[^{}]*\})*(?:"|(?:extend|type|interface|union|enum|input|scalar)\s+\w|directive\s+@|schema\s*[{@])/y;

/** A template that counts only if it suits the file's schema: an unmarked string, or one for a well-known API. */
export interface Conditional {
  template: Template;
  /** What it is known by from one version of the file to the next. */
  key: string;
  suits(schema: LazySchema): boolean;
  /** Whether it would suit but for a slip in a name. */
  almostSuits?(schema: LazySchema): boolean;
}

/** What one file's text says about the schema that it is meant for. No other file is read for it. */
export class Evidence {
  private ownFootprints?: Footprint[];
  private ownConditionals?: Conditional[];
  private readonly sdl = new Map<Template, boolean>();

  constructor(readonly module: Module) {}

  /** Those of the definitions that are GraphQL for certain, and that name something a schema may lack. */
  get footprints(): Footprint[] {
    this.ownFootprints ??= this.module.scan.templates
      .flatMap((template) =>
        template.sender || template.isSyntaxOnly || this.isSdl(template) ? [] : footprintsIn(this.textOf(template)),
      )
      .filter(namesSomething);
    return this.ownFootprints;
  }

  get conditionals(): Conditional[] {
    const { templates, lookalikes = [] } = this.module.scan;
    this.ownConditionals ??= [...templates, ...lookalikes].flatMap((template) => this.conditionalOf(template) ?? []);
    return this.ownConditionals;
  }

  /** The templates that hold type definitions. */
  get typeDefinitions(): Template[] {
    const { templates, lookalikes = [] } = this.module.scan;
    return [...templates, ...lookalikes].filter((template) => !template.isInTest && this.isSdl(template));
  }

  get isSchemaOnly(): boolean {
    return this.module.scan.templates.every((template) => this.isSdl(template)) && this.typeDefinitions.length > 0;
  }

  textOf(template: Template): string {
    return compose(template, this.module, () => undefined).text;
  }

  keyOf(template: Template): string {
    return template.name ?? footprintsIn(this.textOf(template))[0]?.name ?? "";
  }

  private isSdl(template: Template): boolean {
    return remember(this.sdl, template, () => looksLikeSdl(this.module.text.slice(template.start, template.end)));
  }

  private conditionalOf(template: Template): Conditional | undefined {
    const { sender } = template;
    if (sender) return { template, key: "", suits: (schema) => sender.types.every((name) => schema.keywordOf(name)) };
    if (!template.isGuessed || this.isSdl(template)) return undefined;
    const text = this.textOf(template);
    const operations = syntaxErrorIn(text) ? [] : footprintsIn(text).filter(({ rootFields }) => rootFields.length > 0);
    if (operations.length === 0) return undefined;
    // A wrong type further in is then an error to report, not a reason to look away.
    const suits = (schema: LazySchema): boolean =>
      !template.isInTest && operations.every((each) => fits({ ...each, typeConditions: [] }, schema));
    const almostSuits = (schema: LazySchema): boolean =>
      !template.isInTest && operations.every((each) => isAkin(each, schema));
    return { template, key: this.keyOf(template), suits, almostSuits };
  }
}

function looksLikeSdl(text: string): boolean {
  STARTS_AS_SDL.lastIndex = 0;
  // An operation may have a description too.
  return (
    STARTS_AS_SDL.test(text) && !/^[ \t]*(?:query|mutation|subscription|fragment) \w+ ?(?:\(\s*\$|\{|on )/m.test(text)
  );
}

function namesSomething({ rootFields, typeConditions }: Footprint): boolean {
  return rootFields.length + typeConditions.length > 0;
}
