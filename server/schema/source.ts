import type { Endpoint } from "../base/endpoint";

export type SchemaSource = Place & {
  /** Whether it only adds to a schema that another source gives, as a client's extensions do. */
  isAddition?: boolean;
};

type Place =
  /** SDL, introspection JSON, or code with SDL in tags. */
  | { kind: "file"; path: string }
  | { kind: "glob"; files: FileSet; label: string }
  /** SDL that is written in the configuration file at `path`. */
  | { kind: "text"; sdl: string; path: string; label: string }
  | { kind: "endpoint"; endpoint: Endpoint };

export interface FileSet {
  /** Folders under which all matches lie. */
  bases: string[];
  has(path: string): boolean;
  /** Whether a negated pattern names the path. */
  excludes(path: string): boolean;
  /** As configured: relative to `root`, with `!` before those that exclude. */
  written?: { root: string; patterns: string[] };
  /** The same patterns with their `${NAME}` references, where they had any. A variable's value is never shown. */
  shown?: string[];
}

export function includesFile(sources: readonly SchemaSource[], path: string): boolean {
  return sources.some((source) =>
    source.kind === "file" ? source.path === path : source.kind === "glob" && source.files.has(path),
  );
}
