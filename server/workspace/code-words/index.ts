/** How often each word occurs in the workspace's own code and markup. Nothing is read until a rule asks. */
import { ancestors, isInside } from "../../base/paths";
import { languageOf } from "../../hosts";
import type { Module } from "../../hosts/types";
import { holdsGeneratedTypes, isGenerated } from "../generated";
import type { Layout } from "../layout";
import { keysInCode, keysInModule } from "./keys";

/** Templates in files of their own. Components are host languages already. */
const MARKUP = /\.(?:html?|mdx|hbs|handlebars|mustache|ejs|pug|jade|njk|liquid|twig|erb|marko)$/i;
/** More files than this would be felt between two keystrokes. */
const FEW = 20;

export interface CodeSource {
  layout: Layout;
  /** The workspace's folders and its projects' roots: a command may be run from below the code. */
  roots(): string[];
  openPaths(): Iterable<string>;
  textOf(path: string): string | undefined;
  moduleOf(path: string): Module | undefined;
}

interface Tally {
  count: number;
}

export class CodeWords {
  /** Set by a front end that calls `readSome` in its pauses. Otherwise the first question waits for all files. */
  readsInPauses = false;
  private readonly tallies = new Map<string, Tally>();
  /** A file's tallies, each as often as it added to it: at most twice, since no rule counts further. */
  private readonly byFile = new Map<string, Tally[]>();
  private readonly pending = new Set<string>();
  private files?: Set<string>;
  private mustList = true;

  constructor(private readonly source: () => CodeSource) {}

  /** Undefined while many files are still to be read in pauses. */
  whenRead(): this | undefined {
    if (this.mustList) this.list();
    if (this.readsInPauses && this.pending.size > FEW) return undefined;
    while (this.readSome());
    return this;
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

  /** Reads one file. Returns false when none was left. */
  readSome(): boolean {
    const [path] = this.pending;
    if (path === undefined) return false;
    this.pending.delete(path);
    for (const tally of this.byFile.get(path) ?? []) tally.count--;
    this.byFile.delete(path);
    const keys = this.files?.has(path) ? this.keysIn(path) : undefined;
    if (keys) this.byFile.set(path, this.add(keys));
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

  private list(): void {
    const { layout, roots, openPaths } = this.source();
    const all = [...new Set(roots())];
    const outermost = all.filter((root) => !all.some((other) => other !== root && isInside(other, root)));
    const listed = outermost.flatMap((root) => layout.tree.list(root, isCode).files);
    const open = [...openPaths()].filter((path) => layout.covers(path));
    const files = new Set([...listed, ...[...layout.files, ...open].filter(isCode)]);
    for (const path of [...files, ...(this.files ?? [])])
      if (files.has(path) !== (this.files?.has(path) ?? false)) this.pending.add(path);
    this.files = files;
    this.mustList = false;
  }

  private keysIn(path: string): Iterable<string> | undefined {
    const source = this.source();
    const module = languageOf(path) && source.moduleOf(path);
    const text = module ? module.text : source.textOf(path);
    if (text === undefined || isGenerated(path, text) || holdsGeneratedTypes(text)) return undefined;
    return module ? keysInModule(module) : keysInCode(text);
  }

  private add(keys: Iterable<string>): Tally[] {
    const added: Tally[] = [];
    const times = new Map<string, number>();
    for (const key of keys) {
      const before = times.get(key) ?? 0;
      if (before === 2) continue;
      times.set(key, before + 1);
      let tally = this.tallies.get(key);
      if (!tally) {
        tally = { count: 0 };
        // A copy, since V8 keeps a whole text alive for as long as a piece of it is.
        this.tallies.set(Buffer.from(key).toString(), tally);
      }
      tally.count++;
      added.push(tally);
    }
    return added;
  }
}

function isProgram(path: string): boolean {
  return ![undefined, "graphql"].includes(languageOf(path)?.id);
}

function isCode(path: string): boolean {
  return languageOf(path) !== undefined || MARKUP.test(path);
}
