import { CodegenError } from "../../errors";
import type { OperationUnit, Unit } from "../../unit";
import { CallPrinter } from "./client-calls";
import { EncoderPrinter } from "./encoders";
import { ReaderPrinter } from "./readers";
import { type ModulePaths, Scope } from "./scope";
import { type Language, quote, Syntax, templateLiteral } from "./syntax";
import { TypePrinter } from "./types";

export interface ModuleOptions extends ModulePaths {
  language: Language;
  readonly: boolean;
  /** From `headerLine`. */
  header: string;
  /** How the file imports the generated client; undefined for no typed calls. */
  client?: string;
}

/** One source file's types, documents and decoders. Throws a `CodegenError` where two units need the same name. */
export function printModule(units: readonly Unit[], options: ModuleOptions): string {
  const scope = new Scope(new Syntax(options.language), options);
  const types = new TypePrinter(scope, options.readonly);
  const readers = new ReaderPrinter(scope, types);
  const encoders = new EncoderPrinter(scope);
  for (const unit of units) {
    reserveNames(scope, unit);
    types.nameRoot(unit.data, namesOf(unit).type, unit.kind === "fragment" ? namesOf(unit).type : unit.name);
  }
  const calls = options.client === undefined ? undefined : new CallPrinter(scope, options.client, units);
  const sections = units.flatMap((unit) => {
    const declarations = types.declare(unit.data, namesOf(unit).type);
    const read = readers.readerOf(unit.data);
    if (unit.kind === "fragment") return [...declarations, ...decoders(scope, unit, read)];
    const variables = types.declareVariables(unit.variables, `${unit.name}Variables`);
    const document = `export const ${unit.name}Document = ${templateLiteral(unit.document)};`;
    return [
      document,
      variables,
      ...declarations,
      ...decoders(scope, unit, read),
      ...transport(scope, unit, read, encoders),
      ...(calls ? [calls.print(unit)] : []),
    ];
  });
  const body = [...types.declareSchemaTypes(), ...sections, ...readers.print(), ...encoders.print()];
  const head = [
    `// ${options.header}`,
    "/* eslint-disable */",
    ...(calls?.imports() ?? []),
    ...scope.printImports(),
  ].join("\n");
  const exports = [...(calls?.exports() ?? []), `export { DecodeError } from ${quote(options.runtime)};`].join("\n");
  return `${[head, exports, ...body].join("\n\n")}\n`;
}

function namesOf({ kind, name }: Unit): { type: string; decode: string; schema: string } {
  const stem = kind === "fragment" ? `${name}Fragment` : name;
  return { type: kind === "fragment" ? stem : `${name}Data`, decode: `decode${stem}`, schema: `${stem}Schema` };
}

function reserveNames(scope: Scope, unit: Unit): void {
  const { name } = unit;
  const more = [`${name}Variables`, `${name}Document`, `decode${name}Response`, `encode${name}Variables`];
  for (const wanted of [...Object.values(namesOf(unit)), ...(unit.kind === "operation" ? more : [])]) {
    if (scope.reserve(wanted)) continue;
    const message = `The generated name "${wanted}" is already taken in this file. Rename this ${unit.kind}.`;
    throw new CodegenError(message, unit.definition.name ?? unit.definition);
  }
}

function decoders(scope: Scope, unit: Unit, read: string): string[] {
  const { type, decode, schema } = namesOf(unit);
  const subject = unit.kind === "fragment" ? "an object that the fragment was spread on" : "the `data` of a response";
  const doc = `Checks ${subject}. Throws a \`DecodeError\` that lists every fault.`;
  return [
    scope.syntax.function({ name: decode, doc, exported: true, params: { data: "unknown" }, returns: type }, [
      `return ${scope.helper("decodeWith")}(${read}, data);`,
    ]),
    scope.syntax.variable(
      `export const ${schema}`,
      `${scope.helperType("StandardSchema")}<${type}>`,
      `/* @__PURE__ */ ${scope.helper("standardSchema")}(${read})`,
    ),
  ];
}

function transport(scope: Scope, unit: OperationUnit, read: string, encoders: EncoderPrinter): string[] {
  const response = {
    name: `decode${unit.name}Response`,
    doc: "Checks a whole response. The server's errors are returned, never thrown.",
    exported: true,
    params: { body: "unknown" },
    returns: `${scope.helperType("GraphQLResponse")}<${namesOf(unit).type}>`,
  };
  const functions = [scope.syntax.function(response, [`return ${scope.helper("decodeResponseWith")}(${read}, body);`])];
  if (unit.variables.fields.length === 0) return functions;
  const variables = {
    name: `encode${unit.name}Variables`,
    doc: "The variables as they are sent, ready for `JSON.stringify`.",
    exported: true,
    params: { variables: `${unit.name}Variables` },
    returns: "Record<string, unknown>",
  };
  return [...functions, scope.syntax.function(variables, [encoders.statement(unit.variables, "variables")])];
}
