import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Script } from "node:vm";

const DIGEST_BYTES = 20;

/** Compiles scripts, with the bytecode of an earlier run where there is some. If it fails, a run is only slower. */
export class CodeCache {
  private readonly unsaved: { script: Script; path: string; hash: string }[] = [];

  /** Each `command` of gqlens runs different functions, so each has its own entries. */
  constructor(
    private readonly folder: string,
    private readonly command: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** A script whose value is the CommonJS file as a function of `module`, `exports`, `require` and `__dirname`. */
  compile(filename: string, source: Buffer): Script {
    const name = [process.versions.v8, process.arch, this.command, basename(filename, ".js")].join("-");
    const path = `${this.folder}/${name.replace(/[^\w.-]/g, "_")}.bin`;
    // The file's name counts too, because bytecode records it for stack traces and debuggers.
    const hash = createHash("sha1").update(filename).update(source).digest("hex");
    const cachedData = this.read(path, hash);
    // The wrapper adds no line before the source, so that line numbers stay true.
    const script = new Script(`(function(module,exports,require,__dirname){${source.toString()}\n})`, {
      filename,
      cachedData,
    });
    if (!cachedData || script.cachedDataRejected) this.unsaved.push({ script, path, hash });
    return script;
  }

  /** Best called late, when the functions that are used have been compiled. */
  save(): void {
    for (const { script, path, hash } of this.unsaved.splice(0)) {
      const temporary = `${path}.${process.pid}.tmp`;
      try {
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
        const data = script.createCachedData();
        try {
          writeFileSync(temporary, Buffer.concat([digest(hash, data), data]));
          renameSync(temporary, path);
        } finally {
          rmSync(temporary, { force: true });
        }
      } catch (error) {
        this.onFailure(error);
      }
    }
  }

  /** We check a digest, because V8 accepts damaged bytecode, and that of any other source of the same length. */
  private read(path: string, hash: string): Buffer | undefined {
    try {
      const entry = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
      const data = entry.subarray(DIGEST_BYTES);
      return digest(hash, data).equals(entry.subarray(0, DIGEST_BYTES)) ? data : undefined;
    } catch (error) {
      this.onFailure(error);
      return undefined;
    }
  }
}

function digest(hash: string, data: Buffer): Buffer {
  return createHash("sha1").update(hash).update(data).digest();
}
