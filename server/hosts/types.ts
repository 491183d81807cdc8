import type { Span } from "../base/span";

/** What a scanner finds: a stretch of host text that holds GraphQL. Its own span is the text between the quotes. */
export interface Template extends Span {
  /** A key of its language's `quotings`, which says how new text is escaped. "none" where the file is GraphQL itself. */
  quoting: string;
  /** They cover the span without gaps. */
  parts: Part[];
  /** False while the closing quote has not been typed. */
  closed: boolean;
  /** Whether the host adds more text to it, as with JavaScript's `+`. */
  isContinued?: boolean;
  /** Whether its author turned validation off, as some macros allow. */
  isSyntaxOnly?: boolean;
  /** Whether the host sees a plain string, which may then also be spliced into another document. */
  isString: boolean;
  /** Whether only its looks say that it is GraphQL: it has no tag or mark. */
  isGuessed?: boolean;
  /** For a guess in a test, which is counted but not checked: it may be mock text, or wrong on purpose. */
  isInTest?: boolean;
  /** Set where it is handed to the client of a well-known API. `types` are those that only that API's schema has. */
  sender?: { name: string; types: readonly string[] };
  /** The variable or property that it is assigned to. */
  name?: string;
  /** Documents handed over beside the text: `graphql(doc, [bits])`, `#import` lines, or Julia's `doc * BITS`. */
  listed: Expression[];
}

export type Part =
  | (Span & { kind: "text" })
  | (Span & { kind: "escape"; value: string })
  | (Span & { kind: "interpolation"; expression: Expression });

/** The little of a host language that can be evaluated without running it. */
export type Expression =
  /** `start` is where the text of its first literal starts, which may be a template too. */
  | { kind: "text"; value: string; start?: number }
  | { kind: "number"; value: string }
  | { kind: "join"; operands: Expression[]; isTemplate: boolean; start?: number }
  /** The template of the same file that starts at `start`. */
  | { kind: "document"; start: number }
  | { kind: "name"; name: string; at: number }
  | { kind: "member"; object: Expression; key: string }
  /** An entry without a key is a spread or has a computed key, so it may define any. */
  | { kind: "object"; entries: { key?: string; value: Expression }[] }
  | { kind: "module"; specifier: string }
  | { kind: "unknown" };

export const UNKNOWN: Expression = { kind: "unknown" };

export function startOf(expression: Expression | undefined): number | undefined {
  return expression && "start" in expression ? expression.start : undefined;
}

/** Its span is where the name is visible. */
export interface Binding extends Span {
  value: Expression;
}

export interface Scope {
  /** Also by dotted path, for assignments such as `Page.fragments = …`. */
  bindings: Map<string, Binding[]>;
  exports: Map<string, Expression>;
  /** The specifiers of `export * from`. */
  reexports: string[];
}

/** One place where a file takes something from another module. Its span is the specifier, without its quotes. */
export interface Import extends Span {
  specifier: string;
  /** "export" is `export … from`; "dynamic" is `import()`. */
  form: "import" | "export" | "require" | "dynamic";
  /** `imported` is "default" for the default export, and "*" for the whole module. */
  names: { imported: string; local: string }[];
}

/** A stretch of a file that is JavaScript or TypeScript: all of it, or one script block of a component. */
export interface ScriptRegion extends Span {
  jsx: boolean;
  isTypeScript: boolean;
  /** Whether Ember's `<template>…</template>` may stand in the code. */
  hasTemplateTags?: boolean;
  /** New code goes into the last region of the highest rank, and never into one of rank 0. */
  rank: number;
}

export interface Scan {
  /** In order of their start. */
  templates: Template[];
  /** Unmarked strings that look like operations or type definitions, in order. The workspace decides which count. */
  lookalikes?: Template[];
  /** The part of the scope that was read along with the templates. A name that it lacks may still be in `scope()`. */
  opening?: Scope;
  /** These are worked out on demand: most files are never asked. */
  scope(): Scope;
  imports(): Import[];
  scripts(): ScriptRegion[];
  /** Whether the code uses `require` or `exports`, and neither `import` nor `export`. */
  isCommonJs(): boolean;
}

/** For the scan of a language that is not JavaScript. */
export const NO_SCRIPTS: Pick<Scan, "imports" | "scripts" | "isCommonJs"> = {
  imports: () => [],
  scripts: () => [],
  isCommonJs: () => false,
};

export interface Module {
  path: string;
  text: string;
  scan: Scan;
}
