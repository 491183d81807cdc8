import { headerLine } from "../../../codegen/header";
import { remember } from "../../../codegen/shape/identity";
import type { Language } from "../../../codegen/typescript/syntax";
import { printZodModule } from "../../../codegen/zod/module";
import { printZodRuntime, zodRuntimeName } from "../../../codegen/zod/runtime";
import { baseName, parentPath, relativePath, resolvePath } from "../../../project/paths";
import { languageFor, specifier, userSpecifier } from "./modules";
import type { Target, TargetSource } from "./target";

const runtimes = new Map<Language, string>();

export const zod: Target = {
  id: "zod",
  label: "Zod 4",
  isOutputName: (name) => /(?:\.zod|^gqlens-zod)\.[jt]s$/.test(name),
  outputPath,
  sharedFilesOf(path, text) {
    const stem = /from ["']([^"\n]*gqlens-zod)(?:\.js)?["']/.exec(text)?.[1];
    return stem ? [resolvePath(parentPath(path), stem + path.slice(path.lastIndexOf(".")))] : [];
  },
  print(source, units) {
    const { config, surroundings } = source.layout;
    const language = languageFor(source);
    const path = outputPath(source);
    const folder = parentPath(path);
    const runtime = source.layout.sharedPath(zodRuntimeName(language));
    const withEnding = language === "js" || surroundings.wantsImportEndings(folder);
    const text = printZodModule(units, {
      language,
      readonly: config.options.readonly,
      header: headerLine(baseName(path), relativePath(folder, source.path)),
      runtime: specifier(folder, runtime, withEnding),
      userModule: (written) => userSpecifier(written, config.root, folder, withEnding, surroundings.disk),
    });
    return [
      { path: runtime, text: remember(runtimes, language, () => printZodRuntime(language)) },
      { path, text, source: source.path },
    ];
  },
};

function outputPath(source: TargetSource): string {
  return `${source.layout.stemOf(source.path)}.zod.${languageFor(source)}`;
}
