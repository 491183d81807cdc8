import { baseName, parentPath, relativePath } from "../../base/paths";
import type { ProjectConfig } from "../../config/types";
import type { Module } from "../../hosts/types";
import type { LazySchema } from "../../schema/lazy-schema";
import { headerLine } from "../header";
import type { OutputLayout } from "../output/layout";
import type { SchemaShapes } from "../shape/types";
import type { Unit } from "../unit";

export interface TargetSource extends Module {
  layout: OutputLayout;
}

export interface GeneratedFile {
  path: string;
  /** With LF line ends. */
  text: string;
  /** The source file's path; undefined for a file that a project's outputs share. */
  source?: string;
  /** The other sources whose outputs it imports. */
  needs?: string[];
  /** Whether it holds helpers, which suit the output of every earlier run too. */
  isRuntime?: boolean;
}

export interface UsedFragment {
  /** The path of the file that defines it. */
  source: string;
  name: string;
}

/** Prints the outputs of one project, which import each other's fragments. */
export interface SharingPrinter {
  canImport(source: TargetSource, other: TargetSource): boolean;
  /** As the target's `print`. The sources of `used` must have been printed, and their outputs must be written too. */
  print(source: TargetSource, units: readonly Unit[], used: readonly UsedFragment[]): GeneratedFile[];
}

export interface SchemaTypesContext {
  config: ProjectConfig;
  /** Lines for the opening comment. */
  notes: string[];
  /** The folder that imports are relative to. */
  folder: string;
}

export interface CodegenTarget {
  /** As given to `--target`. */
  id: string;
  /** For a picker. */
  label: string;
  /** The editor's id for the language that `printSchemaTypes` writes. */
  languageId: string;
  /** The ids of the host languages whose sources get this target when none is asked for. */
  defaultFor?: readonly string[];
  /** Whether a file of this name could be one of its outputs, shared ones included. */
  isOutputName(name: string): boolean;
  /** Where a source's output goes, to find two sources that would collide. A pattern, if there are several files. */
  outputPath(source: TargetSource): string;
  /** The generated files that an output on disk relies on. */
  sharedFilesOf(path: string, text: string): string[];
  /** The source's own files, and the shared ones that they need. Throws a `UserError`. */
  print(source: TargetSource, units: readonly Unit[]): GeneratedFile[];
  /** For a target whose outputs can share code. The printer remembers what it printed, so make one for each plan. */
  sharing?(schema: LazySchema): SharingPrinter;
  /** Types of the schema, as one file that needs no other generated one. Throws a `UserError`. */
  printSchemaTypes(shapes: SchemaShapes, context: SchemaTypesContext): string;
}

/** The first line of the output at `path`. */
export function headerFor(path: string, source: TargetSource): string {
  return headerLine(baseName(path), relativePath(parentPath(path), source.path));
}
