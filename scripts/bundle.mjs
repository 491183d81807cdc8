import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { embed } from "./embed.mjs";

/** Libraries that share nothing with our code, and that many runs never need. Each is compiled when first required. */
const PARTS = [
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
  outdir: "dist",
  write: false,
  metafile: true,
  logLevel: "warning",
};

const leaveParts = {
  name: "leave-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => {
      const name = path === "vscode-languageserver" ? "vscode-languageserver/node" : path;
      return PARTS.includes(name) ? { path: name, external: true } : undefined;
    });
  },
};

/** The files of dist/ by name, and every source file that went into them. */
export async function bundle() {
  const inputs = [];
  const one = async (options) => {
    const { outputFiles, metafile } = await build({ ...COMMON, ...options });
    inputs.push(...Object.keys(metafile.inputs));
    return outputFiles[0].text;
  };
  // Our own names are kept, for the stacks in the log.
  const library = (name) =>
    one({
      stdin: { contents: `module.exports = require("${name}")`, resolveDir: COMMON.absWorkingDir },
      minifyIdentifiers: true,
    });
  const [extension, main, ...libraries] = await Promise.all([
    one({ entryPoints: ["client/extension.ts"], external: ["vscode"] }),
    one({ entryPoints: ["server/cli/main.ts"], plugins: [embed, leaveParts] }),
    ...PARTS.map(library),
  ]);
  const { payload, table } = pack([["main", main], ...PARTS.map((name, index) => [name, libraries[index]])]);
  const loader = await one({ entryPoints: ["server/cli/loader.ts"], define: { PARTS: JSON.stringify(table) } });
  return { files: { "extension.js": extension, "cli.js": `#!/usr/bin/env node\n${loader}${payload}` }, inputs };
}

/** Writes each part as line comments, and notes where it lies, counted from the end of the file. */
function pack(parts) {
  const table = {};
  let payload = "";
  for (const [name, code] of parts.reverse()) {
    // One wide character would make Node decode the whole file slowly, and some would end a comment.
    const odd = code.search(/[\r\u0080-\uffff]/);
    if (odd >= 0)
      throw new Error(`${name} must be plain ASCII. Escape the last character of: ${code.slice(odd - 40, odd + 1)}`);
    const text = `\n(function(module,exports,require){${code}})`.replaceAll("\n", "\n//");
    payload = text + payload;
    const hash = createHash("sha256").update(code).digest("hex");
    table[name] = { fromEnd: Buffer.byteLength(payload), length: Buffer.byteLength(text), hash };
  }
  return { payload, table };
}
