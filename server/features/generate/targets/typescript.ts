import { headerLine } from "../../../codegen/header";
import { remember } from "../../../codegen/shape/identity";
import { printModule } from "../../../codegen/typescript/module";
import { printRuntime, runtimeName } from "../../../codegen/typescript/runtime";
import type { Language } from "../../../codegen/typescript/syntax";
import { languageOf } from "../../../embedded/languages";
import { baseName, isAbsolute, parentPath, relativePath, resolvePath } from "../../../project/paths";
import type { Target, TargetSource } from "./target";

const runtimes = new Map<Language, string>();

export const typescript: Target = {
  id: "ts",
  label: "TypeScript (JavaScript with JSDoc for a JavaScript source)",
  isOutputName: (name) => /(?:\.decoders|^gqlens-runtime)\.[jt]s$/.test(name),
  outputPath,
  sharedFilesOf(path, text) {
    const stem = /from ["']([^"\n]*gqlens-runtime)(?:\.js)?["']/.exec(text)?.[1];
    return stem ? [resolvePath(parentPath(path), stem + path.slice(path.lastIndexOf(".")))] : [];
  },
  print(source, units) {
    const { layout } = source;
    const language = languageFor(source);
    const path = outputPath(source);
    const folder = parentPath(path);
    const runtime = layout.sharedPath(runtimeName(language));
    const withEnding = language === "js" || layout.surroundings.wantsImportEndings(folder);
    const text = printModule(units, {
      language,
      readonly: layout.config.options.readonly,
      header: headerLine(baseName(path), relativePath(folder, source.path)),
      runtime: specifier(folder, runtime, withEnding),
      userModule: (written) =>
        written.startsWith(".") || isAbsolute(written)
          ? specifier(folder, userFile(source, written), withEnding)
          : written,
    });
    return [
      { path: runtime, text: remember(runtimes, language, () => printRuntime(language)) },
      { path, text, source: source.path },
    ];
  },
};

function outputPath(source: TargetSource): string {
  return `${source.layout.stemOf(source.path)}.decoders.${languageFor(source)}`;
}

function languageFor({ path, text, layout }: TargetSource): Language {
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

/** The file that a module in the configuration means. One that does not exist is left for the compiler to report. */
function userFile({ layout }: TargetSource, written: string): string {
  const path = resolvePath(layout.config.root, written);
  const endings = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".d.ts", "/index.ts", "/index.tsx", "/index.js"];
  const found = ["", ...endings].find((ending) => layout.surroundings.disk.kindOf(path + ending) === "file");
  return path + (found ?? (/\.[cm]?[jt]sx?$/.test(path) ? "" : ".js"));
}

function specifier(folder: string, file: string, withEnding: boolean): string {
  const relative = relativePath(folder, file).replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const path = withEnding ? relative : relative.replace(/\.js$/, "");
  return path.startsWith("../") ? path : `./${path}`;
}
