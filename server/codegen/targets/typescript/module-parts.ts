import { dataTypeName, type OperationUnit, reserveNames, type Unit } from "../../unit";
import { EncoderPrinter } from "./encoders";
import { type ModulePaths, ModuleScope } from "./scope";
import type { Reuse } from "./sharing/reuse";
import { type Language, Syntax, templateLiteral } from "./syntax";
import { TypePrinter } from "./types";

export interface ModuleOptions extends ModulePaths {
  language: Language;
  readonly: boolean;
  /** From `headerLine`. */
  header: string;
}

export function namesOf(unit: Unit): { type: string; decode: string; schema: string } {
  const type = dataTypeName(unit);
  const stem = unit.kind === "fragment" ? type : unit.name;
  return { type, decode: `decode${stem}`, schema: `${stem}Schema` };
}

/** The declarations that a module has however it checks values. `read` is always an expression for a unit's reader. */
export class ModuleParts {
  readonly scope: ModuleScope;
  readonly types: TypePrinter;
  private readonly syntax: Syntax;
  private readonly encoders: EncoderPrinter;

  /** Throws a `CodegenError` where two units need the same name. */
  constructor(
    units: readonly Unit[],
    private readonly options: ModuleOptions,
    reuse?: Reuse,
  ) {
    this.syntax = new Syntax(options.language);
    this.scope = new ModuleScope(this.syntax, options);
    this.types = new TypePrinter(this.scope, options.readonly, reuse);
    this.encoders = new EncoderPrinter(this.scope);
    for (const unit of units) {
      const { name, kind } = unit;
      const names = namesOf(unit);
      const more = [`${name}Variables`, `${name}Document`, `decode${name}Response`, `encode${name}Variables`];
      reserveNames(this.scope, unit, [...Object.values(names), ...(kind === "operation" ? more : [])]);
      this.types.nameRoot(unit.data, names.type, kind === "fragment" ? names.type : name);
    }
  }

  dataTypes(unit: Unit): string[] {
    return this.types.declare(unit.data, dataTypeName(unit));
  }

  /** An operation's text, and the type of its variables. `text` is an expression to use in place of a literal. */
  request({ name, document, variables }: OperationUnit, text = templateLiteral(document)): string[] {
    return [
      `${this.syntax.export(`${name}Document`)}const ${name}Document = ${text};`,
      this.types.declareVariables(variables, `${name}Variables`),
    ];
  }

  /** `generic` is the schema's type, without its argument. */
  schema(unit: Unit, generic: string, value: string): string {
    const { type, schema } = namesOf(unit);
    return this.syntax.variable(`${this.syntax.export(schema)}const ${schema}`, `${generic}<${type}>`, value);
  }

  decoder(unit: Unit, read: string, doc: string): string {
    const { type, decode } = namesOf(unit);
    return this.syntax.function({ name: decode, doc, exported: true, params: { data: "unknown" }, returns: type }, [
      `return ${this.scope.helper("decodeWith")}(${read}, data);`,
    ]);
  }

  responseDecoder(unit: OperationUnit, read: string): string {
    const signature = {
      name: `decode${unit.name}Response`,
      doc: "Checks a whole response. The server's errors are returned, never thrown.",
      exported: true,
      params: { body: "unknown" },
      returns: `${this.scope.helperType("GraphQLResponse")}<${dataTypeName(unit)}>`,
    };
    return this.syntax.function(signature, [`return ${this.scope.helper("decodeResponseWith")}(${read}, body);`]);
  }

  /** Nothing for an operation without variables. */
  variablesEncoder({ name, variables }: OperationUnit): string[] {
    if (variables.fields.length === 0) return [];
    const signature = {
      name: `encode${name}Variables`,
      doc: "The variables as they are sent, ready for `JSON.stringify`.",
      exported: true,
      params: { variables: `${name}Variables` },
      returns: "Record<string, unknown>",
    };
    return [this.syntax.function(signature, [this.encoders.statement(variables, "variables")])];
  }

  /** The whole file. Call it last: it adds the encoders and imports that `body` turned out to need. */
  file(body: readonly string[], imports: readonly string[], reexports: readonly string[] = []): string {
    const { syntax, options } = this;
    const exports = [...reexports, syntax.reexport(["DecodeError"], options.runtime)].join("\n");
    const all = [exports, ...body, ...this.encoders.print()];
    return syntax.file(options.header, [...imports, ...this.scope.printImports()], all);
  }
}
