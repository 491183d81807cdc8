import { afterEach, expect } from "vitest";
import type { Editor } from "./editor";

export type { Editor } from "./editor";
export { launchEditor } from "./launch";
export { Workspace } from "./workspace";

/** `expect`, repeated until it holds. The limit only ends a test that has already failed. */
export function eventually<T>(read: () => T | Promise<T>) {
  return expect.poll(read, { timeout: 30_000, interval: 100 });
}

/** After each test: keeps a screenshot, prints the log if the test failed, and resets the editor. */
export function tidyAfterEach(current: () => Editor) {
  afterEach(async ({ task }) => {
    const editor = current();
    await editor.screenshot(task.name);
    if (task.result?.state === "fail") console.error(`The gqlens log:\n${editor.log()}`);
    await editor.reset();
  });
}
