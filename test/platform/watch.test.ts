import fs, { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { createWatcher } from "../../server/platform/watch";
import { spyOnBuiltin } from "../support/builtins";
import { recordingLog, scratch } from "./rig";

function watching(...folders) {
  const [batches, log] = [[], recordingLog()];
  const watcher = createWatcher((paths) => batches.push(paths), log);
  onTestFinished(() => watcher.close());
  watcher.setFolders(folders);
  const sees = async (path) => {
    await expect.poll(() => batches.flat(), { timeout: 20_000 }).toContain(path);
    return batches.splice(0);
  };
  const seesWrite = (path) => {
    writeFileSync(path, "x");
    return sees(path);
  };
  return { watcher, log, sees, seesWrite };
}

test("many changes come in few batches", async () => {
  const root = scratch();
  const { seesWrite } = watching(root);
  const paths = Array.from({ length: 200 }, (_, index) => `${root}/é ${index}.ts`);
  for (const path of paths) writeFileSync(path, "");
  const batches = await seesWrite(`${root}/last`);
  expect(batches.flat()).toEqual(expect.arrayContaining(paths));
  expect(batches.length).toBeLessThan(20);
});

test("only the current folders are watched, and not their subfolders", async () => {
  const [old, root] = [scratch(), scratch()];
  mkdirSync(`${root}/sub`);
  const { watcher, seesWrite } = watching(old);
  watcher.setFolders([`${root}/`]);
  writeFileSync(`${old}/hidden`, "");
  writeFileSync(`${root}/sub/hidden`, "");
  expect((await seesWrite(`${root}/seen`)).join()).not.toContain("hidden");
});

test.each(["at once", "later"])("a folder that is deleted and recreated %s is still watched", async (when) => {
  const folder = `${scratch()}/src`;
  mkdirSync(folder);
  const { log, sees, seesWrite } = watching(folder);
  rmSync(folder, { recursive: true });
  if (when === "later") await sees(folder);
  mkdirSync(folder);
  await sees(folder);
  await seesWrite(`${folder}/a.ts`);
  expect(log.lines.warn).toEqual([]);
});

test("a tree that is swapped for another is watched throughout", async () => {
  const root = scratch();
  mkdirSync(`${root}/src/deep`, { recursive: true });
  const { sees, seesWrite } = watching(root, `${root}/src`, `${root}/src/deep`);
  renameSync(`${root}/src`, `${root}/old`);
  mkdirSync(`${root}/src/deep`, { recursive: true });
  await sees(`${root}/src/deep`);
  await seesWrite(`${root}/src/deep/a.ts`);
});

test("running out of watchers is one warning, and watching resumes when some are free", async () => {
  const exhausted = () => {
    throw Object.assign(new Error("No space"), { code: "ENOSPC" });
  };
  spyOnBuiltin(fs, "watch").mockImplementationOnce(exhausted).mockImplementationOnce(exhausted);
  const [first, second] = [scratch(), scratch()];
  const { log, sees, seesWrite } = watching(first, second);
  await sees(second);
  await seesWrite(`${first}/a.ts`);
  expect(log.lines.warn).toEqual([expect.stringContaining("run out of file watchers")]);
});
