import { UserError } from "../../../base/errors";
import { remember } from "../../../base/remember";
import type { EnumShape, ScalarShape } from "../../shape/types";
import { BASE_NAMES } from "./base-names";
import { RUNTIME_NAMES } from "./runtime";
import { normalize, typeCase } from "./syntax";

const LIBRARIES = ["Dates", "UUIDs"];
const LIBRARY_OF = new Map(Object.entries({ Date: "Dates", DateTime: "Dates", Time: "Dates", UUID: "UUIDs" }));
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
/** A name that is not a member of the one before it. */
const LEADING_NAME = new RegExp(String.raw`(?<![\p{L}\p{N}_.])${NAME}`, "gu");
const PLAIN_TYPES = {
  ...{ string: "String", id: "String", boolean: "Bool", int: "Int", float: "Float64", anyFloat: "Float64" },
  ...{ date: "Dates.DateTime", day: "Dates.Date", bigint: "BigInt", json: "Any", unknown: "Any", custom: "Any" },
};

/** The names, imports and enums of one generated module. */
export class JuliaScope {
  readonly exports: string[] = [];
  readonly enums = new Map<string, { module: string; shape: EnumShape }>();
  private readonly imports = new Set<string>();
  private readonly taken = new Set([...BASE_NAMES, ...RUNTIME_NAMES, ...LIBRARIES, "StructTypes", "T"]);

  /** `userTypes` are all that the configuration names, so that no generated type takes a name that they need. */
  constructor(userTypes: readonly string[]) {
    for (const type of userTypes) for (const name of type.match(LEADING_NAME) ?? []) this.reserve(name);
  }

  /** Takes exactly this name; false where it is taken. */
  reserve(name: string): boolean {
    return !this.taken.has(normalize(name)) && Boolean(this.taken.add(normalize(name)));
  }

  /** Takes the nearest free name. */
  claim(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; !this.reserve(name); suffix++) name = `${wanted}${suffix}`;
    return name;
  }

  /** With a capital first letter, which keeps every type apart from keywords, functions and local variables. */
  claimType(schemaName: string): string {
    const word = typeCase(schemaName);
    const name = this.claim(/^[A-Z]/.test(word) ? word : `Type${word}`);
    this.exports.push(name);
    return name;
  }

  /** The members of the union that holds a leaf. */
  leafType(shape: ScalarShape | EnumShape): string[] {
    if (shape.kind === "enum") return [this.enumType(shape), ...(shape.open ? ["String"] : [])];
    if (shape.custom?.julia === undefined) return [PLAIN_TYPES[shape.rule]];
    return [this.userType(shape.custom.julia, `scalars.${shape.name}.julia`)];
  }

  enumType(shape: EnumShape): string {
    return `${remember(this.enums, shape.name, () => ({ module: this.claimType(shape.name), shape })).module}.T`;
  }

  /** Imports what a type from the configuration needs: from the standard library, or else from the including module. */
  userType(written: string, option: string): string {
    const type = written.trim().replace(/\s*([{},])\s*/g, "$1");
    if (!isTypeExpression(type)) {
      throw new UserError(`extensions.gqlens.${option} must be a Julia type, such as Float64 or MyModule.Money.`);
    }
    for (const name of type.match(LEADING_NAME) ?? []) {
      if (LIBRARIES.includes(name)) this.use(name);
      else if (LIBRARY_OF.has(name)) this.imports.add(`using ${LIBRARY_OF.get(name)}: ${name}`);
      else if (!BASE_NAMES.has(name)) this.imports.add(`import ..${name}`);
    }
    return type;
  }

  use(library: string): void {
    this.imports.add(`import ${library}`);
  }

  printImports(): string[] {
    return [...this.imports].sort();
  }
}

function isTypeExpression(text: string): boolean {
  let rest = text.replace(new RegExp(String.raw`${NAME}(?:\.${NAME})*`, "gu"), "T");
  for (let before = ""; before !== rest; ) {
    before = rest;
    rest = rest.replace(/T\{(?:T|\d+)(?:,(?:T|\d+))*\}/g, "T");
  }
  return rest === "T";
}
