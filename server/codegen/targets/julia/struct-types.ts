import type { JuliaScope } from "./scope";
import { delimited, juliaString, tuple } from "./syntax";
import { type JuliaTypePrinter, storedFields } from "./types";

/** Makes JSON3 read the types through `decode`, so that its rules hold there too, and write them through `encode`. */
export function printStructTypes(scope: JuliaScope, types: JuliaTypePrinter): string[] {
  scope.use("StructTypes");
  // Methods on a Union would also catch its members.
  const shapes = types.shapes.filter((shape) => !types.isHidden(shape) && !("untagged" in shape));
  const encoders = shapes.flatMap((shape) => {
    if (shape.kind !== "object") return [];
    const fields = storedFields(shape);
    const unsent = fields.filter((field) => field.presence === "optional" && field.shape.kind !== "nullable");
    const lists = (unsent.length > 0 ? [fields, unsent] : [fields]).map((own) =>
      tuple(own.map(({ key }) => juliaString(key))),
    );
    return delimited(`encode(value::${types.nameOf(shape)}) = encode_fields(`, ["value", ...lists], ")");
  });
  const objects = shapes.map((shape) => types.nameOf(shape));
  const enums = [...scope.enums.values()].map(({ module }) => `${module}.T`);
  return [encoders.join("\n"), declarations(objects, "Dict{String,Any}"), declarations(enums, "String")];
}

/** Left to itself, JSON3 would write an omitted field as null, which overrides a default or clears a value. */
export function printInputWriter(name: string): string {
  return `StructTypes.StructType(::Type{${name}}) = StructTypes.CustomStruct()
StructTypes.lower(value::${name}) = encode(value)`;
}

function declarations(names: readonly string[], json: string): string {
  if (names.length === 0) return "";
  return `${delimited("for T in [", names, "]")}
    @eval begin
        StructTypes.StructType(::Type{$T}) = StructTypes.CustomStruct()
        StructTypes.lowertype(::Type{$T}) = ${json}
        StructTypes.construct(::Type{$T}, data::${json}) = decode($T, doubt_integers(data))
        StructTypes.lower(value::$T) = encode(value)
    end
end`;
}
