import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs once for the suite: makes the folder in which the commands that tests start share their bytecode. */
export default function setup() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "gqlens-caches-")));
  mkdirSync(join(folder, "code-v1"));
  process.env.GQLENS_TEST_CACHES = folder;
  // Node reads these certificates at every start, and tests talk only to their own servers.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
