import { isEnumType, isInputObjectType } from "graphql";
import { UserError } from "../../../../base/errors";
import { baseName, isInside } from "../../../../base/paths";
import type { LazySchema } from "../../../../schema/lazy-schema";
import { headerLine } from "../../../header";
import { InputShapeBuilder } from "../../../shape/input";
import type { ShapeOptions } from "../../../shape/leaves";
import type { EnumShape, InputObjectShape } from "../../../shape/types";
import type { TargetSource } from "../../target";
import type { ModuleOptions } from "../module-parts";
import { endingFor } from "../paths";
import { declareSet, MAX_COMPARISONS, setName } from "../readers";
import { ModuleScope } from "../scope";
import { Syntax } from "../syntax";
import { TypePrinter } from "../types";
import type { SchemaFile } from "./reuse";

export const SCHEMA_FILE_STEM = String.raw`gqlens-types(?:-[\w-]+)?`;

/** Beside the runtime. Projects can share that folder, so the name tells them apart. */
export function schemaFilePath(source: TargetSource): string {
  const { layout, path } = source;
  const { name, root } = layout.config;
  const isOutside = !isInside(root, layout.sharedPath("gqlens-types", path));
  const words = ["gqlens-types", ...(isOutside ? [baseName(root)] : []), ...(name === "default" ? [] : [name])];
  const stem = words.join("-").replace(/[^\w-]/gu, (letter) => `_${letter.codePointAt(0)?.toString(16)}`);
  return layout.sharedPath(`${stem}.${endingFor(source)}`, path);
}

/**
 * All of a schema's enums and input types, used or not, so that the file depends on no document. Undefined where one of
 * them is faulty; each output then declares its own, and only those that need the faulty type are refused.
 */
export function schemaInputs(schema: LazySchema, options: ShapeOptions): (EnumShape | InputObjectShape)[] | undefined {
  const names = schema.typeNames().filter((name) => ["enum", "input", "scalar"].includes(schema.keywordOf(name)));
  // Building a type that does not parse would put the whole schema out of use.
  if (names.some((name) => schema.definitionsOf(name).some((each) => !each.sketch && each.parse().error)))
    return undefined;
  const builder = new InputShapeBuilder(schema, options);
  try {
    return names
      .sort()
      .map((name) => schema.getType(name))
      .filter((type) => isEnumType(type) || isInputObjectType(type))
      .map((type) => builder.namedType(type));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function printSchemaFile(
  path: string,
  shapes: readonly (EnumShape | InputObjectShape)[],
  options: ModuleOptions,
): SchemaFile & { text: string } {
  const syntax = new Syntax(options.language);
  const scope = new ModuleScope(syntax, options);
  const printer = new TypePrinter(scope, options.readonly);
  const types = new Map(shapes.map((shape) => [shape.name, printer.schemaType(shape)]));
  const body = printer.declareSchemaTypes();
  const sets = new Map<string, string>();
  for (const shape of shapes) {
    if (shape.kind !== "enum" || shape.values.length <= MAX_COMPARISONS) continue;
    const name = scope.claim(setName(shape));
    sets.set(shape.name, name);
    const values = shape.values.map((value) => value.name);
    body.push(declareSet(syntax, `${syntax.export(name)}const ${name}`, values));
  }
  // Without an export, JSDoc types would be global.
  if (sets.size === 0 && !syntax.typed) body.push(options.language === "cjs" ? "module.exports = {};" : "export {};");
  return { path, types, sets, text: syntax.file(headerLine(baseName(path)), scope.printImports(), body) };
}
