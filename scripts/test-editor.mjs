// Runs the editor suite. A busy machine can make the editor itself lose a key or its focus, so a file that fails runs
// once more, and is named. It runs whole and in a new editor, because its tests build on what the earlier ones left.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { parseCLI, startVitest } from "vitest/node";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Sets the exit status, and returns the file of each failure, or undefined where Vitest names none. */
async function run(args) {
  process.exitCode = 0;
  const { filter, options } = parseCLI(["vitest", "run", "--project=editor", ...args]);
  const { state } = await startVitest("test", filter, { ...options, root });
  const failed = state.getTestModules().flatMap((file) => (file.ok() ? [] : file.moduleId));
  return [...failed, ...state.getUnhandledErrors().map((error) => error.VITEST_TEST_PATH)];
}

const failures = await run(process.argv.slice(2));
if (failures.length > 0 && failures.every(Boolean)) {
  const files = [...new Set(failures.map((path) => relative(root, path)))];
  await run(files);
  console.error(`Failed at first, and ${process.exitCode ? "failed" : "passed"} in a new editor: ${files.join(", ")}`);
}
