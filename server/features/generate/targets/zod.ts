import { baseName, parentPath, relativePath, resolvePath } from "../../../base/paths";
import { remember } from "../../../base/remember";
import { headerLine } from "../../../codegen/header";
import { toCommonJs } from "../../../codegen/targets/typescript/commonjs";
import { printZodModule } from "../../../codegen/targets/zod/module";
import { printZodRuntime, ZOD_IMPORT, zodRuntimeName } from "../../../codegen/targets/zod/runtime";
import { languageFor, specifier, userSpecifier } from "./modules";
import type { Target, TargetSource } from "./target";
import { endingFor } from "./typescript";

const runtimes = new Map<string, string>();

export const zod: Target = {
  id: "zod",
  label: "Zod 4",
  isOutputName: (name) => /(?:\.zod|^gqlens-zod)\.[cm]?[jt]s$/.test(name),
  outputPath,
  sharedFilesOf(path, text) {
    const stem = /(?:from |require\()["']([^"\n]*gqlens-zod)(?:\.[cm]?js)?["']/.exec(text)?.[1];
    return stem ? [resolvePath(parentPath(path), stem + path.slice(path.lastIndexOf(".")))] : [];
  },
  print(source, units) {
    const { config, surroundings } = source.layout;
    const language = languageFor(source);
    const ending = endingFor(source);
    const path = outputPath(source);
    const folder = parentPath(path);
    const runtime = source.layout.sharedPath(zodRuntimeName(ending));
    const withEnding = ending !== "ts" || surroundings.wantsImportEndings(folder);
    const text = printZodModule(units, {
      language,
      readonly: config.options.readonly,
      header: headerLine(baseName(path), relativePath(folder, source.path)),
      runtime: specifier(folder, runtime, withEnding),
      userModule: (written) => userSpecifier(written, config.root, folder, withEnding, surroundings.disk),
    });
    const finish = (module: string): string =>
      ending === "cjs" ? toCommonJs(module.replace(ZOD_IMPORT, 'const z = require("zod");')) : module;
    return [
      { path: runtime, text: remember(runtimes, ending, () => finish(printZodRuntime(language, baseName(runtime)))) },
      { path, text: finish(text), source: source.path },
    ];
  },
};

function outputPath(source: TargetSource): string {
  return `${source.layout.stemOf(source.path)}.zod.${endingFor(source)}`;
}
