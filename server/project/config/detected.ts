import type { ProjectConfig } from "./types";

/** What only another tool's configuration can say of a project. */
export interface Detected {
  /** Variable types that the client fills in itself, each with the schema's type that it stands for. */
  typeAliases?: Record<string, string>;
  /** Where one folder has several schemas: a file belongs here if its tag is made from this file's types. */
  typesFile?: string;
}

export type DetectedConfig = ProjectConfig & Detected;
