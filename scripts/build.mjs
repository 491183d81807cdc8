// Bundles the extension and the command into dist/, or into the folder given as `--out`. `--dev` adds source maps.
// The scripts in this folder build, pack and demonstrate gqlens. The product never imports them.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bundle } from "./bundle.mjs";
import { noticesFor } from "./notices.mjs";

const { values } = parseArgs({ options: { dev: { type: "boolean" }, out: { type: "string" } } });
const folder = resolve(values.out ?? fileURLToPath(new URL("../dist", import.meta.url)));
const { files, inputs } = await bundle(folder, { development: values.dev });

for (const [name, text] of Object.entries({ ...files, "THIRD-PARTY-NOTICES.txt": noticesFor(inputs) })) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  // Renamed into place, so that a server starting meanwhile never reads half a file.
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, path);
  // A map left by an earlier development build no longer fits the file.
  if (!values.dev) rmSync(`${path}.map`, { force: true });
}
