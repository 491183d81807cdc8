import type { Language } from "../../../codegen/typescript/syntax";
import { languageOf } from "../../../embedded/languages";
import { isAbsolute, parentPath, relativePath, resolvePath } from "../../../project/paths";
import type { Disk } from "../../../project/platform";
import type { TargetSource } from "./target";

/** Whether a source's output is TypeScript or JavaScript. */
export function languageFor({ path, text, layout }: TargetSource): Language {
  switch (languageOf(path)?.id) {
    case "javascript":
      return "js";
    case "vue":
    case "svelte":
      return /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*?\slang\s*=\s*["']?(?:ts|typescript)/.test(text) ? "ts" : "js";
    case "graphql":
      return layout.surroundings.prefersJavaScript(parentPath(path)) ? "js" : "ts";
    default:
      return "ts";
  }
}

/** How a file in `folder` imports a module that the configuration names. One that does not exist is left for the compiler to report. */
export function userSpecifier(written: string, root: string, folder: string, withEnding: boolean, disk?: Disk): string {
  if (!written.startsWith(".") && !isAbsolute(written)) return written;
  const path = resolvePath(root, written);
  const endings = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".d.ts", "/index.ts", "/index.tsx", "/index.js"];
  const found = ["", ...endings].find((ending) => disk?.kindOf(path + ending) === "file");
  return specifier(folder, path + (found ?? (/\.[cm]?[jt]sx?$/.test(path) ? "" : ".js")), withEnding);
}

export function specifier(folder: string, file: string, withEnding: boolean): string {
  const relative = relativePath(folder, file).replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const path = withEnding ? relative : relative.replace(/\.js$/, "");
  return path.startsWith("../") ? path : `./${path}`;
}
