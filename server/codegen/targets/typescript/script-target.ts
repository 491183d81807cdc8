import { baseName, parentPath, resolvePath } from "../../../base/paths";
import { remember } from "../../../base/remember";
import type { RuntimeFile } from "../../runtime";
import type { SchemaShapes } from "../../shape/types";
import type { Unit } from "../../unit";
import { type CodegenTarget, type GeneratedFile, headerFor, type TargetSource } from "../target";
import type { ModuleOptions } from "./module-parts";
import { endingFor, specifier, userSpecifier } from "./paths";
import { printRuntime } from "./runtime";
import type { SchemaTypesOptions } from "./schema-types";
import type { Language } from "./syntax";

/** A runtime file, with the name that it is written under, less the ending. */
export interface SharedFile {
  stem: string;
  file: RuntimeFile;
}

interface ScriptTargetParts extends Pick<CodegenTarget, "id" | "label"> {
  /** What stands between the source's name and the ending, as `zod` does in `a.zod.ts`. */
  infix: string;
  /** The shared file that every output imports. */
  runtime: SharedFile;
  /** The shared files that only some outputs need. They import `runtime` as "./decoding". */
  optional?: readonly SharedFile[];
  /** `use` has a shared file written too, and returns how the module imports it. */
  printModule(
    units: readonly Unit[],
    options: ModuleOptions,
    source: TargetSource,
    use: (shared: SharedFile) => string,
  ): string;
  printSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string;
}

/** A target that writes TypeScript or JavaScript: one module for each source, and shared files for the project. */
export function scriptTarget(parts: ScriptTargetParts): CodegenTarget {
  const { id, label, infix, runtime, optional = [] } = parts;
  const stems = [runtime, ...optional].map(({ stem }) => stem).join("|");
  const outputName = new RegExp(String.raw`(?:\.${infix}|^(?:${stems}))\.[cm]?[jt]s$`);
  const sharedImport = new RegExp(String.raw`(?:from |require\()["']([^"\n]*(?:${stems}))(?:\.[cm]?js)?["']`, "g");
  const outputPath = (source: TargetSource): string =>
    `${source.layout.stemOf(source.path)}.${infix}.${endingFor(source)}`;
  const sharedTexts = new Map<string, string>();
  return {
    id,
    label,
    languageId: "typescript",
    isOutputName: (name) => outputName.test(name),
    outputPath,
    sharedFilesOf(path, text) {
      const ending = path.slice(path.lastIndexOf("."));
      return Array.from(text.matchAll(sharedImport), ([, stem]) => resolvePath(parentPath(path), stem + ending));
    },
    print(source, units) {
      const { layout } = source;
      const { config, hints } = layout;
      const ending = endingFor(source);
      const language: Language = ending === "cjs" ? "cjs" : ending.endsWith("ts") ? "ts" : "js";
      const path = outputPath(source);
      const folder = parentPath(path);
      const withEnding = (from: string): boolean => ending !== "ts" || hints.wantsImportEndings(from);
      const pathOf = ({ stem }: SharedFile): string => layout.sharedPath(`${stem}.${ending}`, source.path);
      const importOf = (shared: SharedFile, from: string): string => specifier(from, pathOf(shared), withEnding(from));
      const files: GeneratedFile[] = [];
      const use = (shared: SharedFile): string => {
        const file = pathOf(shared);
        const sibling = importOf(runtime, parentPath(file));
        const print = (): string => printRuntime(shared.file, language, baseName(file), { "./decoding": sibling });
        files.push({ path: file, text: remember(sharedTexts, `${baseName(file)} ${sibling}`, print) });
        return importOf(shared, folder);
      };
      const options: ModuleOptions = {
        language,
        readonly: config.options.readonly,
        header: headerFor(path, source),
        runtime: use(runtime),
        userModule: (written) => userSpecifier(written, config.root, folder, withEnding(folder), hints.disk),
      };
      const text = parts.printModule(units, options, source, use);
      return [...files, { path, text, source: source.path }];
    },
    printSchemaTypes: (shapes, { config, notes, folder }) =>
      parts.printSchemaTypes(shapes, {
        readonly: config.options.readonly,
        notes,
        userModule: (written) => userSpecifier(written, config.root, folder, true),
      }),
  };
}
