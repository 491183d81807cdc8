import { parse as parseJsonc } from "jsonc-parser";
import { messageOf } from "../../base/errors";
import { ancestors, childPath, parentPath, resolvePath } from "../../base/paths";
import type { Platform } from "../../base/platform";
import { languageOf } from "../index";
import { moduleFiles, stemOf } from "./module-files";

interface Aliases {
  baseUrl?: string;
  paths?: { base: string; patterns: Record<string, unknown> };
}

type Json = Record<string, unknown>;

/** Finds the source file that an import names: relative, through tsconfig or package.json aliases, or in a linked package. */
export class ImportResolver {
  /** The configuration files that it has read. */
  private readonly inputs = new Set<string>();
  /** Where it has looked for files, without their endings. */
  private readonly stems = new Set<string>();
  private readonly results = new Map<string, string | undefined>();
  private readonly aliases = new Map<string, Aliases[]>();

  constructor(
    private readonly platform: Platform,
    /** The path that a file goes by, which may differ in case; undefined where there is none. */
    private readonly find: (path: string) => string | undefined,
  ) {}

  resolve(specifier: string, from: string): string | undefined {
    const folder = parentPath(from);
    const key = `${folder}\n${specifier}`;
    if (!this.results.has(key)) this.results.set(key, this.search(specifier.replace(/\?.*/, ""), folder));
    return this.results.get(key);
  }

  /** Forgets its answers, but not what they depended on. */
  reset(): void {
    this.results.clear();
    this.aliases.clear();
  }

  /** Whether an answer may change when this file comes, goes or changes. */
  dependsOn(path: string): boolean {
    const spellings = [path, path.replace(/\.\w+$/, ""), path.replace(/\/index\.\w+$/, "")];
    return this.inputs.has(path) || spellings.some((stem) => this.stems.has(stem));
  }

  places(): string[] {
    return [...this.inputs, ...this.stems];
  }

  private search(specifier: string, folder: string): string | undefined {
    for (const candidate of this.candidates(specifier, folder)) {
      this.stems.add(stemOf(candidate));
      for (const path of moduleFiles(candidate)) {
        const found = languageOf(path) && !path.endsWith(".d.ts") && this.find(path);
        if (found) return found;
      }
    }
    return undefined;
  }

  private *candidates(specifier: string, folder: string): Generator<string> {
    if (specifier.startsWith(".")) {
      yield resolvePath(folder, specifier);
      return;
    }
    for (const { baseUrl, paths } of this.aliasesAt(folder)) {
      if (paths) yield* mapped(specifier, paths.patterns, baseUrl ?? paths.base);
      if (baseUrl) yield resolvePath(baseUrl, specifier);
    }
    // Installed code is not read, but a GraphQL file that is named outright is.
    const isGraphql = languageOf(specifier)?.id === "graphql";
    if (isGraphql) yield resolvePath(folder, specifier);
    const { disk } = this.platform;
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    for (const above of ancestors(folder)) {
      if (name.startsWith("#")) yield* mapped(specifier, this.read(childPath(above, "package.json"))?.imports, above);
      // SvelteKit declares this alias in a generated file, which a fresh checkout lacks.
      else if (name === "$lib") yield resolvePath(above, `src/lib${subpath}`);
      else if (disk.kindOf(resolvePath(above, `node_modules/${name}`))) {
        const root = disk.realPath(resolvePath(above, `node_modules/${name}`));
        if (isGraphql || !root.includes("/node_modules/")) yield* this.entryPoints(root, subpath);
        return;
      }
    }
  }

  private *entryPoints(root: string, subpath: string): Generator<string> {
    const manifest = this.read(childPath(root, "package.json"));
    yield* mapped(`.${subpath}`, manifest?.exports, root);
    if (!subpath)
      yield* stringsIn([manifest?.source, manifest?.exports, manifest?.main]).map((path) => resolvePath(root, path));
    yield* [root + subpath, `${root}/src${subpath}`];
  }

  private aliasesAt(folder: string): Aliases[] {
    let aliases = this.aliases.get(folder);
    if (!aliases) {
      const path = ["tsconfig.json", "jsconfig.json"]
        .map((name) => childPath(folder, name))
        .find((each) => this.platform.disk.kindOf(each));
      if (path) aliases = [path, ...this.references(path)].map((each) => this.aliasesIn(each, 0));
      else aliases = parentPath(folder) === folder ? [] : this.aliasesAt(parentPath(folder));
      this.aliases.set(folder, aliases);
    }
    return aliases;
  }

  private references(path: string): string[] {
    return stringsIn(this.read(path)?.references).map((reference) => {
      const target = resolvePath(parentPath(path), reference);
      return target.endsWith(".json") ? target : childPath(target, "tsconfig.json");
    });
  }

  private aliasesIn(path: string, depth: number): Aliases {
    const config = depth < 16 ? this.read(path) : undefined;
    const folder = parentPath(path);
    const aliases: Aliases = {};
    for (const parent of stringsIn(config?.extends)) {
      const bases = parent.startsWith(".")
        ? [folder]
        : [...ancestors(folder)].map((above) => childPath(above, "node_modules"));
      const names = bases.flatMap((base) =>
        ["", ".json", "/tsconfig.json"].map((ending) => resolvePath(base, parent + ending)),
      );
      const found = names.find((name) => this.platform.disk.kindOf(name) === "file");
      if (found) Object.assign(aliases, this.aliasesIn(found, depth + 1));
    }
    const { baseUrl, paths } = (config?.compilerOptions ?? {}) as Json;
    if (typeof baseUrl === "string") aliases.baseUrl = resolvePath(folder, baseUrl);
    if (paths && typeof paths === "object") aliases.paths = { base: folder, patterns: paths as Json };
    return aliases;
  }

  private read(path: string): Json | undefined {
    this.inputs.add(path);
    try {
      return parseJsonc(this.platform.disk.readText(path) ?? "") ?? undefined;
    } catch (error) {
      this.platform.log.warn(`Import aliases cannot be read from ${path}: ${messageOf(error)}`);
      return undefined;
    }
  }
}

/** The targets of the patterns that match, the most specific first. */
function mapped(specifier: string, patterns: unknown, base: string): string[] {
  const entries = Object.entries(patterns && typeof patterns === "object" ? patterns : {});
  const specificity = (pattern: string): number =>
    pattern.includes("*") ? pattern.indexOf("*") : Number.MAX_SAFE_INTEGER;
  return entries
    .sort(([one], [other]) => specificity(other) - specificity(one))
    .flatMap(([pattern, targets]) => {
      const [prefix = "", suffix] = pattern.split("*");
      const matches =
        suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
      const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
      return matches
        ? stringsIn(targets).map((target) =>
            resolvePath(
              base,
              target.replace("*", () => middle),
            ),
          )
        : [];
    });
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(stringsIn) : [];
}
