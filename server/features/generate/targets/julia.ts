import { baseName, parentPath, relativePath } from "../../../base/paths";
import { headerLine } from "../../../codegen/header";
import { printJuliaModule } from "../../../codegen/targets/julia/module";
import type { Target, TargetSource } from "./target";

export const julia: Target = {
  id: "julia",
  label: "Julia",
  isOutputName: (name) => name.endsWith(".decoders.jl"),
  outputPath,
  sharedFilesOf: () => [],
  print(source, units) {
    const { layout } = source;
    const path = outputPath(source);
    const notes = [headerLine(baseName(path), relativePath(parentPath(path), source.path))];
    const text = printJuliaModule(units, baseName(layout.stemOf(source.path)), { ...layout.config.options, notes });
    return [{ path, text, source: source.path }];
  },
};

function outputPath({ layout, path }: TargetSource): string {
  return `${layout.stemOf(path)}.decoders.jl`;
}
