import type { SchemaShapes } from "../../shape/types";
import type { Unit } from "../../unit";
import { type ModuleOptions, ModuleParts, namesOf } from "../typescript/module-parts";
import { printStandalone, type SchemaTypesOptions } from "../typescript/schema-types";
import { ZOD_RUNTIME } from "./runtime";
import { SchemaPrinter } from "./schemas";

/** One source file's types, documents and Zod schemas. Throws a `CodegenError` where two units need the same name. */
export function printZodModule(units: readonly Unit[], options: ModuleOptions): string {
  const parts = new ModuleParts(units, options);
  const { scope, types } = parts;
  const schemas = new SchemaPrinter(scope, types);
  const sections = units.flatMap((unit) => {
    const declarations = parts.dataTypes(unit);
    const value = schemas.schemaOf(unit.data);
    const read = `${schemas.helper("zodReader")}(${namesOf(unit).schema})`;
    const common = [
      ...declarations,
      ...schemas.print(),
      parts.schema(unit, "z.ZodType", value),
      parts.decoder(unit, read, "Throws a `DecodeError` that lists every fault."),
    ];
    if (unit.kind === "fragment") return common;
    return [...common, parts.responseDecoder(unit, read), ...parts.request(unit), ...parts.variablesEncoder(unit)];
  });
  const imports = ZOD_RUNTIME.imports.flatMap(({ names, from }) => scope.syntax.import(names, from));
  return parts.file([...types.declareSchemaTypes(), ...sections], imports);
}

/** Types and Zod schemas for types of the schema, as one file that imports only Zod. */
export function printZodSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string {
  return printStandalone(shapes, options, {
    runtime: ZOD_RUNTIME,
    checker(scope, types) {
      const schemas = new SchemaPrinter(scope, types);
      return {
        root: (shape, type, name) => ({
          schema: scope.syntax.variable(`export const ${name}`, `z.ZodType<${type}>`, schemas.schemaOf(shape)),
          read: `${schemas.helper("zodReader")}(${name})`,
        }),
        print: () => schemas.print(),
      };
    },
  });
}
