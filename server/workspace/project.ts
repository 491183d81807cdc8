import { remember } from "../base/remember";
import type { ProjectConfig } from "../config/types";
import type { SchemaStore } from "../schema/store";
import { isSpliced } from "./document";
import type { FileHost, Fragment, GqlDocument, IndexKey, Project, SourceFile } from "./model";
import { NameIndex } from "./name-index";
import type { Summary } from "./summary";

const INDEX_KEYS: readonly IndexKey[] = ["operations", "fragments", "spreads", "lists"];

export class IndexedProject implements Project {
  readonly files = new Map<string, SourceFile>();
  /** Dialects that any of its files imports. */
  private readonly dialectUses = new Map<string, number>();
  private readonly dynamic = new Map<SourceFile, GqlDocument[] | undefined>();
  /** Emptied whenever the index or the revision changes. */
  private readonly named = new Map<string, Fragment[]>();
  private ownStore?: SchemaStore;
  private dynamicRevision = -1;
  private readonly index: Record<IndexKey, NameIndex> = {
    operations: new NameIndex(),
    fragments: new NameIndex(),
    spreads: new NameIndex(),
    lists: new NameIndex(),
  };
  private readonly extraIndexes = new Map<object, { index: NameIndex; namesOf: (file: SourceFile) => string[] }>();

  constructor(
    readonly config: ProjectConfig,
    private readonly loadStore: () => SchemaStore,
    private readonly host: Pick<FileHost, "revision" | "calls">,
    /** Where the files of one folder are divided among guessed schemas: the index of them all. */
    private readonly shared?: Project,
  ) {}

  /** Loaded on first use, as many projects are only ever candidates. */
  get store(): SchemaStore {
    this.ownStore ??= this.loadStore();
    return this.ownStore;
  }

  /** Puts a file's new version in the index, or with none, takes the file out. */
  update(path: string, file: SourceFile | undefined): void {
    const previous = this.files.get(path);
    if (previous === file) return;
    this.record(previous, file, file && !file.isDynamic ? file.summary : undefined);
    for (const { index, namesOf } of this.extraIndexes.values())
      index.replace(previous, file, file ? namesOf(file) : []);
    if (previous) {
      this.countDialects(previous, -1);
      this.dynamic.delete(previous);
      this.files.delete(path);
    }
    if (!file) return;
    this.files.set(path, file);
    this.countDialects(file, 1);
    if (file.isDynamic) {
      this.dynamic.set(file, undefined);
      this.dynamicRevision = -1;
    }
  }

  filesByName(key: object, namesOf: (file: SourceFile) => string[], name: string): Iterable<SourceFile> {
    let extra = this.extraIndexes.get(key);
    if (!extra) {
      extra = { index: new NameIndex(), namesOf };
      for (const file of this.files.values()) extra.index.replace(undefined, file, namesOf(file));
      this.extraIndexes.set(key, extra);
    }
    return extra.index.files(name) ?? this.shared?.filesByName(key, namesOf, name) ?? [];
  }

  get filesWithAddresses(): SourceFile[] {
    const { calls } = this.host;
    const files = [...calls.files.values()].filter(
      (file) => file.project === this && !file.isGenerated && calls.addressesIn(file).length > 0,
    );
    return files.sort((one, other) => (one.path < other.path ? -1 : 1));
  }

  get importedDialects(): string[] {
    return [...this.dialectUses.keys()];
  }

  fragmentsNamed(name: string): readonly Fragment[] {
    if (this.shared && !this.has("fragments", name)) return this.shared.fragmentsNamed(name);
    this.refreshDynamic();
    return remember(this.named, name, () => this.findFragments(name));
  }

  private findFragments(name: string): Fragment[] {
    const found: Fragment[] = [];
    for (const file of this.filesWith("fragments", name))
      for (const document of definersIn(file.documents).get(name) ?? [])
        found.push(...(fragmentsByName(document).get(name) ?? []));
    return found;
  }

  filesWith(key: IndexKey, name: string): SourceFile[] {
    this.refreshDynamic();
    return [...(this.index[key].files(name) ?? [])];
  }

  has(key: IndexKey, name: string): boolean {
    this.refreshDynamic();
    return this.index[key].has(name);
  }

  names(key: IndexKey): readonly string[] {
    this.refreshDynamic();
    return this.index[key].names;
  }

  private refreshDynamic(): void {
    if (this.dynamicRevision === this.host.revision) return;
    this.dynamicRevision = this.host.revision;
    this.named.clear();
    for (const [file, summarized] of this.dynamic) {
      if (file.documents === summarized) continue;
      this.dynamic.set(file, file.documents);
      this.record(file, file, file.summary);
    }
  }

  private record(previous: SourceFile | undefined, file: SourceFile | undefined, summary: Summary | undefined): void {
    if (this.named.size > 0) this.named.clear();
    for (const key of INDEX_KEYS) this.index[key].replace(previous, file, summary?.[key] ?? []);
  }

  private countDialects(file: SourceFile, change: number): void {
    for (const name of file.importedDialects) {
      const count = (this.dialectUses.get(name) ?? 0) + change;
      if (count > 0) this.dialectUses.set(name, count);
      else this.dialectUses.delete(name);
    }
  }
}

const definers = new WeakMap<GqlDocument[], Map<string, GqlDocument[]>>();
const ownFragments = new WeakMap<GqlDocument, Map<string, Fragment[]>>();

/** Which of a file's documents define each fragment, found without parsing any. */
function definersIn(documents: GqlDocument[]): Map<string, GqlDocument[]> {
  return remember(definers, documents, () => {
    const byName = new Map<string, GqlDocument[]>();
    for (const document of documents.filter(({ text }) => text.includes("fragment"))) {
      for (const { keyword, name } of document.outline.headings) {
        const found = keyword === "fragment" ? remember(byName, name, (): GqlDocument[] => []) : undefined;
        if (found?.at(-1) !== document) found?.push(document);
      }
    }
    return byName;
  });
}

function fragmentsByName(document: GqlDocument): Map<string, Fragment[]> {
  return remember(ownFragments, document, () => {
    const byName = new Map<string, Fragment[]>();
    for (const fragment of document.fragments)
      if (!isSpliced(fragment)) remember(byName, fragment.name, (): Fragment[] => []).push(fragment);
    return byName;
  });
}
