import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** A temporary folder to open: a copy of `example` (a folder under examples/), if given, with `files` on top. */
export class Workspace {
  readonly root: string;

  constructor({ example = "", files = {} as Record<string, string> }) {
    this.root = join(realpathSync(mkdtempSync(join(tmpdir(), "gqlens-workspace-"))), example || "project");
    mkdirSync(this.root);
    if (example) cpSync(join(ROOT, "examples", example), this.root, { recursive: true, filter: isSource });
    for (const [file, text] of Object.entries(files)) this.write(file, text);
  }

  path(file: string) {
    return join(this.root, file);
  }

  /** Undefined while the file does not exist. */
  read(file: string) {
    return existsSync(this.path(file)) ? readFileSync(this.path(file), "utf8") : undefined;
  }

  write(file: string, text: string) {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), text);
  }

  remove() {
    rmSync(dirname(this.root), { recursive: true, force: true });
  }
}

function isSource(path: string) {
  return !/\.decoders\.|gqlens-runtime\./.test(path);
}
