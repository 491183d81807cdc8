import { parentPath, resolvePath } from "../paths";
import type { Disk } from "../platform";

const ENDINGS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".json"];

export interface LocalModule {
  text: string;
  /** Paths by the specifier that names them. */
  imports: Record<string, string>;
}

/** A script and every file that it imports by a relative path, directly or not. */
export function localModules(entry: string, disk: Disk): Map<string, LocalModule> {
  const modules = new Map<string, LocalModule>();
  const paths = new Set([entry]);
  for (const path of paths) {
    const text = disk.readText(path) ?? "";
    const imports: Record<string, string> = {};
    for (const [, specifier = ""] of text.matchAll(/\b(?:from|import|require)[\s(]*["'](\.[^"'\n]*)["']/g)) {
      const found = resolveImport(resolvePath(parentPath(path), specifier), disk);
      if (!found) continue;
      imports[specifier] = found;
      paths.add(found);
    }
    modules.set(path, { text, imports });
  }
  return modules;
}

function resolveImport(stem: string, disk: Disk): string | undefined {
  const candidates = [
    stem,
    stem.replace(/\.([cm]?)js$/, ".$1ts"),
    ...ENDINGS.flatMap((ending) => [stem + ending, `${stem}/index${ending}`]),
  ];
  return candidates.find((path) => ENDINGS.some((ending) => path.endsWith(ending)) && disk.kindOf(path) === "file");
}
