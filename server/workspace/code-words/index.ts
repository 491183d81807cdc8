/** How often each word occurs in the workspace's own code and markup. Nothing is read until a rule asks. */
import { ancestors, isInside, relativePath } from "../../base/paths";
import { languageOf } from "../../hosts";
import type { Module } from "../../hosts/types";
import type { Layout } from "../layout";
import { isCode, isOutput, isProgram, isTestCode, MARKUP } from "./file-kinds";
import { keysInCode, keysInModule } from "./keys";

/** More files than this would be felt between two keystrokes. */
const FEW = 20;

export interface CodeSource {
  layout: Layout;
  /** Whether a front end calls `readSome` in its pauses. Otherwise the first question waits for all files. */
  readsInPauses: boolean;
  /** The workspace's folders and its projects' roots: a command may be run from below the code. */
  roots(): string[];
  openPaths(): Iterable<string>;
  textOf(path: string): string | undefined;
  moduleOf(path: string): Module | undefined;
}

interface Tally {
  count: number;
  /** The list of the file that last added to it, and whether that file has done so twice. */
  lastList?: Tally[];
  isFull?: boolean;
}

export class CodeWords {
  private readonly tallies = new Map<string, Tally>();
  /** A file's tallies, each as often as it added to it: at most twice, since no rule counts further. */
  private readonly byFile = new Map<string, Tally[]>();
  private readonly pending = new Set<string>();
  private files?: Set<string>;
  private roots: string[] = [];
  private mustList = true;

  constructor(private readonly source: () => CodeSource) {}

  /** Undefined while many files are still to be read in pauses. */
  whenRead(): this | undefined {
    if (this.mustList) this.list();
    if (this.pending.size > FEW && this.source().readsInPauses) return undefined;
    while (this.readSome());
    return this;
  }

  /** Reads ever wider folders around a file until `isFound`. Where files are read in pauses, it gives false at once. */
  findsAround(path: string, isFound: () => boolean): boolean {
    if (this.source().readsInPauses) return false;
    if (this.mustList) this.list();
    // What a changed file held before must not be found.
    for (const each of this.pending) if (this.byFile.has(each)) this.read(each);
    for (const folder of ancestors(path)) {
      if (isFound()) return true;
      for (const each of this.pending) if (isInside(folder, each)) this.read(each);
    }
    return isFound();
  }

  get isRead(): boolean {
    return this.pending.size === 0;
  }

  count(key: string): number {
    return this.tallies.get(key)?.count ?? 0;
  }

  /** False where all files are GraphQL, as in an application whose language gqlens does not read. */
  get hasCode(): boolean {
    for (const path of this.byFile.keys()) if (isProgram(path)) return true;
    return false;
  }

  isTest(path: string): boolean {
    const root = this.roots.find((each) => isInside(each, path));
    return root !== undefined && isTestCode(relativePath(root, path));
  }

  /** Reads one file. Returns false when none was left. */
  readSome(): boolean {
    const [path] = this.pending;
    if (path === undefined) return false;
    this.read(path);
    return true;
  }

  edited(path: string): void {
    if (this.files && isCode(path) && (this.files.has(path) || this.source().layout.covers(path))) {
      this.files.add(path);
      this.pending.add(path);
    }
  }

  /** Takes in files and folders that changed, came or went. Returns whether any matters here. */
  diskChanged(paths: readonly string[], hasOtherFiles: boolean): boolean {
    if (!this.files) return false;
    const changed = new Set(paths);
    const touched = [...this.files].filter((path) => [...ancestors(path)].some((each) => changed.has(each)));
    for (const path of touched) this.pending.add(path);
    const isNew = (path: string): boolean => MARKUP.test(path) && !this.files?.has(path);
    this.mustList ||= hasOtherFiles || paths.some((path) => isNew(path) && !this.source().layout.isIgnored(path));
    return touched.length > 0 || this.mustList;
  }

  /** For a new configuration, whose tags and roots may differ. */
  restart(): void {
    this.mustList = true;
    for (const path of this.files ?? []) this.pending.add(path);
  }

  private read(path: string): void {
    this.pending.delete(path);
    for (const tally of this.byFile.get(path) ?? []) tally.count--;
    this.byFile.delete(path);
    const keys = this.files?.has(path) ? this.keysIn(path) : undefined;
    if (keys) this.byFile.set(path, this.add(keys));
  }

  private list(): void {
    const { layout, roots, openPaths } = this.source();
    const all = [...new Set(roots())];
    this.roots = all.filter((root) => !all.some((other) => other !== root && isInside(other, root)));
    const listed = this.roots.flatMap((root) => layout.tree.list(root, isCode).files);
    const open = [...openPaths()].filter((path) => layout.covers(path));
    const files = new Set([...listed, ...[...layout.files, ...open].filter(isCode)]);
    for (const path of [...files, ...(this.files ?? [])])
      if (files.has(path) !== (this.files?.has(path) ?? false)) this.pending.add(path);
    this.files = files;
    this.mustList = false;
  }

  private keysIn(path: string): string[] | undefined {
    const source = this.source();
    const module = languageOf(path) && source.moduleOf(path);
    const text = module ? module.text : source.textOf(path);
    if (text === undefined || isOutput(path, text)) return undefined;
    return module ? keysInModule(module, this.isTest(path)) : keysInCode(text);
  }

  private add(keys: string[]): Tally[] {
    const added: Tally[] = [];
    for (const key of keys) {
      let tally = this.tallies.get(key);
      if (!tally) {
        tally = { count: 0 };
        // A copy, since V8 keeps a whole text alive for as long as a piece of it is.
        this.tallies.set(Buffer.from(key).toString(), tally);
      }
      if (tally.lastList === added && tally.isFull) continue;
      tally.isFull = tally.lastList === added;
      tally.lastList = added;
      tally.count++;
      added.push(tally);
    }
    return added;
  }
}
