import { remember } from "../../../base/remember";
import type { JuliaOptions } from "../../../config/types";
import type { InputObjectShape, InputShape } from "../../shape/types";
import { declarationOrder } from "./order";
import type { JuliaScope } from "./scope";
import { printInputWriter } from "./struct-types";
import { block, delimited, docText, documented, juliaString, memberNames, tuple, union } from "./syntax";

/** Declares the structs of variables and input types, each once. A field that is `missing` is not sent. */
export class InputPrinter {
  private readonly names = new Map<InputObjectShape, string>();
  private readonly standIns = new Map<InputObjectShape, string>();
  private readonly declared = new Set<InputObjectShape>();

  constructor(
    private readonly scope: JuliaScope,
    private readonly options: JuliaOptions,
  ) {}

  /** An operation's variables, after the input types that they need. */
  declare(variables: InputObjectShape, name: string): string[] {
    this.names.set(variables, name);
    const { nodes, forward } = declarationOrder([variables], {
      needs: ({ fields }) => fields.flatMap(({ shape }) => objectsIn(shape)).filter((one) => !this.declared.has(one)),
      kind: () => "struct",
    });
    const early = [...forward].map((shape) => {
      const standIn = remember(this.standIns, shape, () => this.scope.claim(`Abstract${this.nameOf(shape)}`));
      const about = `Stands for \`${this.nameOf(shape)}\` in the types that come before it.`;
      return documented(`abstract type ${standIn} end`, about);
    });
    return [...early, ...nodes.flatMap((shape) => this.struct(shape))];
  }

  private struct(shape: InputObjectShape): string[] {
    const name = this.nameOf(shape);
    const standIn = this.standIns.get(shape);
    this.standIns.delete(shape);
    this.declared.add(shape);
    const keys = shape.fields.map((field) => field.key);
    // Keyword arguments are in scope where the defaults and the constructor's own name are looked up.
    const names = memberNames(keys, [name, "missing"]);
    const lines = shape.fields.map(({ shape: inner, required }, index) => {
      const type = union([...(required ? [] : ["Missing"]), ...this.members(inner)]);
      return `${names[index]}::${type}${required ? "" : " = missing"}`;
    });
    const values = `coerce_fields(${name}, values)`;
    const create = `${name}(values...) = new(${shape.oneOf ? `exactly_one(${name}, ${values})` : values}...)`;
    const head = `${this.options.mutable ? "mutable " : ""}struct ${name}${standIn ? ` <: ${standIn}` : ""}`;
    const code = lines.length === 0 ? block(head, []) : block(`Base.@kwdef ${head}`, [...lines, create]);
    const about = [docText(shape), shape.oneOf ? "Takes exactly one field." : ""].filter(Boolean).join("\n\n");
    const members = shape.fields.map((field, index): [string, string] => [
      `${names[index]}`,
      `${docText(field)}${field.defaultValue ? ` Default: ${field.defaultValue}.` : ""}`.trim(),
    ]);
    const encoder = delimited(`encode(value::${name}) = encode_fields(`, ["value", tuple(keys.map(juliaString))], ")");
    const writer = this.options.structTypes ? [printInputWriter(name)] : [];
    return [documented(code, about, "Fields", members), encoder, ...writer];
  }

  private members(shape: InputShape): string[] {
    switch (shape.kind) {
      case "inputNullable":
        return ["Nothing", ...this.members(shape.inner)];
      case "inputList":
        return [`Vector{${union(this.members(shape.item))}}`];
      case "inputObject":
        return [this.standIns.get(shape) ?? this.nameOf(shape)];
      default:
        return shape.kind === "scalar" && shape.rule === "id" ? ["Int", "String"] : this.scope.leafType(shape);
    }
  }

  private nameOf(shape: InputObjectShape): string {
    return remember(this.names, shape, () => this.scope.claimType(shape.name));
  }
}

function objectsIn(shape: InputShape): InputObjectShape[] {
  if (shape.kind === "inputObject") return [shape];
  if (shape.kind === "inputList") return objectsIn(shape.item);
  return shape.kind === "inputNullable" ? objectsIn(shape.inner) : [];
}
