import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const common = {
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // ES modules first: they tree-shake, and every importer then shares one copy of graphql.
  mainFields: ["module", "main"],
  resolveExtensions: [".ts", ".mjs", ".js", ".json"],
  alias: { "@vscode/l10n": "./scripts/untranslated.mjs" },
  define: { "process.env.NODE_ENV": '"production"', "globalThis.process.env.NODE_ENV": '"production"' },
  minifyWhitespace: true,
  minifySyntax: true,
  outdir: "dist",
  write: false,
  logLevel: "warning",
};

const results = await Promise.all([
  build({ ...common, entryPoints: { cli: "server/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
  build({ ...common, entryPoints: { extension: "client/extension.ts" }, external: ["vscode"] }),
]);

// Renamed into place, so that a server starting meanwhile never reads half a file.
for (const file of results.flatMap((result) => result.outputFiles)) {
  const temporary = `${file.path}.${process.pid}.tmp`;
  mkdirSync(dirname(file.path), { recursive: true });
  writeFileSync(temporary, file.contents, { mode: 0o755 });
  renameSync(temporary, file.path);
}
