import type { RuntimeFile } from "../../runtime";
import type { CompositeShape, EnumShape, ScalarShape, SchemaShapes } from "../../shape/types";
import { capitalize } from "../../unit";
import { ReaderPrinter } from "./readers";
import { DECODING_RUNTIME, declarationsFor, printRenamed } from "./runtime";
import { type ModulePaths, ModuleScope } from "./scope";
import { Syntax } from "./syntax";
import { TypePrinter } from "./types";

export interface SchemaTypesOptions extends Pick<ModulePaths, "userModule"> {
  readonly: boolean;
  /** Lines for the opening comment. */
  notes: string[];
}

/** Prints the code that checks values: plain functions, or a library's schemas. */
interface CheckPrinter {
  /** The declaration of the exported schema `name`, and an expression for the root's reader. */
  root(shape: ScalarShape | EnumShape | CompositeShape, type: string, name: string): { schema: string; read: string };
  print(): string[];
}

/** What differs between the targets that write TypeScript. */
interface StandaloneParts {
  runtime: RuntimeFile;
  checker(scope: ModuleScope, types: TypePrinter): CheckPrinter;
}

/** Types and dependency-free decoders for types of the schema, as one file that stands alone. */
export function printSchemaTypes(shapes: SchemaShapes, options: SchemaTypesOptions): string {
  return printStandalone(shapes, options, { runtime: DECODING_RUNTIME, checker: plainChecker });
}

export function printStandalone(shapes: SchemaShapes, options: SchemaTypesOptions, parts: StandaloneParts): string {
  const { declarations, imports } = parts.runtime;
  const scope = new ModuleScope(new Syntax("ts"), { runtime: "", userModule: options.userModule });
  const { syntax } = scope;
  for (const name of [...declarations.map((each) => standaloneName(each.name)), "z"]) scope.reserve(name);
  const types = new TypePrinter(scope, options.readonly);
  for (const shape of shapes.named) {
    const name = scope.claim(shape.typeName);
    types.nameRoot(shape, name, name);
  }
  const declared = shapes.named.flatMap((shape) => types.declare(shape, types.nameOf(shape)));
  const checker = parts.checker(scope, types);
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
  const helpers = declarationsFor(declarations, scope.takeRuntimeImports()).map((each) =>
    printRenamed(each, standaloneName),
  );
  const libraries = imports.flatMap(({ names, from }) => syntax.import(names, from));
  const head = [...options.notes.map((line) => `// ${line}`), ...libraries, ...scope.printImports()].join("\n");
  return `${[head, ...body, ...helpers, ...checks, ...entries].join("\n\n")}\n`;
}

/** Schemas often have types of these names, so the runtime's own give way. */
function standaloneName(name: string): string {
  return ["Issue", "Failure", "ServerError"].includes(name) ? `Decode${name}` : name;
}

function plainChecker(scope: ModuleScope, types: TypePrinter): CheckPrinter {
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
