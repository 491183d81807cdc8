import * as fs from "node:fs";
import { expect, test } from "vitest";
import { UserError } from "../../server/base/errors";
import { nodeDisk } from "../../server/platform/disk";
import { scratch } from "./rig";

const TEXT = '"Café 🚲 書"\r\ntype Query { a: Int }\r\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);

test.each([
  ["UTF-8", Buffer.from(TEXT), TEXT],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`), TEXT],
  ["UTF-16 LE with a mark", utf16(`\uFEFF${TEXT}`), TEXT],
  ["UTF-16 BE with a mark", utf16(`\uFEFF${TEXT}`).swap16(), TEXT],
  ["UTF-32 LE with a mark", utf32(`\uFEFF${TEXT}`), TEXT],
  ["UTF-32 BE with a mark", utf32(`\uFEFF${TEXT}`).swap32(), TEXT],
  ["UTF-16 LE", utf16(TEXT), TEXT],
  ["UTF-16 BE", utf16(TEXT).swap16(), TEXT],
  ["UTF-16 BE cut mid-character", utf16("\uFEFFab").swap16().subarray(0, 5), "a"],
  ["UTF-8 with a stray NUL", Buffer.from("const a = '\0';"), "const a = '\0';"],
  ["invalid UTF-8", Buffer.of(0x61, 0xe9, 0x62), "a\uFFFDb"],
  ["an empty file", Buffer.of(), ""],
])("reads %s", (_, bytes, text) => {
  const path = `${scratch()}/a`;
  fs.writeFileSync(path, bytes);
  expect(nodeDisk.readText(path)).toBe(text);
});

test.each([
  [Buffer.from("a\uFFFD"), undefined],
  [utf16("\uFEFFa\uFFFD"), undefined],
  [Buffer.of(0xe9, 0x61), 0],
  [Buffer.concat([Buffer.from("\uFEFF🚲\uFFFDé"), Buffer.of(0xef, 0xbf)]), 4],
])("finds the first character that could not be decoded (%#)", (bytes, offset) => {
  const path = `${scratch()}/a`;
  fs.writeFileSync(path, bytes);
  expect(nodeDisk.firstBadCharacter(path)).toBe(offset);
});

test("what is not there is no error", () => {
  const root = scratch();
  fs.writeFileSync(`${root}/file`, "");
  for (const path of [`${root}/none`, `${root}/file/below`]) {
    expect([nodeDisk.readText(path), nodeDisk.kindOf(path)]).toEqual([undefined, undefined]);
    expect([nodeDisk.list(path), nodeDisk.realPath(path)]).toEqual([[], path]);
    nodeDisk.remove(path);
  }
  expect(nodeDisk.readText(root)).toBeUndefined();
});

test("a file past the limit is refused, and the limit named", () => {
  const path = `${scratch()}/big`;
  fs.writeFileSync(path, Buffer.alloc(2 ** 20 + 1, "a"));
  expect(() => nodeDisk.readText(path, 2 ** 20)).toThrow(/big is larger than the limit of 1 MB/);
  expect(nodeDisk.readText(path, 2 ** 20 + 1)).toHaveLength(2 ** 20 + 1);
});

test("lists in order, with the kinds of link targets and without broken links", () => {
  const root = scratch();
  nodeDisk.writeText(`${root}/b [id] é/x`, "");
  nodeDisk.writeText(`${root}/Z`, "");
  fs.symlinkSync(`${root}/b [id] é`, `${root}/a`, "junction");
  fs.symlinkSync(`${root}/none`, `${root}/broken`, "junction");
  expect(nodeDisk.list(root)).toEqual([
    { name: "Z", kind: "file", isLink: false },
    { name: "a", kind: "folder", isLink: true },
    { name: "b [id] é", kind: "folder", isLink: false },
  ]);
  expect(nodeDisk.realPath(`${root}/a/x`)).toBe(`${root}/b [id] é/x`);
});

test("writing keeps a link and the file's mode", () => {
  const root = scratch();
  fs.writeFileSync(`${root}/real`, "old", { mode: 0o600 });
  const { mode } = fs.statSync(`${root}/real`);
  fs.symlinkSync(`${root}/real`, `${root}/link`);
  nodeDisk.writeText(`${root}/link`, "new");
  expect([nodeDisk.readText(`${root}/real`), fs.statSync(`${root}/real`).mode]).toEqual(["new", mode]);
  expect(fs.readdirSync(root)).toEqual(["link", "real"]);
});

test("a failed write or removal loses nothing and leaves nothing behind", () => {
  const root = scratch();
  nodeDisk.writeText(`${root}/folder/file`, "kept");
  expect(() => nodeDisk.writeText(`${root}/folder`, "x")).toThrow(UserError);
  expect(() => nodeDisk.writeText(`${root}/folder/file/x`, "x")).toThrow(/part of its path is a file/);
  expect(() => nodeDisk.remove(`${root}/folder`)).toThrow(UserError);
  expect([fs.readdirSync(root), nodeDisk.readText(`${root}/folder/file`)]).toEqual([["folder"], "kept"]);
});
