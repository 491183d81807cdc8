import { UserError } from "../../../base/errors";
import { remember } from "../../../base/remember";
import type { JuliaOptions, Options } from "../../../config/types";
import type { EnumShape, SchemaShapes, Shape } from "../../shape/types";
import { dataTypeName, type OperationUnit, reserveNames, type Unit } from "../../unit";
import { InputPrinter } from "./inputs";
import { JuliaReaderPrinter } from "./readers";
import { runtimePartsFor } from "./runtime";
import { JuliaScope } from "./scope";
import { printStructTypes } from "./struct-types";
import {
  block,
  docText,
  documented,
  exportList,
  juliaString,
  longString,
  memberNames,
  tuple,
  typeCase,
  union,
} from "./syntax";
import { JuliaTypePrinter } from "./types";

export interface JuliaModuleOptions extends Pick<Options, "julia" | "scalars"> {
  /** Lines for the opening comment. */
  notes: string[];
}

/** One source file's types, documents and decoders, as a module named after `stem`. Throws a `UserError`. */
export function printJuliaModule(units: readonly Unit[], stem: string, options: JuliaModuleOptions): string {
  const module = new JuliaModule(stem, "Decoders", options);
  const { scope, types } = module;
  const inputs = new InputPrinter(scope, module.options);
  for (const unit of units) {
    const more = unit.kind === "operation" ? [`${unit.name}Document`, `${unit.name}Variables`] : [];
    reserveNames(scope, unit, [dataTypeName(unit), ...more]);
    scope.exports.push(dataTypeName(unit), ...more);
    types.nameRoot(unit.data, dataTypeName(unit), unit.kind === "fragment" ? dataTypeName(unit) : unit.name);
  }
  const sections = units.flatMap((unit) => {
    const own = types.nameOf(unit.data);
    const data = [
      ...types.declare([unit.data]),
      ...(own === dataTypeName(unit) ? [] : [`const ${dataTypeName(unit)} = ${own}`]),
    ];
    if (unit.kind === "fragment") return data;
    return [
      `const ${unit.name}Document = ${longString(unit.document)}`,
      ...inputs.declare(unit.variables, `${unit.name}Variables`),
      ...data,
      ...(module.options.structTypes ? rootFieldTypes(module, unit) : []),
    ];
  });
  const roots = units.map((unit) => ({ type: types.nameOf(unit.data), shape: unit.data }));
  const hasOperations = units.some((unit) => unit.kind === "operation");
  return module.print(sections, roots, hasOperations ? ["decode_response", "encode"] : []);
}

/** Types and decoders for types of the schema, as a module named after the first. */
export function printJuliaSchemaTypes(shapes: SchemaShapes, options: JuliaModuleOptions): string {
  const module = new JuliaModule(shapes.roots[0]?.name ?? "", "Types", options);
  const { scope, types } = module;
  for (const shape of shapes.named) {
    const name = scope.claimType(shape.typeName);
    types.nameRoot(shape, name, name);
  }
  const sections = types.declare(shapes.named);
  const roots = shapes.roots.flatMap(({ name, shape }): Root | Root[] => {
    if ("typeName" in shape) return { type: types.nameOf(shape), shape };
    const type = union(scope.leafType(shape));
    if (shape.kind === "scalar") sections.push(documented(`const ${scope.claimType(name)} = ${type}`, docText(shape)));
    // An enum's own type comes with its reader.
    return shape.kind === "enum" && !shape.open ? [] : { type, shape };
  });
  return module.print(sections, roots, []);
}

interface Root {
  type: string;
  shape: Shape;
}

class JuliaModule {
  readonly scope: JuliaScope;
  readonly types: JuliaTypePrinter;
  readonly options: JuliaOptions;
  private readonly readers: JuliaReaderPrinter;
  private readonly name: string;
  private readonly notes: string[];

  constructor(stem: string, ending: "Decoders" | "Types", { julia = {}, scalars, notes }: JuliaModuleOptions) {
    if (julia.namedTuples && julia.structTypes) {
      throw new UserError(
        "extensions.gqlens.julia cannot have both namedTuples and structTypes: a declaration for a NamedTuple " +
          "would change how every package reads it. Turn one off.",
      );
    }
    const custom = Object.values(scalars).flatMap((scalar) => (typeof scalar === "object" && scalar.julia) || []);
    this.scope = new JuliaScope([...custom, julia.parent ?? ""]);
    this.types = new JuliaTypePrinter(this.scope, julia);
    this.readers = new JuliaReaderPrinter(this.scope, this.types, ending === "Types");
    this.options = julia;
    this.notes = notes;
    this.name = this.scope.claim(typeCase(stem.normalize("NFC")).replace(/^(?!\p{L})/u, "GraphQL") + ending);
  }

  print(sections: string[], roots: Root[], functions: string[]): string {
    const { scope, types, readers } = this;
    const body = [
      ...sections,
      ...types.shapes.map((shape) => readers.print(shape)),
      this.dispatch(roots),
      ...(this.options.structTypes ? printStructTypes(scope, types) : []),
    ];
    const enums = [...scope.enums.values()].flatMap(({ module, shape }) => printEnum(module, shape));
    const exported = ["DecodeError", "decode", ...functions];
    const runtime = runtimePartsFor([...exported, ...enums, ...body].join("\n"));
    if (/\bDates\./.test(runtime.join())) scope.use("Dates");
    const parts = [
      [...this.notes.map((line) => `# ${line}`), `module ${this.name}`].join("\n"),
      scope.printImports().join("\n"),
      [exportList(exported), exportList(scope.exports)].join("\n"),
      ...enums,
      ...body,
      ...runtime,
      "end",
    ];
    return `${parts.filter(Boolean).join("\n\n")}\n`;
  }

  /** A `reader` method for each Julia type. Where shapes share a type, roots win, and a value may fit any of them. */
  private dispatch(roots: readonly Root[]): string {
    const { types, readers } = this;
    const inner = types.shapes.filter((shape) => !types.isHidden(shape));
    const methods = new Map<string, string>();
    for (const entries of [roots, inner.map((shape) => ({ type: types.nameOf(shape), shape }))]) {
      const groups = new Map<string, Root[]>();
      for (const entry of entries) remember(groups, types.identityOf(entry.shape), () => []).push(entry);
      for (const [identity, group] of groups) {
        const all = [...new Set(group.map(({ shape }) => readers.readerOf(shape)))];
        const read = all.length === 1 ? all[0] : `any_of(${tuple(all)})`;
        if (!methods.has(identity)) methods.set(identity, `reader(::Type{${group[0]?.type}}) = ${read}`);
      }
    }
    return [...methods.values()].join("\n");
  }
}

/** GraphQLClient applies its output type to each root field's value, not to `data`. */
function rootFieldTypes({ scope, types }: JuliaModule, { name, data }: OperationUnit): string[] {
  if (data.kind !== "object") return [];
  return data.fields.map((field) => {
    const alias = scope.claim(`${name}${typeCase(field.key) || "Field"}Output`);
    scope.exports.push(alias);
    // GQLResponse makes its data nullable itself.
    const shape = field.shape.kind === "nullable" ? field.shape.inner : field.shape;
    const type = types.typeOfField({ key: field.key, shape, presence: "required" });
    return documented(`const ${alias} = ${type}`, `GraphQLClient's output type for the root field \`${field.key}\`.`);
  });
}

/** In a module of its own, since two enums may have a value of the same name. */
function printEnum(module: string, shape: EnumShape): string[] {
  const keys = shape.values.map((value) => value.name);
  const names = memberNames(keys, ["T", "Base", "Core", "Main", module]);
  const code = [`baremodule ${module}`, "using Base: @enum", block("@enum T begin", names), "end"].join("\n");
  const values = shape.values.map((value, index): [string, string] => [`${names[index]}`, docText(value)]);
  const methods = [
    `enum_names(::Type{${module}.T}) = ${tuple(keys.map(juliaString))}`,
    `encode(value::${module}.T) = enum_names(${module}.T)[Int(value) + 1]`,
    `reader(::Type{${module}.T}) = closed_enum(${module}.T)`,
  ];
  return [documented(code, docText(shape), "Values", values), methods.join("\n")];
}
