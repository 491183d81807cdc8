import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { embed } from "./embed.mjs";

/** Large libraries that import none of our code, and that many runs never need. Each gets a file in dist/lib/. */
const LIBRARIES = [
  "vscode-languageserver/node",
  "yaml",
  "smol-toml",
  "@babel/parser",
  "sucrase",
  "prettier/standalone",
  "prettier/plugins/graphql",
  "prettier/doc",
  "vscode-json-languageservice",
  "ws",
];

const COMMON = {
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
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  write: false,
  metafile: true,
  logLevel: "warning",
};

const fileOf = (library) => `lib/${library.replace("@", "").replaceAll("/", "-")}.js`;

/** Makes the program `require` each of `LIBRARIES` from its own file. */
const separateLibraries = {
  name: "separate-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => {
      const name = path === "vscode-languageserver" ? "vscode-languageserver/node" : path;
      return LIBRARIES.includes(name) ? { path: `./${fileOf(name)}`, external: true } : undefined;
    });
  },
};

/**
 * The text of each file by its path under `folder`, and every source file that went into them. With `development`, our
 * own code is not minified and has source maps.
 */
export async function bundle(folder, { development }) {
  const inputs = [];
  const one = async (name, options) => {
    const { outputFiles, metafile } = await build({ ...COMMON, outfile: join(folder, name), ...options });
    inputs.push(...Object.keys(metafile.inputs));
    return outputFiles.map(({ path, text }) => [relative(folder, path), text]);
  };
  const library = (name) =>
    one(fileOf(name), {
      stdin: { contents: `module.exports = require("${name}")`, resolveDir: COMMON.absWorkingDir },
      minifyIdentifiers: true,
    });
  // Our own names are never minified, so that the stack traces in the log can be read.
  const own = (name, entry, options) =>
    one(name, {
      entryPoints: [entry],
      ...(development && { sourcemap: true, sourcesContent: false, minifyWhitespace: false, minifySyntax: false }),
      ...options,
    });
  const outputs = await Promise.all([
    ...LIBRARIES.map(library),
    own("main.js", "server/cli/main.ts", { plugins: [embed, separateLibraries] }),
    own("cli.js", "server/cli/loader.ts", {
      banner: { js: "#!/usr/bin/env node" },
      define: { BUNDLES: JSON.stringify(["main.js", ...LIBRARIES.map(fileOf)].map((name) => `./${name}`)) },
    }),
    own("sieve.js", "server/platform/sieve/thread.ts"),
    own("extension.js", "client/extension.ts", { external: ["vscode"] }),
  ]);
  return { files: Object.fromEntries(outputs.flat()), inputs };
}
