import type { SourceFile } from "./model";

interface Holders {
  byPath: Map<string, SourceFile>;
  /** Kept through edits, which leave the paths as they are. */
  sortedPaths?: string[];
}

/** Which files have each name. */
export class NameIndex {
  private readonly byName = new Map<string, Holders>();
  private readonly byFile = new Map<SourceFile, readonly string[]>();
  private listed?: readonly string[];

  /** The same array for as long as no name comes or goes, so that results can be cached against it. */
  get names(): readonly string[] {
    this.listed ??= [...this.byName.keys()];
    return this.listed;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** In order of path. */
  files(name: string): Iterable<SourceFile> | undefined {
    const holders = this.byName.get(name);
    return holders && (holders.byPath.size === 1 ? holders.byPath.values() : inOrder(holders));
  }

  /** Takes out what `previous` had, and puts in the names of `file`, which has the same path. */
  replace(previous: SourceFile | undefined, file: SourceFile | undefined, names: readonly string[]): void {
    const old = (previous && this.byFile.get(previous)) ?? [];
    if (previous) this.byFile.delete(previous);
    if (file && names.length > 0) {
      this.byFile.set(file, names);
      for (const name of names) this.add(name, file);
    }
    if (!previous || old.length === 0) return;
    const kept = new Set(file ? names : []);
    for (const name of old) if (!kept.has(name)) this.remove(name, previous.path);
  }

  private add(name: string, file: SourceFile): void {
    let holders = this.byName.get(name);
    if (!holders) {
      holders = { byPath: new Map(), sortedPaths: undefined };
      this.byName.set(name, holders);
      this.listed = undefined;
    }
    if (!holders.byPath.has(file.path)) holders.sortedPaths = undefined;
    holders.byPath.set(file.path, file);
  }

  private remove(name: string, path: string): void {
    const holders = this.byName.get(name);
    if (!holders?.byPath.delete(path)) return;
    holders.sortedPaths = undefined;
    if (holders.byPath.size > 0) return;
    this.byName.delete(name);
    this.listed = undefined;
  }
}

function* inOrder(holders: Holders): Generator<SourceFile> {
  holders.sortedPaths ??= [...holders.byPath.keys()].sort();
  for (const path of holders.sortedPaths) {
    const file = holders.byPath.get(path);
    if (file) yield file;
  }
}
