import { remember } from "../../../base/remember";
import { RUNTIME_TYPES, RUNTIME_VALUES, type RuntimeType, type RuntimeValue } from "./runtime";
import type { Export } from "./sharing/reuse";
import { jsStringInComment, type Syntax } from "./syntax";

export interface ModulePaths {
  /** How the generated file imports the runtime. */
  runtime: string;
  /** How it imports a module that the configuration names. */
  userModule(specifier: string): string;
  /** How it imports another generated file. Only for a file that shares code. */
  importOf?(path: string): string;
}

interface Import {
  imported: string;
  local: string;
  isType: boolean;
  sortKey: string;
}

/** Words that cannot name a type, and the globals and local variables that generated code relies on. */
const RESERVED =
  `Array Date Object Record ReturnType ReadonlyArray Set ReadonlySet Number String Boolean Symbol Function
  Promise any unknown never void undefined null object string number boolean bigint symbol true false break case catch
  class const continue debugger default delete do else enum export extends finally for function if import in instanceof
  new return super switch this throw try typeof var while with implements interface let package private protected public
  static yield await as is keyof infer readonly unique type intrinsic eval arguments globalThis require exports module
  value result next item index key found data body variables`.split(/\s+/);

const ALWAYS_TAKEN = new Set<string>([...RESERVED, ...RUNTIME_VALUES, ...RUNTIME_TYPES]);

/** The names and imports of one generated file. Only what is used gets imported. */
export class ModuleScope {
  private readonly taken = new Set<string>();
  private readonly imports = new Map<string, Map<string, Import>>();
  private readonly locals = new Map<string, string>();

  constructor(
    readonly syntax: Syntax,
    private readonly paths: ModulePaths,
  ) {}

  /** Takes exactly this name; false where it is taken. */
  reserve(name: string): boolean {
    return !ALWAYS_TAKEN.has(name) && !this.taken.has(name) && Boolean(this.taken.add(name));
  }

  /** Takes the nearest free name. */
  claim(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; !this.reserve(name); suffix++) name = `${wanted}${suffix}`;
    return name;
  }

  helper(name: RuntimeValue): string {
    return this.add(this.paths.runtime, name, false, () => name);
  }

  helperType(name: RuntimeType): string {
    if (!this.syntax.typed) return `import(${jsStringInComment(this.paths.runtime)}).${name}`;
    return this.add(this.paths.runtime, name, true, () => name);
  }

  /** Imports `module#export` from the configuration. `fallback` names a default export. */
  userImport(reference: string, isType: boolean, fallback: string): string {
    const split = reference.lastIndexOf("#");
    const module = this.paths.userModule(reference.slice(0, split));
    const name = reference.slice(split + 1);
    if (isType && !this.syntax.typed) return `import(${jsStringInComment(module)}).${name}`;
    return this.add(module, name, isType, () => this.claim(name === "default" ? fallback : name));
  }

  /** Imports from another generated file. `local` is a name that has been taken for it already. */
  generated({ path, name }: Export, isType: boolean, local?: string): string {
    const module = this.paths.importOf?.(path) ?? path;
    if (isType && !this.syntax.typed) return `import(${jsStringInComment(module)}).${name}`;
    return this.add(module, name, isType, () => local ?? this.claim(name));
  }

  /** Forgets what has been imported so far. What is imported again keeps its name. */
  dropImports(): void {
    this.imports.clear();
  }

  /** Takes back the imports from the runtime, for a file that holds its own copy of them. */
  takeRuntimeImports(): string[] {
    const names = [...(this.imports.get(this.paths.runtime)?.keys() ?? [])];
    this.imports.delete(this.paths.runtime);
    return names;
  }

  /** Imports a helper that only one target's runtime has. Its name must have been reserved. */
  ownHelper(name: string): string {
    return this.add(this.paths.runtime, name, false, () => name);
  }

  printImports(): string[] {
    const { runtime } = this.paths;
    const modules = [...this.imports].sort(([a], [b]) => (a === runtime || (b !== runtime && a < b) ? -1 : 1));
    return modules.flatMap(([module, names]) => {
      const entries = Array.from(names.values()).sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
      return this.syntax.import(entries, module);
    });
  }

  private add(module: string, name: string, isType: boolean, local: () => string): string {
    const known = this.imports.get(module)?.get(name);
    if (known && (isType || !known.isType)) return known.local;
    const names = remember(this.imports, module, () => new Map<string, Import>());
    const entry = remember(names, name, () => ({
      imported: name,
      local: remember(this.locals, `${module}#${name}`, local),
      isType,
      sortKey: name.toLowerCase(),
    }));
    entry.isType &&= isType;
    return entry.local;
  }
}

export function isModuleReference(text: string): boolean {
  return /^[^"'`<{|]+#[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(text);
}
