import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

const DIGEST_BYTES = 20;

/** Compiles scripts, with the bytecode of an earlier run where there is some. It only ever saves time. */
export class CodeCache {
  private readonly unsaved: { script: Script; path: string; hash: string }[] = [];

  /** Each `purpose` runs other functions, and so has entries of its own. */
  constructor(
    private readonly folder: string,
    private readonly purpose: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  compile(name: string, code: string, hash: string): Script {
    const path = `${this.folder}/${[process.versions.v8, process.arch, this.purpose, name].join("-").replace(/[^\w.-]/g, "_")}.bin`;
    const cachedData = this.read(path, hash);
    const script = new Script(code, { filename: `gqlens:${name}`, cachedData });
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

  /** V8 checks neither that bytecode is whole nor, beyond its length, what source it is for. */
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
