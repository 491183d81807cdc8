import type { CompositeShape, EnumShape, ScalarShape, SchemaShapes } from "../../shape/types";
import { capitalize } from "../../unit";
import { declaredNames, excerpt } from "./excerpt";
import { ReaderPrinter } from "./readers";
import { printRuntime } from "./runtime";
import { type ModulePaths, Scope } from "./scope";
import { Syntax } from "./syntax";
import { TypePrinter } from "./types";

export interface SchemaTypesOptions extends Pick<ModulePaths, "userModule"> {
  readonly: boolean;
  /** Lines for the opening comment. */
  notes: string[];
}

/** What differs between the targets that write TypeScript. */
export interface Checker {
  /** The declaration of the exported schema `name`, and an expression for the root's reader. */
  root(shape: ScalarShape | EnumShape | CompositeShape, type: string, name: string): { schema: string; read: string };
  print(): string[];
}

export interface Flavour {
  imports: string[];
  runtime: string;
  checker(scope: Scope, types: TypePrinter): Checker;
}

/** Types and dependency-free decoders for types of the schema, as one file that stands alone. */
export function printSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string {
  return printStandalone(shapes, options, { imports: [], runtime: printRuntime("ts"), checker: plainChecker });
}

export function printStandalone(shapes: SchemaShapes, options: SchemaTypesOptions, flavour: Flavour): string {
  // Schemas often have types of these names, and theirs should be kept.
  const runtime = flavour.runtime.replace(/\b(?:Issue|Failure|ServerError)\b/g, "Decode$&");
  const scope = new Scope(new Syntax("ts"), { runtime: "", userModule: options.userModule });
  const { syntax } = scope;
  for (const name of [...declaredNames(runtime), "z"]) scope.reserve(name);
  const types = new TypePrinter(scope, options.readonly);
  for (const shape of shapes.named) {
    const name = scope.claim(shape.typeName);
    types.nameRoot(shape, name, name);
  }
  const declared = shapes.named.flatMap((shape) => types.declare(shape, types.nameOf(shape)));
  const checker = flavour.checker(scope, types);
  const entries = shapes.roots.flatMap(({ name, shape }) => {
    const own = shape.kind === "scalar" ? scope.claim(name) : types.nameOf(shape);
    const type = shape.kind === "enum" && shape.open ? `${own} | (string & {})` : own;
    if (shape.kind === "scalar") declared.push(syntax.alias(type, syntax.doc(shape), [{ type: types.scalar(shape) }]));
    const { schema, read } = checker.root(shape, type, scope.claim(`${capitalize(name)}Schema`));
    const signature = {
      name: scope.claim(`decode${capitalize(name)}`),
      doc: "Throws a `DecodeError` that lists every fault.",
      exported: true,
      params: { data: "unknown" },
      returns: type,
    };
    return [syntax.function(signature, [`return ${scope.helper("decodeWith")}(${read}, data);`]), schema];
  });
  const checks = checker.print();
  const body = [...declared, ...types.declareSchemaTypes()];
  // Constants are evaluated in order, so each part comes after what it uses.
  const helpers = excerpt(runtime, scope.takeRuntimeImports());
  const head = [...options.notes.map((line) => `// ${line}`), ...flavour.imports, ...scope.printImports()].join("\n");
  return `${[head, ...body, ...helpers, ...checks, ...entries].join("\n\n")}\n`;
}

function plainChecker(scope: Scope, types: TypePrinter): Checker {
  const readers = new ReaderPrinter(scope, types);
  return {
    root(shape, type, name) {
      const read = "typeName" in shape ? readers.readerOf(shape) : readers.leafReaderOf(shape);
      const annotation = `${scope.helperType("StandardSchema")}<${type}>`;
      const value = `/* @__PURE__ */ ${scope.helper("standardSchema")}(${read})`;
      return { read, schema: scope.syntax.variable(`export const ${name}`, annotation, value) };
    },
    print: () => readers.print(),
  };
}
