import { remember } from "../../../base/remember";
import { NEVER } from "../../shape/alternatives";
import type { CompositeShape, KeyedUnionShape, ObjectShape, Shape, TaggedUnionShape } from "../../shape/types";
import { RUNTIME_NAMES } from "./runtime";
import type { JuliaScope } from "./scope";
import { block, claimIn, delimited, juliaString, KEYWORDS, snakeCase, tuple } from "./syntax";
import { type JuliaTypePrinter, storedFields } from "./types";

const SCALARS = {
  ...{ string: "read_string", id: "read_string", boolean: "read_bool", int: "read_int", float: "read_float" },
  ...{ anyFloat: "read_any_float", date: "read_datetime", day: "read_day", bigint: "read_bigint" },
  ...{ json: "read_anything", unknown: "read_anything", custom: "read_anything" },
};

/** What a reader's own statements use, so that no local variable may hide it. */
const IN_USE = [...KEYWORDS, ...RUNTIME_NAMES, ..."value issues start nothing isempty length ccall cglobal".split(" ")];

/** Prints one function for each object and union. The runtime's opening comment says what they return. */
export class JuliaReaderPrinter {
  private readonly names = new Map<CompositeShape, string>();

  constructor(
    private readonly scope: JuliaScope,
    private readonly types: JuliaTypePrinter,
    /** Whether a reader is compiled only once a value reaches it. One type of a schema can lead to all the others. */
    private readonly isLazy: boolean,
  ) {}

  /** An expression for the function that reads a shape. */
  readerOf(shape: Shape): string {
    switch (shape.kind) {
      case "nullable":
        return `nullable(${this.readerOf(shape.inner)})`;
      case "list":
        return `list_of(${this.types.typeOfItem(shape)}, ${this.readerOf(shape.item)})`;
      case "typename":
        return shape.open ? "read_string" : `typename_in(${tuple(shape.names.map(juliaString))})`;
      case "enum":
        return `${shape.open ? "open_enum" : "closed_enum"}(${this.scope.enumType(shape)})`;
      case "scalar":
        if (shape.custom?.julia === undefined) return SCALARS[shape.rule];
        return `custom_scalar(${this.scope.leafType(shape)}, ${juliaString(shape.name)})`;
      default:
        return this.isLazy ? `on_demand(${this.nameOf(shape)})` : this.nameOf(shape);
    }
  }

  private nameOf(shape: CompositeShape): string {
    return remember(this.names, shape, () => this.scope.claim(`read_${snakeCase(this.types.nameOf(shape))}`));
  }

  print(shape: CompositeShape): string {
    const guard = 'value isa AbstractDict || return mismatch!(issues, "an object", value)';
    const body =
      shape.kind === "object"
        ? this.object(shape)
        : shape.kind === "taggedUnion"
          ? this.tagged(shape)
          : this.keyed(shape);
    const code = block(`function ${this.nameOf(shape)}(value, issues)`, [guard, ...body]);
    return holdsNothing(shape) ? `# Julia 1.5 can crash where it inlines this.\n@noinline ${code}` : code;
  }

  private object(shape: ObjectShape): string[] {
    const taken = new Set(IN_USE);
    const stored = storedFields(shape).map((field) => {
      const word = snakeCase(field.key).replace(/^_+/, "");
      return { field, local: claimIn(taken, /^(?!read_)[a-z]/.test(word) ? word : `field_${word}`) };
    });
    const lines = stored.map(({ field: { key, shape: inner, presence }, local }) =>
      delimited(
        `${local} = ${presence === "required" ? "required" : "optional"}(`,
        [this.readerOf(inner), "value", juliaString(key), "issues"],
        ")",
      ),
    );
    for (const { key, shape: inner } of shape.fields) {
      if (inner === NEVER) lines.push(`optional(read_absent, value, ${juliaString(key)}, issues)`);
    }
    if (shape.extraKeys === "refuse") {
      const known = [...shape.fields.map((field) => field.key), ...shape.toleratedKeys];
      lines.push(delimited("refuse_other_keys!(", ["issues", "value", tuple(known.map(juliaString))], ")"));
    }
    if (shape.alternatives) {
      const readers = tuple(shape.alternatives.map((one) => this.readerOf(one)));
      lines.unshift("start = length(issues)");
      const items = ["issues", "value", juliaString(shape.typeName), readers];
      lines.push(delimited("length(issues) == start && require_one_type!(", items, ")"));
    }
    // The assertions let Julia inline the constructor, which it would otherwise compile for each mix of nothings.
    const values = stored.map(({ field, local }) => `${local}::${this.types.typeOfField(field)}`.replace(/::Any$/, ""));
    const name = this.types.nameOf(shape);
    const result = this.types.isTuple(shape)
      ? `return ${name}(${tuple(values)})`
      : delimited(`return ${name}(`, values, ")");
    return [...lines, "isempty(issues) || return nothing", result];
  }

  private tagged({ tag, branches, fallback, untagged, typeName }: TaggedUnionShape): string[] {
    const cases = branches.map(({ typeNames, object }) => {
      const names = typeNames.map(juliaString);
      return `typename ${names.length === 1 ? `== ${names[0]}` : `in ${tuple(names)}`} && ${this.handOver(object)}`;
    });
    const refusal = ["issues", juliaString(`the name of a type of ${typeName}`), "typename", juliaString(tag)];
    return [
      ...(untagged ? [`lookup(value, ${juliaString(tag)}) === Absent() && ${this.handOver(untagged)}`] : []),
      `typename = required(read_string, value, ${juliaString(tag)}, issues)`,
      "typename === nothing && return nothing",
      ...cases,
      fallback ? this.handOver(fallback) : delimited("return mismatch!(", refusal, ")"),
    ];
  }

  private keyed({ keys, cases, typeName }: KeyedUnionShape): string[] {
    return [
      "# With no __typename to go by, the keys tell the type.",
      `found = present_keys(value, ${tuple(keys.map(juliaString))})`,
      ...cases.map(({ has, may, branch }) => {
        const lists = (may.length > 0 ? [has, may] : [has]).map((own) => tuple(own.map(juliaString)));
        return `${delimited("keys_fit(", ["found", ...lists], ")")} && ${this.handOver(branch.object)}`;
      }),
      `return refuse_keys!(issues, ${juliaString(typeName)}, found)`,
    ];
  }

  private handOver(object: ObjectShape): string {
    return `return ${this.readerOf(object)}(value, issues)`;
  }
}

/** Whether its type may have just one value. Julia 1.5 miscompiles an inlined union of such a value and `nothing`. */
function holdsNothing(shape: Shape): boolean {
  return shape.kind === "object" && storedFields(shape).every((field) => holdsNothing(field.shape));
}
