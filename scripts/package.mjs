// Packs what `npm run build` left in dist/ as gqlens.vsix.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";

const MAX_BYTES = 1_500_000;
// The README is written for the repository: its links and build commands mean nothing in an installed extension.
const readmePath = "media/extension-page.md";
const cwd = fileURLToPath(new URL("..", import.meta.url));
const packagePath = join(cwd, "gqlens.vsix");

if (!existsSync(join(cwd, "dist/cli.js"))) throw new Error("There is nothing to pack. Run `npm run build` first.");
if (existsSync(join(cwd, "dist/cli.js.map")))
  throw new Error("dist/ holds a development build. Run `npm run build` first.");

// VS Code passes over a missing grammar or schema in silence.
const packed = await listFiles({ cwd, readmePath, packageManager: PackageManager.None });
const named = readFileSync(join(cwd, "package.json"), "utf8").match(/(?<=")\.\/[^"]+/g);
const missing = [...new Set(named)].map(posix.normalize).filter((path) => !packed.includes(path));
if (missing.length > 0) throw new Error(`package.json names files that would not be packed: ${missing.join(", ")}`);

await createVSIX({
  cwd,
  packagePath,
  readmePath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

const { size } = statSync(packagePath);
if (size > MAX_BYTES) throw new Error(`gqlens.vsix is ${size} bytes; the limit is ${MAX_BYTES}.`);
