/**
 * The requests and notifications that gqlens adds to LSP, shared by the VS Code client and the server. The client
 * imports nothing else from the server, so this folder must never import from another one, nor from graphql.
 */

import type { BuildRequests } from "./build";
import type { RunRequests, RunSettings } from "./run";
import type { ProjectSelector } from "./selector";

export interface InitializationOptions {
  /** False in Restricted Mode. The default is true. */
  trusted?: boolean;
  /** Whether the client answers `gqlens/storedHeaders`. */
  storesSecrets?: boolean;
  /** For clients that do not answer `workspace/configuration`. */
  settings?: Settings;
  /** Commands that the client carries out itself, and that the server therefore does not announce. */
  ownCommands?: string[];
  /** Whether the client offers formatting itself, for GraphQL files alone. The server then does not announce it. */
  ownFormatter?: boolean;
}

/** The `gqlens` section of the editor's settings, read for each workspace folder. */
export interface Settings {
  schema?: string | string[];
  headers?: Record<string, string>;
  rules?: Record<string, string>;
  /** The default is true. */
  codeLens?: boolean;
  generateOnSave?: boolean | "existing";
  inlayHints?: boolean;
  run?: RunSettings;
}

export interface ProjectStatus {
  name: string;
  rootUri: string;
  /** "stale": a cached or last good schema is in use. "none": no schema is configured. */
  state: "loading" | "ready" | "stale" | "failed" | "none";
  /** The schema's source when ready; otherwise the cause and the remedy. Plain text. */
  detail: string;
  /** When the schema was read or fetched, in milliseconds since the epoch. */
  loadedAt?: number;
  /** Schema files to choose from, where the choice is ambiguous. */
  candidateUris: string[];
  endpoints: EndpointStatus[];
  /** With no schema, addresses that the code connects to. They hold no secrets, and have not been contacted. */
  offeredEndpoints?: string[];
}

/** The project of one file, or the nearest where it has none. */
export interface FileStatus extends ProjectStatus {
  /** Why the file is not checked, and the remedy. Plain text. */
  notChecked?: string;
}

export interface EndpointStatus {
  /** The address, free of secrets. Different endpoints may share one. */
  label: string;
  /** Its name in `extensions.endpoints`. */
  name?: string;
  /** Identifies the full address without revealing it. Absent while that is unknown, as with an unset variable. */
  key?: string;
}

export interface GenerateParams extends ProjectSelector {
  scope: "file" | "project";
  target?: string;
}

export interface GenerateResult {
  writtenUris: string[];
  unchangedUris: string[];
  removedUris: string[];
  /** `line` and `character` are zero-based. */
  problems: { uri: string; line: number; character: number; message: string }[];
}

export interface AdoptResult {
  /** The configuration and the sources, before and after. `before` is absent for a new file. */
  changes: { uri: string; before?: string; after: string }[];
  /** Whether there is anything to do, which may be only to generate. */
  hasWork: boolean;
  summary: string;
  /** What was passed over, and why. Plain text. */
  notes: string[];
  /** The line that the user adds to each client, after its import. `line` is zero-based. */
  wirings: { where: string; lines: [string, string]; place?: { uri: string; line: number } }[];
}

export interface TargetChoice {
  id: string;
  label: string;
}

/** Client to server. A failure is a response error whose message is fit to show. */
export interface Requests extends BuildRequests, RunRequests {
  "gqlens/projects": { params: Record<string, never>; result: ProjectStatus[] };
  "gqlens/projectOf": { params: { uri: string }; result: FileStatus | null };
  "gqlens/refreshSchema": { params: ProjectSelector; result: ProjectStatus[] };
  /** Writes a project for the files concerned. Null, with nothing written, where `gqlens.schema` would harm no other project. */
  "gqlens/chooseSchema": { params: ProjectSelector & { schemaUri: string }; result: { configUri: string } | null };
  /**
   * Records `source`, an endpoint's address or a file's URI, in a graphql-config.
   * Null, with nothing written, where it belongs in `gqlens.schema` instead.
   */
  "gqlens/setSchema": { params: ProjectSelector & { source: string }; result: { configUri: string } | null };
  "gqlens/schemaText": { params: ProjectSelector; result: string };
  "gqlens/generate": { params: GenerateParams; result: GenerateResult };
  /** Unless `dryRun` is set, it writes to the disk, and passes over files with unsaved changes. */
  "gqlens/adopt": { params: ProjectSelector & { dryRun: boolean }; result: AdoptResult };
  "gqlens/targets": { params: Record<string, never>; result: TargetChoice[] };
  /** The schema's named types, each with the SDL keyword that defines it, and the targets that can print them. */
  "gqlens/schemaTypes": {
    params: ProjectSelector;
    result: { types: { name: string; keyword: string }[]; targets: TargetChoice[] };
  };
  /** Imports in `text` are relative to the project's root. */
  "gqlens/generateTypes": {
    params: ProjectSelector & { names: string[]; target?: string; depth?: number };
    result: { text: string; languageId: string; omitted: string[] };
  };
  /** Plain text: the file's project, schema and documents, or why it is not checked. */
  "gqlens/explain": { params: { uri: string }; result: string };
  "gqlens/isInDocument": { params: { uri: string; position: { line: number; character: number } }; result: boolean };
}

/** A client that lists it in `ownCommands` is given it, with the file's address, after a fix that edits a configuration. */
export const SAVE_COMMAND = "gqlens.saveConfiguration";

/** Takes a file's address, and loads its project's schema again. */
export const REFRESH_COMMAND = "gqlens.refreshSchema";

/** Server to client, with `{ projects: ProjectStatus[] }`, whenever one changes. */
export const STATUS_NOTIFICATION = "gqlens/status";

/** Server to client, with `{ key }` as in `EndpointStatus`; answered with headers from secret storage. */
export const STORED_HEADERS_REQUEST = "gqlens/storedHeaders";
