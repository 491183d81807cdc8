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
  /** A pattern for the names, less the ending, of any other files that outputs share. */
  otherStems?: string;
  /** `use` has a shared file written too, and returns how the module imports it. */
  printModule(
    units: readonly Unit[],
    options: ModuleOptions,
    source: TargetSource,
    use: (shared: SharedFile) => string,
  ): string;
  printSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string;
}

export interface ScriptTarget extends CodegenTarget {
  /** As `print`, with the module's text from `print`. */
  printWith(
    source: TargetSource,
    print: (options: ModuleOptions, use: (shared: SharedFile) => string) => string,
  ): GeneratedFile[];
  /** For a file at `path` that has the ending and the runtime of the source's output. */
  optionsAt(source: TargetSource, path: string): ModuleOptions;
  /** How such a file, at `from`, imports `file`. */
  importOf(source: TargetSource, file: string, from: string): string;
}

/** A target that writes TypeScript or JavaScript: one module for each source, and shared files for the project. */
export function scriptTarget(parts: ScriptTargetParts): ScriptTarget {
  const { id, label, infix, runtime, optional = [], otherStems = [] } = parts;
  const stems = [runtime, ...optional]
    .map(({ stem }) => stem)
    .concat(otherStems)
    .join("|");
  const outputName = new RegExp(String.raw`(?:\.${infix}|^(?:${stems}))\.[cm]?[jt]s$`);
  const sharedImport = new RegExp(
    String.raw`(?:from |require\(|import\()["']([^"\n]*(?:${stems}|\.${infix}))(?:\.[cm]?js)?["']`,
    "g",
  );
  const outputPath = (source: TargetSource): string =>
    `${source.layout.stemOf(source.path)}.${infix}.${endingFor(source)}`;
  const sharedTexts = new Map<string, string>();
  const pathOf = (source: TargetSource, { stem }: SharedFile): string =>
    source.layout.sharedPath(`${stem}.${endingFor(source)}`, source.path);
  const withEnding = (source: TargetSource, from: string): boolean =>
    !from.endsWith(".ts") || source.layout.hints.wantsImportEndings(parentPath(from));
  const importOf: ScriptTarget["importOf"] = (source, file, from) =>
    specifier(parentPath(from), file, withEnding(source, from));
  const optionsAt: ScriptTarget["optionsAt"] = (source, path) => {
    const { config, hints } = source.layout;
    return {
      language: path.endsWith(".cjs") ? "cjs" : path.endsWith("ts") ? "ts" : "js",
      readonly: config.options.readonly,
      header: headerFor(path, source),
      runtime: importOf(source, pathOf(source, runtime), path),
      userModule: (written) =>
        userSpecifier(written, config.root, parentPath(path), withEnding(source, path), hints.disk),
    };
  };
  const printWith: ScriptTarget["printWith"] = (source, printModule) => {
    const path = outputPath(source);
    const options = optionsAt(source, path);
    const files: GeneratedFile[] = [];
    const use = (shared: SharedFile): string => {
      const file = pathOf(source, shared);
      const sibling = importOf(source, pathOf(source, runtime), file);
      const print = (): string =>
        printRuntime(shared.file, options.language, baseName(file), { "./decoding": sibling });
      files.push({ path: file, text: remember(sharedTexts, `${baseName(file)} ${sibling}`, print), isRuntime: true });
      return importOf(source, file, path);
    };
    use(runtime);
    const text = printModule(options, use);
    return [...files, { path, text, source: source.path }];
  };
  return {
    importOf,
    optionsAt,
    printWith,
    id,
    label,
    languageId: "typescript",
    isOutputName: (name) => outputName.test(name),
    outputPath,
    sharedFilesOf(path, text) {
      const ending = path.slice(path.lastIndexOf("."));
      return Array.from(text.matchAll(sharedImport), ([, stem]) => resolvePath(parentPath(path), stem + ending));
    },
    print: (source, units) => printWith(source, (options, use) => parts.printModule(units, options, source, use)),
    printSchemaTypes: (shapes, { config, notes, folder }) =>
      parts.printSchemaTypes(shapes, {
        readonly: config.options.readonly,
        notes,
        userModule: (written) => userSpecifier(written, config.root, folder, true),
      }),
  };
}
