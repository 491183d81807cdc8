/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** What a scanner finds: a stretch of host text that holds GraphQL. Its own span is the text between the quotes. */
export interface Template extends Span {
  /** How the text is quoted, which decides how new text must be escaped. */
  quoting: "none" | "backtick" | "raw-backtick" | "julia" | "julia-triple" | "julia-raw" | "julia-raw-triple";
  /** They cover the span without gaps. */
  parts: Part[];
  /** False while the closing quote has not been typed. */
  closed: boolean;
  /** Whether the host adds more text to it, with `+` or Julia's `*`. */
  isContinued?: boolean;
  /** Whether its author turned validation off, as with `@gql_str "…" false`. */
  isSyntaxOnly?: boolean;
  /** Whether the host sees a plain string, which may then also be spliced into another document. */
  isString: boolean;
  /** The variable or property that it is assigned to. */
  name?: string;
  /** Documents handed over beside the text: `graphql(doc, [bits])`, or `#import` lines. */
  listed: Expression[];
}

export type Part =
  | (Span & { kind: "text" })
  | (Span & { kind: "escape"; value: string })
  | (Span & { kind: "interpolation"; expression: Expression });

/** The little of a host language that can be evaluated without running it. */
export type Expression =
  | { kind: "text"; value: string }
  | { kind: "number"; value: string }
  | { kind: "join"; operands: Expression[]; isTemplate: boolean }
  /** The template of the same file that starts at `start`. */
  | { kind: "document"; start: number }
  | { kind: "name"; name: string; at: number }
  | { kind: "member"; object: Expression; key: string }
  /** An entry without a key is a spread or has a computed key, so it may define any. */
  | { kind: "object"; entries: { key?: string; value: Expression }[] }
  | { kind: "module"; specifier: string }
  | { kind: "unknown" };

export const UNKNOWN: Expression = { kind: "unknown" };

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

export interface Scan {
  /** In order of their start. */
  templates: Template[];
  /** The scope as far as the last template, where that came free. What it holds is right; what it lacks may follow. */
  opening?: Scope;
  /** Built on demand: most files are never asked. */
  scope(): Scope;
}

export interface HostLanguage {
  id: "graphql" | "javascript" | "typescript" | "vue" | "svelte" | "astro" | "julia";
  scan(text: string, tags: readonly string[]): Scan;
}
