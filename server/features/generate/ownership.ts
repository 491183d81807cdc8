import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { readHeader } from "../../codegen/header";

/** What is at an output's path. `obstacle` is why it may be neither replaced nor removed. */
export type Occupant = { text?: string; obstacle?: undefined } | { text?: undefined; obstacle: string };

/** Generated files can be many times the size of their sources. */
const MAX_BYTES = 256 * 1024 * 1024;

export function occupantOf(disk: Disk, path: string): Occupant {
  const name = baseName(path);
  const remedy = "Move it away, or set extensions.gqlens.outDir.";
  if (disk.kindOf(path) === "folder") return { obstacle: `"${name}" is a folder. ${remedy}` };
  let text: string | undefined;
  try {
    text = disk.readText(path, MAX_BYTES);
  } catch (error) {
    if (error instanceof UserError) return { obstacle: error.message };
    throw error;
  }
  if (text === undefined) return {};
  const header = readHeader(text);
  if (!header) return { obstacle: `"${name}" exists and gqlens did not write it, so it is left alone. ${remedy}` };
  if (header.isNewer)
    return { obstacle: `A later version of gqlens wrote "${name}". Update gqlens, or delete the file.` };
  return { text };
}
