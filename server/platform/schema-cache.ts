import { createHash } from "node:crypto";
import { mkdirSync, statSync } from "node:fs";
import type { Endpoint } from "../base/endpoint";
import { messageOf } from "../base/errors";
import { LIMITS } from "../base/limits";
import { childPath, normalizePath } from "../base/paths";
import type { CachedSchema, Log, SchemaCache } from "../base/platform";
import { nodeDisk } from "./disk";

const FORMAT = 1;
const ENTRY_NAME = /^[\da-f]{64}\.json$/;
/** Each new token makes a new entry, so the oldest have to go. */
const MAX_ENTRIES = 50;

/** gqlens works without the cache, so a failure to read or write it is only a warning. */
export function createSchemaCache(cacheDir: string, log: Log): SchemaCache {
  const folder = childPath(normalizePath(cacheDir), `schemas-v${FORMAT}`);
  const pathOf = (endpoint: Endpoint): string => childPath(folder, `${keyOf(endpoint)}.json`);
  return {
    read(endpoint: Endpoint): CachedSchema | undefined {
      try {
        const text = nodeDisk.readText(pathOf(endpoint), 2 * LIMITS.schemaBytes);
        return text === undefined ? undefined : parseEntry(text);
      } catch (error) {
        const cause = error instanceof SyntaxError ? "It is damaged." : messageOf(error);
        log.warn(`The cached schema of ${endpoint.label} is ignored until it is fetched again. ${cause}`);
        return undefined;
      }
    },
    write(endpoint: Endpoint, { sdl, fetchedAt }: CachedSchema): void {
      try {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        nodeDisk.writeText(pathOf(endpoint), JSON.stringify({ format: FORMAT, fetchedAt, sha256: sha256(sdl), sdl }));
        removeOldest(folder);
      } catch (error) {
        log.warn(
          `The schema of ${endpoint.label} could not be cached (${messageOf(error)}). ` +
            "Set GQLENS_CACHE_DIR to a folder that can be written.",
        );
      }
    },
  };
}

/** Headers are part of the key, because many servers choose the schema by token, role or tenant. */
function keyOf({ url, headers }: Endpoint): string {
  const lines = Object.entries(headers).map(([name, value]) => `${name.toLowerCase()}:${value}`);
  return sha256(JSON.stringify([url, lines.sort()]));
}

function parseEntry(text: string): CachedSchema {
  const { format, fetchedAt, sdl, sha256: checksum }: Record<string, unknown> = JSON.parse(text) ?? {};
  if (format === FORMAT && typeof fetchedAt === "number" && typeof sdl === "string" && checksum === sha256(sdl)) {
    return { sdl, fetchedAt };
  }
  throw new SyntaxError("Not a cache entry.");
}

function removeOldest(folder: string): void {
  const entries = nodeDisk
    .list(folder)
    .filter(({ name }) => ENTRY_NAME.test(name))
    .map(({ name }) => childPath(folder, name))
    .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }));
  for (const { path } of entries.sort((a, b) => b.time - a.time).slice(MAX_ENTRIES)) nodeDisk.remove(path);
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
