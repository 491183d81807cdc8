// Runs the editor suite. A busy machine can make the editor itself lose a key or its focus, so a file that fails runs
// once more, and is named. It runs whole and in a new editor, because its tests build on what the earlier ones left.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const cwd = fileURLToPath(new URL("..", import.meta.url));
const vitest = join(cwd, "node_modules/vitest/vitest.mjs");

function run(args) {
  return spawnSync(process.execPath, [vitest, "run", "--project=editor", ...args], { cwd, stdio: "inherit" }).status;
}

const folder = mkdtempSync(join(tmpdir(), "gqlens-report-"));
try {
  const report = join(folder, "report.json");
  let status = run(["--reporter=default", "--reporter=json", `--outputFile=${report}`, ...process.argv.slice(2)]);
  const failed = JSON.parse(readFileSync(report, "utf8"))
    .testResults.filter((file) => file.status === "failed")
    .map((file) => relative(cwd, file.name));
  if (failed.length > 0) {
    status = run(failed);
    console.error(`Failed at first, and ${status === 0 ? "passed" : "failed"} in a new editor: ${failed.join(", ")}`);
  }
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
