import { isAbsolute, parentPath, relativePath, resolvePath } from "../../../base/paths";
import type { Disk } from "../../../base/platform";
import { languageOf } from "../../../hosts";
import { moduleFiles } from "../../../hosts/javascript/module-files";
import type { TargetSource } from "../target";

/** Whether a source's output is TypeScript or JavaScript. */
function languageFor({ path, scan, layout }: TargetSource): "ts" | "js" {
  const scripts = scan.scripts();
  if (scripts.length > 0) return scripts.some(({ isTypeScript }) => isTypeScript) ? "ts" : "js";
  if (languageOf(path)?.id !== "graphql") return "ts";
  // Output that exists is imported already, and keeps its ending.
  const has = (ending: string): boolean =>
    ["decoders", "zod"].some((infix) => layout.hints.disk.kindOf(`${layout.stemOf(path)}.${infix}.${ending}`));
  return has("ts") ? "ts" : has("js") || layout.hints.prefersJavaScript(parentPath(path)) ? "js" : "ts";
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

/** An ending that the source can import. The plain one wins where it means the same, so that fewer runtimes are needed. */
export function endingFor(source: TargetSource): string {
  const { path, scan, layout } = source;
  const language = languageFor(source);
  const inModules = layout.hints.isModuleFolder(parentPath(layout.stemOf(path)));
  const system = /\.([cm])[jt]s$/.exec(path)?.[1];
  if (system === "m") return inModules ? language : `m${language}`;
  if (system === "c") return language === "ts" && !inModules ? language : `c${language}`;
  const isScript = path.endsWith(".js") && scan.isCommonJs();
  return isScript && !layout.hints.isModuleFolder(parentPath(path)) ? "cjs" : language;
}
