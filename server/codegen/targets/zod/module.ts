import { CodegenError } from "../../errors";
import type { SchemaShapes } from "../../shape/types";
import type { OperationUnit, Unit } from "../../unit";
import { EncoderPrinter } from "../typescript/encoders";
import { printStandalone, type SchemaTypesOptions } from "../typescript/schema-types";
import { type ModulePaths, Scope } from "../typescript/scope";
import { type Language, quote, Syntax, templateLiteral } from "../typescript/syntax";
import { TypePrinter } from "../typescript/types";
import { printZodRuntime, ZOD_IMPORT } from "./runtime";
import { SchemaPrinter } from "./schemas";

export interface ZodModuleOptions extends ModulePaths {
  language: Language;
  readonly: boolean;
  /** From `headerLine`. */
  header: string;
}

/** One source file's types, documents and Zod schemas. Throws a `CodegenError` where two units need the same name. */
export function printZodModule(units: readonly Unit[], options: ZodModuleOptions): string {
  const scope = new Scope(new Syntax(options.language), options);
  const { syntax } = scope;
  const types = new TypePrinter(scope, options.readonly);
  const schemas = new SchemaPrinter(scope, types);
  const encoders = new EncoderPrinter(scope);
  for (const unit of units) {
    const names = namesOf(unit);
    const taken = Object.values(names).find((name) => !scope.reserve(name));
    if (taken) {
      const message = `The generated name "${taken}" is already taken in this file. Rename this ${unit.kind}.`;
      throw new CodegenError(message, unit.definition.name ?? unit.definition);
    }
    types.nameRoot(unit.data, names.type, unit.kind === "fragment" ? names.type : unit.name);
  }
  const sections = units.flatMap((unit) => {
    const { type, decode, schema } = namesOf(unit);
    const declarations = types.declare(unit.data, type);
    const value = schemas.schemaOf(unit.data);
    const read = `${schemas.helper("zodReader")}(${schema})`;
    const doc = "Throws a `DecodeError` that lists every fault.";
    return [
      ...declarations,
      ...schemas.print(),
      syntax.variable(`export const ${schema}`, `z.ZodType<${type}>`, value),
      syntax.function({ name: decode, doc, exported: true, params: { data: "unknown" }, returns: type }, [
        `return ${scope.helper("decodeWith")}(${read}, data);`,
      ]),
      ...(unit.kind === "operation" ? transport(unit, read, scope, types, encoders) : []),
    ];
  });
  const body = [...types.declareSchemaTypes(), ...sections, ...encoders.print()];
  const head = [`// ${options.header}`, "/* eslint-disable */", ZOD_IMPORT, ...scope.printImports()].join("\n");
  return `${[head, `export { DecodeError } from ${quote(options.runtime)};`, ...body].join("\n\n")}\n`;
}

/** Types and Zod schemas for types of the schema, as one file that imports only Zod. */
export function printZodSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string {
  return printStandalone(shapes, options, {
    imports: [ZOD_IMPORT],
    runtime: printZodRuntime("ts"),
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

function namesOf({ kind, name }: Unit): { type: string; decode: string; schema: string } & Record<string, string> {
  if (kind === "fragment")
    return { type: `${name}Fragment`, decode: `decode${name}Fragment`, schema: `${name}FragmentSchema` };
  return {
    type: `${name}Data`,
    decode: `decode${name}`,
    schema: `${name}Schema`,
    document: `${name}Document`,
    variables: `${name}Variables`,
    response: `decode${name}Response`,
    encode: `encode${name}Variables`,
  };
}

function transport(
  unit: OperationUnit,
  read: string,
  scope: Scope,
  types: TypePrinter,
  encoders: EncoderPrinter,
): string[] {
  const { name, variables } = unit;
  const response = {
    name: `decode${name}Response`,
    doc: "Checks a whole response. The server's errors are returned, never thrown.",
    exported: true,
    params: { body: "unknown" },
    returns: `${scope.helperType("GraphQLResponse")}<${name}Data>`,
  };
  const encode = {
    name: `encode${name}Variables`,
    doc: "The variables as they are sent, ready for `JSON.stringify`.",
    exported: true,
    params: { variables: `${name}Variables` },
    returns: "Record<string, unknown>",
  };
  return [
    scope.syntax.function(response, [`return ${scope.helper("decodeResponseWith")}(${read}, body);`]),
    `export const ${name}Document = ${templateLiteral(unit.document)};`,
    types.declareVariables(variables, `${name}Variables`),
    ...(variables.fields.length > 0
      ? [scope.syntax.function(encode, [encoders.statement(variables, "variables")])]
      : []),
  ];
}
