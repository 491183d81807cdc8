import type { Unit } from "../../../codegen/unit";
import type { Module } from "../../../hosts/types";
import type { Layout } from "../layout";
import type { GeneratedFile } from "../types";

export interface TargetSource extends Module {
  layout: Layout;
}

export interface Target {
  /** As given to `--target`. */
  id: string;
  /** For a picker. */
  label: string;
  /** Whether a file of this name could be one of its outputs, shared ones included. */
  isOutputName(name: string): boolean;
  /** The path that no other source may have too; for a target with several files a source, their common start. */
  outputPath(source: TargetSource): string;
  /** The shared files that an output on disk relies on. */
  sharedFilesOf(path: string, text: string): string[];
  /** The source's own files, and the shared ones that they need. Throws a `UserError`. */
  print(source: TargetSource, units: readonly Unit[]): GeneratedFile[];
}
