import { baseName, parentPath, relativePath, resolvePath } from "../../../base/paths";
import { remember } from "../../../base/remember";
import { headerLine } from "../../../codegen/header";
import { printClient } from "../../../codegen/targets/typescript/client-runtime";
import { toCommonJs } from "../../../codegen/targets/typescript/commonjs";
import { printModule } from "../../../codegen/targets/typescript/module";
import { printRuntime } from "../../../codegen/targets/typescript/runtime";
import type { GeneratedFile } from "../types";
import { languageFor, specifier, userSpecifier } from "./modules";
import type { Target, TargetSource } from "./target";

const sharedTexts = new Map<string, string>();

export const typescript: Target = {
  id: "ts",
  label: "TypeScript or JavaScript",
  isOutputName: (name) => /(?:\.decoders|^gqlens-(?:runtime|client))\.[cm]?[jt]s$/.test(name),
  outputPath,
  sharedFilesOf(path, text) {
    const imports = text.matchAll(/(?:from |require\()["']([^"\n]*gqlens-(?:runtime|client))(?:\.[cm]?js)?["']/g);
    return Array.from(imports, ([, stem]) => resolvePath(parentPath(path), stem + path.slice(path.lastIndexOf("."))));
  },
  print(source, units) {
    const { layout } = source;
    const { options } = layout.config;
    const language = languageFor(source);
    const ending = endingFor(source);
    const path = outputPath(source);
    const folder = parentPath(path);
    const runtime = layout.sharedPath(`gqlens-runtime.${ending}`);
    const client = layout.sharedPath(`gqlens-client.${ending}`);
    const hasCalls = options.client && units.some((unit) => unit.kind === "operation");
    const withEnding = (from: string): boolean => ending !== "ts" || layout.surroundings.wantsImportEndings(from);
    const importer = (from: string, file: string): string => specifier(from, file, withEnding(from));
    const finish = (text: string): string => (ending === "cjs" ? toCommonJs(text) : text);
    const shared = (file: string, key: string, print: () => string): GeneratedFile => ({
      path: file,
      text: remember(sharedTexts, `${baseName(file)} ${key}`, () => finish(print())),
    });
    const text = printModule(units, {
      language,
      readonly: options.readonly,
      header: headerLine(baseName(path), relativePath(folder, source.path)),
      runtime: importer(folder, runtime),
      client: hasCalls ? importer(folder, client) : undefined,
      userModule: (written) =>
        userSpecifier(written, layout.config.root, folder, withEnding(folder), layout.surroundings.disk),
    });
    const beside = importer(parentPath(client), runtime);
    return [
      shared(runtime, "", () => printRuntime(language, baseName(runtime))),
      ...(hasCalls ? [shared(client, beside, () => printClient(language, baseName(client), beside))] : []),
      { path, text: finish(text), source: source.path },
    ];
  },
};

function outputPath(source: TargetSource): string {
  return `${source.layout.stemOf(source.path)}.decoders.${endingFor(source)}`;
}

/** An ending that the source can import. The plain one wins where it means the same, so that fewer runtimes are needed. */
export function endingFor(source: TargetSource): string {
  const { path, scan, layout } = source;
  const language = languageFor(source);
  const inModules = layout.surroundings.isModuleFolder(parentPath(layout.stemOf(path)));
  const system = /\.([cm])[jt]s$/.exec(path)?.[1];
  if (system === "m") return inModules ? language : `m${language}`;
  if (system === "c") return language === "ts" && !inModules ? language : `c${language}`;
  const isScript = path.endsWith(".js") && scan.isCommonJs();
  return isScript && !layout.surroundings.isModuleFolder(parentPath(path)) ? "cjs" : language;
}
