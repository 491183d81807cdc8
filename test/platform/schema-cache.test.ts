import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findCacheDir } from "../../server/platform/cache-dir";
import { createSchemaCache } from "../../server/platform/schema-cache";
import { endpointAt, recordingLog, scratch } from "./rig";

const ENDPOINT = endpointAt("https://shop.test/graphql?key=sesame", { headers: { Authorization: "Bearer sesame" } });
const SCHEMA = { sdl: "type Query { a: Int }", fetchedAt: 1234 };

function filledCache() {
  const [root, log] = [scratch(), recordingLog()];
  const cache = createSchemaCache(root, log);
  cache.write(ENDPOINT, SCHEMA);
  const folder = `${root}/schemas-v1`;
  return { root, folder, log, cache, path: `${folder}/${readdirSync(folder)[0]}` };
}

test("an entry outlives the process, belongs to its address and headers, and shows neither", () => {
  const { root, log, path } = filledCache();
  const cache = createSchemaCache(root, log);
  expect(cache.read({ ...ENDPOINT, headers: { authorization: "Bearer sesame" } })).toEqual(SCHEMA);
  expect(cache.read({ ...ENDPOINT, headers: { Authorization: "Bearer other" } })).toBeUndefined();
  expect(cache.read({ ...ENDPOINT, url: "https://shop.test/v2" })).toBeUndefined();
  expect(path + readFileSync(path, "utf8")).not.toMatch(/sesame|shop\.test/);
  expect(log.lines.warn).toEqual([]);
});

test.each([
  ["cut short", (text) => text.slice(0, -5)],
  ["empty", () => ""],
  ["null", () => "null"],
  ["altered", (text) => text.replace("Int", "ID")],
  ["of another format", (text) => text.replace('"format":1', '"format":2')],
])("an entry that is %s is ignored and rebuilt", (_, spoil) => {
  const { cache, log, path } = filledCache();
  writeFileSync(path, spoil(readFileSync(path, "utf8")));
  expect(cache.read(ENDPOINT)).toBeUndefined();
  expect(log.lines.warn).toEqual([expect.stringContaining("damaged")]);
  cache.write(ENDPOINT, SCHEMA);
  expect(cache.read(ENDPOINT)).toEqual(SCHEMA);
});

test("a cache that cannot be written is a warning", () => {
  const { log, path } = filledCache();
  const cache = createSchemaCache(path, log);
  cache.write(ENDPOINT, SCHEMA);
  expect(cache.read(ENDPOINT)).toBeUndefined();
  expect(log.lines.warn).toEqual([expect.stringContaining("Set GQLENS_CACHE_DIR")]);
});

test("the cache is bounded, and removes only its own files", () => {
  const { cache, folder } = filledCache();
  writeFileSync(`${folder}/notes.json`, "");
  for (let index = 0; index < 55; index++) cache.write(endpointAt(`https://shop.test/${index}`), SCHEMA);
  expect(readdirSync(folder)).toHaveLength(51);
  expect(readdirSync(folder)).toContain("notes.json");
});

test.each([
  [{}, "linux", "/home/a", "/home/a/.cache/gqlens"],
  [{ XDG_CACHE_HOME: "/x" }, "linux", "/home/a", "/x/gqlens"],
  [{ XDG_CACHE_HOME: "relative" }, "linux", "/home/a", "/home/a/.cache/gqlens"],
  [{}, "darwin", "/Users/a", "/Users/a/Library/Caches/gqlens"],
  [{ LOCALAPPDATA: "D:\\Local" }, "win32", "C:\\Users\\a", "d:/Local/gqlens/Cache"],
  [{}, "win32", "C:\\Users\\a", "c:/Users/a/AppData/Local/gqlens/Cache"],
  [{ GQLENS_CACHE_DIR: "/mine/" }, "darwin", "/Users/a", "/mine"],
])("the cache folder with %j on %s", (env, os, home, folder) => {
  expect(findCacheDir(env, os, home)).toBe(folder);
});
