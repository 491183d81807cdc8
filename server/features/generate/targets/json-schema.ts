import { baseName, parentPath, relativePath } from "../../../base/paths";
import { CodegenError } from "../../../codegen/errors";
import { headerLine } from "../../../codegen/header";
import { dataJsonSchema } from "../../../codegen/targets/json-schema/data";
import { DIALECT, type JsonSchema } from "../../../codegen/targets/json-schema/keywords";
import { variablesJsonSchema } from "../../../codegen/targets/json-schema/variables";
import type { GeneratedFile } from "../types";
import type { Target } from "./target";

export const jsonSchema: Target = {
  id: "json-schema",
  label: "JSON Schema 2020-12",
  isOutputName: (name) => name.endsWith(".schema.json"),
  outputPath: ({ layout, path }) => `${layout.stemOf(path)}.*.schema.json`,
  sharedFilesOf: () => [],
  print(source, units) {
    const file = (name: string, title: string, schema: JsonSchema): GeneratedFile => {
      const path = `${source.layout.stemOf(source.path)}.${name}.schema.json`;
      const $comment = headerLine(baseName(path), relativePath(parentPath(path), source.path));
      const text = `${JSON.stringify({ $comment, $schema: DIALECT, title, ...schema }, null, 2)}\n`;
      return { path, text, source: source.path };
    };
    // Case is ignored, as it is in file names on Windows and macOS.
    const taken = new Set<string>();
    return units.flatMap((unit) => {
      if (unit.kind !== "operation") return [];
      const name = unit.definition.name?.value ?? unit.name;
      if (taken.has(name.toLowerCase())) {
        const message = `Another operation in this file would have the same file as "${name}". Rename one of them.`;
        throw new CodegenError(message, unit.definition.name ?? unit.definition);
      }
      taken.add(name.toLowerCase());
      const data = file(name, `${unit.name}Data`, dataJsonSchema(unit.data));
      if (unit.variables.fields.length === 0) return [data];
      return [data, file(`${name}.variables`, `${unit.name}Variables`, variablesJsonSchema(unit.variables))];
    });
  },
};
