import { parentPath, resolvePath } from "../base/paths";
import type { Disk } from "../base/platform";
import { languageOf } from "../hosts";
import { moduleFiles } from "../hosts/javascript/module-files";

const RUNNABLE = /(?<!\.d)\.(?:[cm]?[jt]s|json)$/;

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
    for (const { specifier } of languageOf(path)?.scan(text, []).imports() ?? []) {
      const files = specifier.startsWith(".") ? moduleFiles(resolvePath(parentPath(path), specifier)) : [];
      const found = files.find((file) => RUNNABLE.test(file) && disk.kindOf(file) === "file");
      if (!found) continue;
      imports[specifier] = found;
      paths.add(found);
    }
    modules.set(path, { text, imports });
  }
  return modules;
}
