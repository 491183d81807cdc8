import type { Endpoint } from "../base/endpoint";

export type SchemaSource =
  /** SDL, introspection JSON, or code with SDL in tags. */
  | { kind: "file"; path: string }
  | { kind: "glob"; files: FileSet; label: string }
  | { kind: "endpoint"; endpoint: Endpoint };

export interface FileSet {
  /** Folders under which all matches lie. */
  bases: string[];
  has(path: string): boolean;
  /** Whether a negated pattern names the path. */
  excludes(path: string): boolean;
  /** As configured: relative to `root`, with `!` before those that exclude. */
  written?: { root: string; patterns: string[] };
}
