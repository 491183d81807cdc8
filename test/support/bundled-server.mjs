// Vitest reaches each imported name through a getter, which halves the speed of the server's code in property tests.
// So, except in watch mode, esbuild turns the server into plain modules that Node loads by itself.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { embed } from "../../scripts/embed.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SERVER = join(ROOT, "server");
/** What is embedded as text, and the programs that start as they are loaded. */
const LEFT_OUT = /^(?:codegen\/runtime\/(?!index)|cli\/(?:loader|main)\.ts|platform\/run-config-child\.ts)/;

export const BUNDLED = /\/\.cache\/server-\w+\//;

const MODULES = readdirSync(SERVER, { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".ts") && !LEFT_OUT.test(name));

/** Libraries stay outside, so that tests share them. Node needs a file's ending, and cannot load the language service. */
const libraries = {
  name: "libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
      if (kind === "entry-point" || path.startsWith("graphql-language-service/")) return undefined;
      return { path: path.startsWith("graphql/") ? `${path}.js` : path, external: true };
    });
  },
};

/** Runs once for the suite. */
export default async function setup({ vitest }) {
  if (vitest.config.watch) return undefined;
  mkdirSync(join(ROOT, ".cache"), { recursive: true });
  const outdir = mkdtempSync(join(ROOT, ".cache/server-"));
  await build({
    ...{ absWorkingDir: ROOT, entryPoints: MODULES.map((name) => join(SERVER, name)), outbase: SERVER, outdir },
    ...{ bundle: true, splitting: true, format: "esm", platform: "node", outExtension: { ".js": ".mjs" } },
    ...{ target: "node20", sourcemap: "inline", sourcesContent: false, plugins: [embed, libraries] },
  });
  process.env.GQLENS_TEST_SERVER = outdir;
  return () => rmSync(outdir, { recursive: true, force: true });
}

/** For Vitest: sends imports of the server to what `setup` built. */
export const bundledServer = {
  name: "bundled-server",
  enforce: "pre",
  resolveId(specifier, importer) {
    const folder = process.env.GQLENS_TEST_SERVER;
    if (!folder || !importer || !specifier.startsWith(".")) return undefined;
    const stem = relative(SERVER, resolve(dirname(importer), specifier)).replaceAll("\\", "/");
    const name = [stem, `${stem}.ts`, `${stem}/index.ts`].find((each) => MODULES.includes(each));
    return name && join(folder, name.replace(/\.ts$/, ".mjs")).replaceAll("\\", "/");
  },
};
