/**
 * base/ holds what every layer needs: errors, paths, limits, spans, lossless JSON, and here, the interfaces through
 * which the outside world is reached. It imports no other layer, and knows nothing of GraphQL documents.
 */
import type { Endpoint } from "./endpoint";
import { UserError } from "./errors";

/** All that the lower layers may know of the outside world. `platform/` implements it. */
export interface Platform {
  disk: Disk;
  log: Log;
  env: Readonly<Record<string, string | undefined>>;
  /** The endpoint's schema as SDL. Rejects with a `UserError`. */
  introspect(endpoint: Endpoint): Promise<string>;
  /** One payload, or for a subscription "connected" and then one for each event. Fails with a `UserError`. */
  send(endpoint: Endpoint, operation: OperationRequest): AsyncIterable<Delivery>;
  schemaCache: SchemaCache;
  /** Runs a JavaScript or TypeScript configuration file and returns its export. Never called when untrusted. */
  runConfig(path: string, env: Readonly<Record<string, string | undefined>>): Promise<unknown>;
}

export interface OperationRequest {
  /** JSON. */
  body: string;
  isSubscription: boolean;
  /** Whether the endpoint's `retries` apply. */
  isRepeatable: boolean;
  /** Whether the answer may come in parts. */
  isIncremental: boolean;
  /** An abort closes the connection and throws. */
  signal: AbortSignal;
}

export type Delivery =
  Payload | { type: "connected"; protocol: "graphql-transport-ws" | "graphql-ws" | "sse"; label: string };

export interface Payload {
  type: "payload";
  /** JSON texts with every digit, not redacted. There are several where `@defer` split the response. */
  parts: string[];
  status?: number;
  /** Hides every secret. */
  redact(text: string): string;
  /** Hides credentials only. */
  redactData(text: string): string;
}

export type EntryKind = "file" | "folder";

export interface FolderEntry {
  name: string;
  /** For a symbolic link, the kind of its target. */
  kind: EntryKind;
  isLink: boolean;
}

export class TooLargeError extends UserError {}

/** Synchronous, because many small reads are several times faster so, and imports are followed on demand. */
export interface Disk {
  /**
   * The decoded text without a byte-order mark, or undefined where there is no such file.
   * Throws a `UserError` when the file is unreadable, and a `TooLargeError` when it is larger than `maxBytes`.
   */
  readText(path: string, maxBytes?: number): string | undefined;
  /** As `readText`, with no decoding and no limit. */
  readBytes(path: string): Buffer | undefined;
  /** Where in a file's text the first U+FFFD stands that replaces bytes which could not be decoded. */
  firstBadCharacter(path: string): number | undefined;
  /** Sorted by name. Empty where there is no such folder, or it may not be read; `onDenied` then gets the reason. */
  list(folder: string, onDenied?: (reason: string) => void): FolderEntry[];
  kindOf(path: string): EntryKind | undefined;
  /** Whether it is certain that no file is there. False behind a folder that may not be read, or a link that leads nowhere. */
  isGone(path: string): boolean;
  /** The path with symbolic links resolved; the path itself where it does not exist. */
  realPath(path: string): string;
  /** The path in the case that the disk has, as far as it exists. Links are not resolved. Where case counts, the path itself. */
  spelling(path: string): string;
  /** Whether names in this folder, or the nearest above it that has any, are found in any case. */
  ignoresCase(folder: string): boolean;
  /** Atomic; creates missing folders. */
  writeText(path: string, text: string): void;
  remove(path: string): void;
}

export interface Log {
  /** Shown with `--verbose`, and always in the editor's log. */
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

export interface CachedSchema {
  sdl: string;
  /** Milliseconds since the epoch. */
  fetchedAt: number;
}

export interface SchemaCache {
  read(endpoint: Endpoint): CachedSchema | undefined;
  write(endpoint: Endpoint, schema: CachedSchema): void;
}

/**
 * For the file at this place in a list: undefined if the index must read it, and otherwise the number of documents that
 * it holds, which are copies. It is asked in the list's order.
 */
export type Sieve = (index: number) => number | undefined;
