import { parentPath, resolvePath } from "../../base/paths";
import type { CallIndex, Calls } from "../host";
import type { Module } from "../types";
import { type CallOutline, type Declarations, LIBRARY, readOutline, TOP_LEVEL } from "./calls";
import { composeCall, EXPORTED_NAMES, type Meaning } from "./calls-document";
import type { Call } from "./calls-values";
import { MACRO, type MacroUse } from "./macros";

/** The top level of a file, or a `module` in it. */
interface Place {
  file: Module;
  module: number;
}

export interface JuliaCalls extends Calls {
  /** The uses of GraphQLClient's own macro, by where their templates start. */
  macros: ReadonlyMap<number, MacroUse>;
}

const NO_CALLS: JuliaCalls = { operations: [], addresses: [], macros: new Map() };
const outlines = new WeakMap<Module, CallOutline>();

/** The workspace's Julia files. `include` pastes one into another's module, so what a name means takes them all. */
export class JuliaModules implements CallIndex {
  private readonly files = new Map<string, Module>();
  private readonly mentioning = new Set<string>();
  private includers?: Map<string, Place[]>;
  private readonly scopes = new Map<string, Declarations[]>();
  private readonly uses = new WeakMap<Module, { version: number; meanings: string; use: JuliaCalls }>();
  private version = 0;

  update(path: string, file: Module | undefined): void {
    if (this.files.get(path) === file) return;
    if (file) this.files.set(path, file);
    else this.files.delete(path);
    if (file?.text.includes(LIBRARY)) this.mentioning.add(path);
    else this.mentioning.delete(path);
    this.includers = undefined;
    this.scopes.clear();
    this.version++;
  }

  callsIn(file: Module): JuliaCalls {
    if (this.mentioning.size === 0 && !file.text.includes(LIBRARY)) return NO_CALLS;
    const cached = this.uses.get(file);
    if (cached?.version === this.version) return cached.use;
    const { calls, macros } = outlineOf(file);
    const modules = new Set([...calls, ...macros].map(({ module }) => module));
    const scopes = new Map([...modules].map((module) => [module, this.scopeOf({ file, module })]));
    const scoped = calls.map(({ call, module }) => ({
      call,
      meaning: (each: Pick<Call, "callee">): string | undefined => meaningOf(each, scopes.get(module) ?? []),
    }));
    const own = macros.flatMap(({ use, module }) => (meaningOf(use, scopes.get(module) ?? []) === MACRO ? use : []));
    const meanings = [...scoped.map(({ call, meaning }) => meaning(call)), ...own.map(({ start }) => start)].join();
    const use = cached?.meanings === meanings ? cached.use : findUse(file, scoped, own);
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

function findUse(file: Module, calls: { call: Call; meaning: Meaning }[], macros: MacroUse[]): JuliaCalls {
  return {
    macros: new Map(macros.map((use) => [use.textStart, use])),
    operations: calls.flatMap(({ call, meaning }) => composeCall(call, file.text, meaning) ?? []),
    addresses: calls.flatMap(({ call, meaning }) => {
      const [first] = call.values;
      return first?.kind === "string" && call.isClosed && meaning(call) === "Client" ? [first.value] : [];
    }),
  };
}

function meaningOf({ callee }: Pick<Call, "callee">, scope: Declarations[]): string | undefined {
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

function outlineOf(file: Module): CallOutline {
  const outline = outlines.get(file) ?? readOutline(file.text);
  outlines.set(file, outline);
  return outline;
}
