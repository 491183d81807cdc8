import { isAbsolute, parentPath, relativePath, resolvePath } from "../../../base/paths";
import type { Disk } from "../../../base/platform";
import type { Language } from "../../../codegen/targets/typescript/syntax";
import { languageOf } from "../../../hosts";
import { moduleFiles } from "../../../hosts/javascript/module-files";
import type { TargetSource } from "./target";

/** Whether a source's output is TypeScript or JavaScript. */
export function languageFor({ path, scan, layout }: TargetSource): Language {
  const scripts = scan.scripts();
  if (scripts.length > 0) return scripts.some(({ isTypeScript }) => isTypeScript) ? "ts" : "js";
  return languageOf(path)?.id === "graphql" && layout.surroundings.prefersJavaScript(parentPath(path)) ? "js" : "ts";
}

/** How a file in `folder` imports a module that the configuration names. One that does not exist is left for the compiler to report. */
export function userSpecifier(written: string, root: string, folder: string, withEnding: boolean, disk?: Disk): string {
  if (!written.startsWith(".") && !isAbsolute(written)) return written;
  const path = resolvePath(root, written);
  const found = moduleFiles(path).find((file) => disk?.kindOf(file) === "file");
  return specifier(folder, found ?? (/\.[cm]?[jt]sx?$/.test(path) ? path : `${path}.js`), withEnding);
}

export function specifier(folder: string, file: string, withEnding: boolean): string {
  const relative = relativePath(folder, file).replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const path = withEnding ? relative : relative.replace(/\.js$/, "");
  return path.startsWith("../") ? path : `./${path}`;
}
