/** A JSON Schema for each operation's data, and one for its variables. It describes JSON as sent, and converts nothing. */
import { CodegenError } from "../../errors";
import { type CodegenTarget, type GeneratedFile, headerFor } from "../target";
import { dataJsonSchema, schemaTypesJsonSchema } from "./data";
import { DIALECT, type JsonSchema } from "./keywords";
import { variablesJsonSchema } from "./variables";

export const jsonSchemaTarget: CodegenTarget = {
  id: "json-schema",
  label: "JSON Schema 2020-12",
  languageId: "json",
  isOutputName: (name) => name.endsWith(".schema.json"),
  outputPath: ({ layout, path }) => `${layout.stemOf(path)}.*.schema.json`,
  sharedFilesOf: () => [],
  print(source, units) {
    const file = (name: string, title: string, schema: JsonSchema): GeneratedFile => {
      const path = `${source.layout.stemOf(source.path)}.${name}.schema.json`;
      const $comment = headerFor(path, source);
      const text = jsonText({ $comment, $schema: DIALECT, title, ...schema });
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
  printSchemaTypes: (shapes, { notes }) => jsonText({ $comment: notes.join(" "), ...schemaTypesJsonSchema(shapes) }),
};

function jsonText(schema: JsonSchema): string {
  return `${JSON.stringify(schema, null, 2)}\n`;
}
