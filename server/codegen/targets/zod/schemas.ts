import type {
  CompositeShape,
  EnumShape,
  FieldShape,
  KeyedUnionShape,
  ObjectShape,
  ScalarShape,
  Shape,
  TaggedUnionShape,
  TypenameShape,
} from "../../shape/types";
import type { ModuleScope } from "../typescript/scope";
import { bracketed, indent, jsString } from "../typescript/syntax";
import type { TypePrinter } from "../typescript/types";
import { ZOD_HELPERS, type ZodHelper } from "./runtime";

const PLAIN: Partial<Record<ScalarShape["rule"], string>> = {
  string: "z.string()",
  id: "z.string()",
  boolean: "z.boolean()",
  int: "z.int32()",
  float: "z.number()",
};
const READERS = { anyFloat: "readAnyFloat", date: "readDate", day: "readDay", bigint: "readBigInt" } as const;

/**
 * Prints a constant for each shape, after those that it uses. Each is annotated with the TypeScript target's type, so
 * the compiler checks that the two agree and never has to infer a deep type.
 */
export class SchemaPrinter {
  private readonly names = new Map<CompositeShape | string, string>();
  private readonly unfinished = new Set<string>();
  private readonly constants: string[] = [];

  constructor(
    private readonly scope: ModuleScope,
    private readonly types: TypePrinter,
  ) {
    for (const name of [...ZOD_HELPERS, "z"]) scope.reserve(name);
  }

  helper(name: ZodHelper): string {
    return this.scope.ownHelper(name);
  }

  /** An expression for the schema. The shape's types must have been declared. */
  schemaOf(shape: Shape): string {
    switch (shape.kind) {
      case "nullable":
        return `${this.schemaOf(shape.inner)}.nullable()`;
      case "list":
        return `z.array(${this.schemaOf(shape.item)})`;
      case "scalar":
        return this.scalar(shape);
      case "enum":
        return this.enum(shape);
      case "typename":
        return this.typename(shape);
      default: {
        const type = this.types.nameOf(shape);
        return this.define(shape, type, type, () => this.composite(shape));
      }
    }
  }

  /** The constants that have not been printed yet. */
  print(): string[] {
    return this.constants.splice(0);
  }

  private define(key: CompositeShape | string, label: string, type: string, value: () => string): string {
    const known = this.names.get(key);
    if (known) return this.unfinished.has(known) ? `z.lazy(() => ${known})` : known;
    const name = this.scope.claim(`${label.charAt(0).toLowerCase()}${label.slice(1)}Schema`);
    this.names.set(key, name);
    this.unfinished.add(name);
    const { syntax } = this.scope;
    const built = value();
    const checked = syntax.typed && built.startsWith("z.") ? `${this.helper("typed")}<${type}>(${built})` : built;
    const text = syntax.variable(`const ${name}`, `z.ZodType<${type}>`, checked);
    this.unfinished.delete(name);
    this.constants.push(text);
    return name;
  }

  private composite(shape: CompositeShape): string {
    if (shape.kind === "object") return this.object(shape);
    return shape.kind === "taggedUnion" ? this.taggedUnion(shape) : this.keyedUnion(shape);
  }

  private object(shape: ObjectShape): string {
    const inherited = inheritedKeys(shape);
    const isStrict = shape.extraKeys === "refuse";
    const entries = [
      ...shape.fields.map((field) => `${inherited.includes(field.key) ? "$" : ""}${field.key}: ${this.field(field)}`),
      ...(isStrict ? shape.toleratedKeys.map((key) => `${key}: z.unknown().optional()`) : []),
    ];
    let text = block(`z.${isStrict ? "strictObject" : "looseObject"}({`, entries, "})");
    if (inherited.length > 0) text = `${this.helper("withInheritedKeys")}(${list(inherited)}, ${text})`;
    if (!shape.alternatives) return text;
    const alternatives = shape.alternatives.map((alternative) => this.schemaOf(alternative));
    return `${this.helper("unmixed")}(${jsString(shape.typeName)}, ${bracketed("[", alternatives, "]")}, ${text})`;
  }

  private field({ shape, presence }: FieldShape): string {
    const suffix = { required: "", nullWhenAbsent: ".default(null)", optional: ".exactOptional()" };
    return this.schemaOf(shape) + suffix[presence];
  }

  private taggedUnion({ tag, branches, fallback, untagged }: TaggedUnionShape): string {
    const objects = branches.map((branch) => branch.object);
    if (!fallback && !untagged && objects.length > 0 && objects.flatMap(inheritedKeys).length === 0) {
      return block(
        `z.discriminatedUnion(${jsString(tag)}, [`,
        objects.map((object) => this.object(object)),
        "])",
      );
    }
    const pairs = branches.map(({ typeNames, object }) => `[${list(typeNames)}, ${this.schemaOf(object)}]`);
    const rest = Object.entries({ fallback, untagged }).flatMap(([key, object]) =>
      object ? `${key}: ${this.schemaOf(object)}` : [],
    );
    return block(`${this.helper("byTag")}(${jsString(tag)}, [`, pairs, `], { ${rest.join(", ")} })`);
  }

  private keyedUnion({ typeName, keys, cases }: KeyedUnionShape): string {
    const items = cases.map(
      ({ has, may, branch }) => `{ has: ${list(has)}, may: ${list(may)}, schema: ${this.schemaOf(branch.object)} }`,
    );
    return block(`${this.helper("byKeys")}(${jsString(typeName)}, ${list(keys)}, [`, items, "])");
  }

  private scalar(shape: ScalarShape): string {
    const { name, rule, custom } = shape;
    const { scope } = this;
    const value = (): string => {
      if (rule === "anyFloat" || rule === "date" || rule === "day" || rule === "bigint") {
        return `${this.helper("converted")}(${scope.helper(READERS[rule])})`;
      }
      if (!custom?.decode) return `${this.helper("satisfying")}((value) => value != null, "a value")`;
      const decode = scope.userImport(custom.decode, false, `parse${name}`);
      return `${this.helper("converted")}((value) => ${scope.helper("readCustom")}(${jsString(name)}, ${decode}, value))`;
    };
    return PLAIN[rule] ?? this.define(name, name, this.types.scalar(shape), value);
  }

  private enum(shape: EnumShape): string {
    if (shape.open) return "z.string()";
    const values = shape.values.map((value) => value.name);
    return this.define(shape.name, shape.name, this.types.nameOf(shape), () => oneOf(values));
  }

  private typename({ names, open }: TypenameShape): string {
    if (!open) return oneOf(names);
    if (names.length > 0) return "z.string()";
    const value = (): string => `${this.helper("satisfying")}((value) => typeof value === "string", "a string")`;
    return this.define("%unknown", "UnknownTypename", this.scope.helperType("UnknownTypename"), value);
  }
}

function inheritedKeys({ fields }: ObjectShape): string[] {
  return fields.map((field) => field.key).filter((key) => key in Object.prototype);
}

/** Not `z.enum`, which keeps its values as keys and so loses `__proto__`. */
function oneOf(values: readonly string[]): string {
  if (values.length === 0) return "z.never()";
  return `z.literal(${values.length === 1 ? values.map(jsString).join() : list(values)})`;
}

function list(values: readonly string[]): string {
  return bracketed("[", values.map(jsString), "]");
}

function block(open: string, items: readonly string[], close: string): string {
  return items.length === 0 ? open + close : [open, ...indent(items.map((item) => `${item},`)), close].join("\n");
}
