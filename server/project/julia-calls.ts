import { type Declarations, LIBRARY, type Outline, readOutline, TOP_LEVEL } from "../embedded/julia/calls";
import {
  type CallComposition,
  type CallMap,
  composeCall,
  EXPORTED_NAMES,
  type Meaning,
} from "../embedded/julia/calls-document";
import type { Call } from "../embedded/julia/calls-values";
import { GqlDocument } from "./document";
import { parentPath, resolvePath } from "./paths";
import type { SourceFile } from "./source-file";

/** The operation that a call of GraphQLClient.jl stands for. It is not among its file's `documents`. */
export class CallDocument extends GqlDocument {
  declare readonly map: CallMap;
  readonly isPartial: boolean;

  constructor(
    file: SourceFile,
    readonly call: Call,
    composition: CallComposition,
  ) {
    super(file, composition.template, composition);
    this.isPartial = composition.isPartial;
  }
}

export interface LibraryUse {
  calls: CallDocument[];
  /** The first arguments of `Client("…")`, as written: they may hold secrets. */
  addresses: string[];
}

/** The top level of a file, or a `module` in it. */
interface Place {
  file: SourceFile;
  module: number;
}

const NO_USE: LibraryUse = { calls: [], addresses: [] };
const outlines = new WeakMap<SourceFile, Outline>();

/** The workspace's Julia files. `include` pastes one into another's module, so what a name means takes them all. */
export class JuliaFiles {
  readonly files = new Map<string, SourceFile>();
  private readonly mentioning = new Set<string>();
  private includers?: Map<string, Place[]>;
  private readonly scopes = new Map<string, Declarations[]>();
  private readonly uses = new WeakMap<SourceFile, { version: number; meanings: string; use: LibraryUse }>();
  private version = 0;

  update(path: string, file: SourceFile | undefined): void {
    if (this.files.get(path) === file) return;
    if (file) this.files.set(path, file);
    else this.files.delete(path);
    if (file?.text.includes(LIBRARY)) this.mentioning.add(path);
    else this.mentioning.delete(path);
    this.includers = undefined;
    this.scopes.clear();
    this.version++;
  }

  useIn(file: SourceFile): LibraryUse {
    if (this.mentioning.size === 0 && !file.text.includes(LIBRARY)) return NO_USE;
    const cached = this.uses.get(file);
    if (cached?.version === this.version) return cached.use;
    const { calls } = outlineOf(file);
    const modules = new Set(calls.map(({ module }) => module));
    const scopes = new Map([...modules].map((module) => [module, this.scopeOf({ file, module })]));
    const scoped = calls.map(({ call, module }) => ({
      call,
      meaning: (each: Call): string | undefined => meaningOf(each, scopes.get(module) ?? []),
    }));
    const meanings = scoped.map(({ call, meaning }) => meaning(call)).join();
    const use = cached?.meanings === meanings ? cached.use : findUse(file, scoped);
    this.uses.set(file, { version: this.version, meanings, use });
    return use;
  }

  /** The declarations of all the files that make up a module. */
  private scopeOf(place: Place): Declarations[] {
    const includers = ({ file, module }: Place): Place[] => (module === TOP_LEVEL ? this.includersOf(file.path) : []);
    const above = reach([place], includers);
    const roots = above.filter((each) => includers(each).length === 0);
    // Files that only include one another have no root, and one that is not indexed is not reached from above.
    if (roots.length === 0 || this.files.get(place.file.path) !== place.file) return this.declaredBelow(above);
    const key = roots.map(keyOf).join("\n");
    const scope = this.scopes.get(key) ?? this.declaredBelow(roots);
    this.scopes.set(key, scope);
    return scope;
  }

  private declaredBelow(places: Place[]): Declarations[] {
    const all = reach(places, (each) =>
      includedPaths(each).flatMap((path) => {
        const file = this.files.get(path);
        return file ? [{ file, module: TOP_LEVEL }] : [];
      }),
    );
    return all.flatMap(({ file, module }) => outlineOf(file).modules.get(module) ?? []);
  }

  private includersOf(path: string): Place[] {
    if (!this.includers) {
      this.includers = new Map();
      for (const file of this.files.values()) {
        for (const module of file.text.includes("include") ? outlineOf(file).modules.keys() : []) {
          for (const included of includedPaths({ file, module }))
            this.includers.set(included, [...(this.includers.get(included) ?? []), { file, module }]);
        }
      }
    }
    return this.includers.get(path) ?? [];
  }
}

function findUse(file: SourceFile, calls: { call: Call; meaning: Meaning }[]): LibraryUse {
  return {
    calls: calls.flatMap(({ call, meaning }) => {
      const composition = composeCall(call, file.text, meaning);
      return composition ? [new CallDocument(file, call, composition)] : [];
    }),
    addresses: calls.flatMap(({ call, meaning }) => {
      const [first] = call.values;
      return first?.kind === "string" && call.isClosed && meaning(call) === "Client" ? [first.value] : [];
    }),
  };
}

function meaningOf({ callee }: Call, scope: Declarations[]): string | undefined {
  const last = callee.at(-1) ?? "";
  if (callee.length > 1) return resolve(callee.at(-2) ?? "", scope) === LIBRARY ? last : undefined;
  const [owner, member] = resolve(last, scope)?.split(".") ?? [];
  return owner === LIBRARY ? member : undefined;
}

/** A name as `GraphQLClient` or `GraphQLClient.query`. Undefined if it is anything else in any file of the module. */
function resolve(name: string, scope: Declarations[], depth = 0): string | undefined {
  if (name === LIBRARY) return name;
  const targets = scope.flatMap(({ names }) => names.get(name) ?? []);
  if (targets.length === 0)
    return EXPORTED_NAMES.includes(name) && scope.some(({ usesAll }) => usesAll) ? `${LIBRARY}.${name}` : undefined;
  const meanings = [...new Set(targets)].map((target) => {
    const [head = "", ...rest] = target.split(".");
    const owner = head && head !== name && depth < 4 ? resolve(head, scope, depth + 1) : undefined;
    return owner && [owner, ...rest].join(".");
  });
  return meanings.every((each) => each === meanings[0]) ? meanings[0] : undefined;
}

function includedPaths({ file, module }: Place): string[] {
  const written = outlineOf(file).modules.get(module)?.includes ?? [];
  return written.map((path) => resolvePath(parentPath(file.path), path));
}

function reach(from: Place[], next: (place: Place) => Place[]): Place[] {
  const found = new Map(from.map((place) => [keyOf(place), place]));
  for (const place of found.values())
    for (const each of next(place)) if (!found.has(keyOf(each))) found.set(keyOf(each), each);
  return [...found.values()];
}

function keyOf({ file, module }: Place): string {
  return `${module} ${file.path}`;
}

function outlineOf(file: SourceFile): Outline {
  const outline = outlines.get(file) ?? readOutline(file.text);
  outlines.set(file, outline);
  return outline;
}
