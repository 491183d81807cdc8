// The Windows suite has a disk that really ignores case. Here, one folder is made to, as a mounted drive does on Linux.
import fs, { existsSync, symlinkSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { normalizePath, resolvePath } from "../../server/base/paths";
import { fileSet } from "../../server/config/file-set";
import { nodeDisk } from "../../server/platform/disk";
import { spyOnBuiltin } from "../support/builtins";
import { folder } from "../support/fixture";

beforeEach(() => {
  const exists = fs.existsSync;
  const fold = (name) => name.normalize().toLowerCase();
  const stored = (path) => {
    const [top, below] = path.split("/mounted/");
    if (!below) return path;
    const step = (parent, name) =>
      `${parent}/${(exists(parent) && fs.readdirSync(parent).find((each) => fold(each) === fold(name))) || name}`;
    return below.split("/").reduce(step, `${top}/mounted`);
  };
  spyOnBuiltin(fs, "existsSync").mockImplementation((path) => exists(stored(path)));
});

test("where case is ignored, a path takes the disk's as far as it exists, and keeps its links", () => {
  const { path } = folder({ "mounted/Src/ÉÉ/bad.ts": "", "mounted/cafe\u0301.ts": "" });
  symlinkSync(path("mounted/Src"), path("mounted/Link"), "junction");
  for (const [written, stored] of [
    ["SRC/éé/BAD.ts", "Src/ÉÉ/bad.ts"],
    ["src/New/File.ts", "Src/New/File.ts"],
    ["link/éé", "Link/ÉÉ"],
    ["CAFÉ.ts", "cafe\u0301.ts"],
  ])
    expect(nodeDisk.spelling(path(`mounted/${written}`))).toBe(path(`mounted/${stored}`));
  expect(nodeDisk.ignoresCase(path("mounted/not/yet"))).toBe(true);
});

test("paths and patterns heed case exactly where the disk does", () => {
  const { root, path } = folder({ "src/a/queries/q.ts": "", "Twin.ts": "", "twin.ts": "", "TWIN.TS": "" });
  const isIgnored = existsSync(path("SRC"));
  expect(nodeDisk.ignoresCase(root)).toBe(isIgnored);
  expect(nodeDisk.spelling(path("SRC/a"))).toBe(path(isIgnored ? "src/a" : "SRC/a"));
  expect(nodeDisk.spelling(path("twin.ts"))).toBe(path(isIgnored ? "Twin.ts" : "twin.ts"));
  for (const pattern of ["SRC/**", "src/**/Queries/*.ts"])
    expect(fileSet(root, [pattern], nodeDisk).has(path("src/a/queries/q.ts"))).toBe(isIgnored);
});

test("Windows' other ways to write a path come to the same one", () => {
  expect(normalizePath("\\\\?\\C:\\app\\a.ts")).toBe("c:/app/a.ts");
  expect(normalizePath("\\\\?\\UNC\\host\\share\\a.ts")).toBe("//host/share/a.ts");
  for (const written of ["\\app\\a.ts", "/app/a.ts"]) expect(resolvePath("d:/other", written)).toBe("d:/app/a.ts");
  expect(resolvePath("d:/other", "\\\\host\\share")).toBe("//host/share");
  expect(resolvePath("/other", "/app/a.ts")).toBe("/app/a.ts");
});
