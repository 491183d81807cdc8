import type { SourceFile } from "./model";

/** Which files have each name. */
export class NameIndex {
  private readonly byName = new Map<string, Set<SourceFile>>();
  private readonly byFile = new Map<SourceFile, readonly string[]>();
  private listed?: readonly string[];

  /** The same array for as long as no name comes or goes, so that results can be cached against it. */
  get names(): readonly string[] {
    this.listed ??= [...this.byName.keys()];
    return this.listed;
  }

  files(name: string): ReadonlySet<SourceFile> | undefined {
    return this.byName.get(name);
  }

  /** Takes out what `previous` had, and puts in the names of `file`. */
  replace(previous: SourceFile | undefined, file: SourceFile | undefined, names: readonly string[]): void {
    const old = (previous && this.byFile.get(previous)) ?? [];
    if (previous) {
      for (const name of old) this.byName.get(name)?.delete(previous);
      this.byFile.delete(previous);
    }
    if (file && names.length > 0) {
      this.byFile.set(file, names);
      for (const name of names) {
        if (this.byName.get(name)?.add(file)) continue;
        this.byName.set(name, new Set([file]));
        this.listed = undefined;
      }
    }
    for (const name of old) {
      if (this.byName.get(name)?.size !== 0) continue;
      this.byName.delete(name);
      this.listed = undefined;
    }
  }
}
