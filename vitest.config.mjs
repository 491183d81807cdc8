import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { embedInTests } from "./scripts/embed.mjs";
import { BUNDLED, bundledServer } from "./test/support/bundled-server.mjs";

// graphql ships as both CommonJS and ESM; two copies would fail each other's instanceof checks.
const resolve = {
  alias: [
    { find: /^graphql$/, replacement: "graphql/index.js" },
    { find: /^graphql(\/\w+\/\w+)$/, replacement: "graphql$1.js" },
  ],
};
const shared = { resolve, plugins: [embedInTests] };
const rigged = { testTimeout: 180_000, hookTimeout: 600_000, fileParallelism: false };

/** Without the times of an earlier run, Vitest starts with the largest files. These are small, and take the longest. */
const LONG = /(?:differential|sharing|cold-start|fuzz|property|injections|github|fresh|dead-ends)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((one, other) => isLong(other) - isLong(one));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        resolve,
        plugins: [embedInTests, bundledServer],
        test: {
          name: "core",
          include: ["test/**/*.test.ts"],
          exclude: ["test/editor/**", "test/julia/**", "test/neovim/**", "test/windows/**"],
          // The default spares one core. One worker more than there are cores uses the time that others spend waiting.
          maxWorkers: availableParallelism() + 1,
          // Files share a worker's modules, so the server is loaded, and optimized by V8, once.
          isolate: false,
          globalSetup: ["test/support/shared-cache.ts", "test/support/bundled-server.mjs"],
          setupFiles: "test/support/setup.ts",
          // Each file runs other code, and briefly: collecting garbage often, and inlining, cost more than they save.
          execArgv: ["--no-turbo-inlining", "--min-semi-space-size=32", "--max-semi-space-size=32"],
          // Otherwise each use of a name from graphql goes through a proxy.
          deps: { interopDefault: false },
          // Node itself runs the server, and the code that tests generate.
          server: { deps: { external: [BUNDLED, /\/gqlens-codegen-/] } },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      { ...shared, test: { name: "editor", include: ["test/editor/**/*.test.ts"], ...rigged } },
      {
        ...shared,
        test: {
          name: "windows",
          include: ["test/windows/**/*.test.ts"],
          globalSetup: "test/windows/setup.ts",
          ...rigged,
        },
      },
      { ...shared, test: { name: "neovim", include: ["test/neovim/**/*.test.ts"], ...rigged } },
      {
        ...shared,
        test: { name: "julia", include: ["test/julia/**/*.test.ts"], globalSetup: "test/julia/setup.ts", ...rigged },
      },
    ],
  },
});
