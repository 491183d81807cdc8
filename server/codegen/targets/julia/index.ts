/** Julia structs and decoders. A module holds its own copy of the helpers that it uses, and needs no other file. */
import { baseName } from "../../../base/paths";
import { type CodegenTarget, headerFor, type TargetSource } from "../target";
import { printJuliaModule, printJuliaSchemaTypes } from "./module";

export const juliaTarget: CodegenTarget = {
  id: "julia",
  label: "Julia",
  languageId: "julia",
  defaultFor: ["julia"],
  isOutputName: (name) => name.endsWith(".decoders.jl"),
  outputPath,
  sharedFilesOf: () => [],
  print(source, units) {
    const { layout } = source;
    const path = outputPath(source);
    const notes = [headerFor(path, source)];
    const text = printJuliaModule(units, baseName(layout.stemOf(source.path)), { ...layout.config.options, notes });
    return [{ path, text, source: source.path }];
  },
  printSchemaTypes: (shapes, { config, notes }) => printJuliaSchemaTypes(shapes, { ...config.options, notes }),
};

function outputPath({ layout, path }: TargetSource): string {
  return `${layout.stemOf(path)}.decoders.jl`;
}
