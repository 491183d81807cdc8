import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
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

export default defineConfig({
  test: {
    projects: [
      {
        resolve,
        plugins: [embedInTests, bundledServer],
        test: {
          name: "core",
          include: ["test/**/*.test.ts"],
          exclude: ["test/editor/**", "test/julia/**", "test/neovim/**", "test/windows/**"],
          // The default spares one core, which on a machine with two doubles the time.
          maxWorkers: availableParallelism(),
          // Files share a worker's modules, so the server is loaded, and optimized by V8, once.
          isolate: false,
          globalSetup: ["test/support/shared-cache.ts", "test/support/bundled-server.mjs"],
          setupFiles: "test/support/setup.ts",
          execArgv: ["--min-semi-space-size=32", "--max-semi-space-size=32"],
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
