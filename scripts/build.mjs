import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle } from "./bundle.mjs";
import { noticesFor } from "./notices.mjs";

const dist = fileURLToPath(new URL("../dist", import.meta.url));
const { files, inputs } = await bundle();
mkdirSync(dist, { recursive: true });

// Renamed into place, so that a server starting meanwhile never reads half a file.
for (const [name, text] of Object.entries({ ...files, "THIRD-PARTY-NOTICES.txt": noticesFor(inputs) })) {
  const temporary = join(dist, `${name}.${process.pid}.tmp`);
  writeFileSync(temporary, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(temporary, join(dist, name));
}
