// Writes the licences of the packages that end up in the bundles to dist/THIRD-PARTY-NOTICES.txt.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: ["server/cli/main.ts", "client/extension.ts"],
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  resolveExtensions: [".ts", ".mjs", ".js", ".json"],
  alias: { "@vscode/l10n": "./scripts/untranslated.mjs" },
  external: ["vscode"],
  outdir: "dist",
  write: false,
  metafile: true,
  logLevel: "error",
});

const folders = Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
const notices = [...new Set([...new Set(folders)].map((folder) => noticeOf(join(root, folder))))].sort();
mkdirSync(join(root, "dist"), { recursive: true });
writeFileSync(
  join(root, "dist/THIRD-PARTY-NOTICES.txt"),
  `${["gqlens includes the following software.", ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`,
);

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) throw new Error(`${name} is bundled but has no licence file to ship with it.`);
  return [`${name} ${version} (${license ?? "see below"})`, ...texts].join("\n\n");
}
