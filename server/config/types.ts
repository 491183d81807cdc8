import type { Endpoint } from "../base/endpoint";
import type { FileSet, SchemaSource } from "../schema/source";

export type Severity = "error" | "warning" | "info" | "hint";

/** A client library that decoders are fitted into. */
export type Integration = "apollo" | "urql";

export type ScalarPreset = "string" | "number" | "boolean" | "date" | "day" | "bigint" | "json";

/** `type`, `decode` and `encode` are `module#export`, relative to the project's root; `type` may be a plain type. */
export interface CustomScalar {
  type?: string;
  decode?: string;
  encode?: string;
  julia?: string;
}

/** The `julia` option. */
export interface JuliaOptions {
  mutable?: boolean;
  /** An abstract type of the including module, which every response type descends from. */
  parent?: string;
  namedTuples?: boolean;
  structTypes?: boolean;
}

/** `extensions.gqlens`, checked, with defaults filled in and paths made absolute. */
export interface Options {
  tags: string[];
  /** Client dialects by name; undefined means that they are detected. */
  clients?: string[];
  /** Severity by diagnostic code. */
  rules: Record<string, Severity | "off">;
  /** Whether the recommended optional rules are on. */
  lint: boolean;
  maxDepth?: number;
  /** How often endpoints are introspected again; undefined means never. */
  pollSeconds?: number;
  outDir?: string;
  strict: boolean;
  unknownValues: "reject" | "keep";
  allowNaN: boolean;
  readonly: boolean;
  /** Whether each operation gets a function that sends it. */
  client: boolean;
  integration?: Integration;
  scalars: Record<string, ScalarPreset | CustomScalar>;
  julia?: JuliaOptions;
}

/** What only another tool's configuration can say of a project. */
export interface Detected {
  /** Variable types that the client fills in itself, each with the schema's type that it stands for. */
  typeAliases?: Record<string, string>;
  /** Where one folder has several schemas: a file belongs here if its tag is made from this file's types. */
  typesFile?: string;
  /** Relay's `schemaExtensions`, as paths: their fields are the client's, and are not sent to the server. */
  clientExtensions?: string[];
  /** SDL files among the documents, which `schema` ends with: the client's own directives, fields and types. */
  localSchema?: string[];
  /** The name under which Apollo's registry holds the schema. */
  graphName?: string;
  /** Whether it only names a schema, and says nothing of which files use it. */
  claimsNothing?: boolean;
}

export type ConfigKind = "graphql-config" | "tool" | "none";

/** What is known of a schema that no configuration names. */
export interface SchemaGuess {
  /** Whether it may be only a part or a test's copy. It then serves only the files that fit it. */
  isPartial: boolean;
  /** The sources that the configuration names, where the guess takes their place because they are missing. */
  named: SchemaSource[];
}

/** Sentences on how to get a schema that is not there. */
export interface SchemaAdvice {
  remedyFor(missingFile: string): string;
  /** What builds the schema; empty where that is not known. */
  origin(): string;
}

export interface ProjectConfig extends Detected {
  kind: ConfigKind;
  guess?: SchemaGuess;
  name: string;
  root: string;
  /** Where this came from, for people: "graphql.config.ts", "the gqlens.schema setting", "the only schema file". */
  origin: string;
  configFile?: string;
  schema: SchemaSource[];
  /** When `schema` is empty because the choice was ambiguous: the files to choose from. */
  schemaCandidates: string[];
  advice: SchemaAdvice;
  /** The files that it claims: everything under `root` unless the configuration narrows it. */
  documents: FileSet;
  /** Whether `documents` or `include` was given. Such a project wins a file over one that takes everything. */
  hasExplicitDocuments: boolean;
  /** Named endpoints from `extensions.endpoints`. */
  endpoints: Record<string, Endpoint>;
  /** An address that the user gives for one run. It gets the overriding headers, and none of the configured ones. */
  endpointAt(url: string): Endpoint;
  /** Whether `schema` comes from a setting or a flag. */
  isSchemaOverridden: boolean;
  /** Dialects that the configuration's own kind implies, such as "relay" for relay.config.js. */
  impliedClients: string[];
  options: Options;
}

export interface ConfigProblem {
  file: string;
  severity: "error" | "warning";
  message: string;
  /** Offsets in the file, where known. */
  span?: { start: number; end: number };
}

/** From editor settings or command-line flags. They win over configuration files. */
export interface Overrides {
  /** Absolute paths, globs or URLs; relative ones start at `base`. */
  schema?: string[];
  headers?: Record<string, string>;
  base: string;
  /** For people: "--schema" or "the gqlens.schema setting". */
  origin: string;
}

export interface DiscoveryInput {
  /** A workspace folder, or the CLI's current folder. */
  folder: string;
  /** Every file under `folder` that is not ignored and that is a source file or passes `isConfigInput`. */
  files: readonly string[];
  /** Whether git ignores a path under `folder`, which need not exist. */
  isIgnored?(path: string): boolean;
  overrides?: Overrides;
  /** When false, no code runs, no variable is expanded and endpoints named by the workspace are `blocked`. */
  trusted: boolean;
}

export interface Discovery {
  /**
   * In order of precedence: deepest root first, then explicit documents, then as written. Never empty: where no
   * configuration covers the folder, the last one does, perhaps with no schema.
   */
  projects: ProjectConfig[];
  /** The projects of every other configuration in reach. They rank after `projects`, and count only once they own a file. */
  reserves: ProjectConfig[];
  problems: ConfigProblem[];
  /** Files that were read, so that a change to one repeats discovery even when it is ignored or outside the folder. */
  inputs: string[];
}
