import type {
  CompositeShape,
  FieldShape,
  KeyCase,
  KeyedUnionShape,
  ObjectShape,
  SchemaShapes,
  Shape,
  TaggedUnionShape,
} from "../../shape/types";
import {
  annotations,
  Definitions,
  having,
  type JsonSchema,
  keyed,
  NOTHING,
  oneOfValues,
  orNull,
  scalar,
} from "./keywords";

/** The JSON Schema of a response's `data`, or of an object that a fragment was spread on. */
export function dataJsonSchema(shape: CompositeShape): JsonSchema {
  const printer = new DataPrinter();
  return printer.definitions.document(printer.composite(shape));
}

/** One document for types of the schema: each is in `$defs` under its name, and the root takes any that was asked for. */
export function schemaTypesJsonSchema({ roots, named }: SchemaShapes): JsonSchema {
  const printer = new DataPrinter();
  for (const shape of named) printer.value(shape);
  const anyOf = roots.map(({ shape }) => printer.value(shape));
  return printer.definitions.document(anyOf.length === 1 ? { ...anyOf[0] } : { anyOf });
}

/** Up to this many keys are listed in each case that forbids them; more are listed once. */
const MAX_LISTED_KEYS = 8;

class DataPrinter {
  readonly definitions = new Definitions();

  value(shape: Shape): JsonSchema {
    switch (shape.kind) {
      case "nullable":
        return orNull(this.value(shape.inner));
      case "list":
        return { type: "array", items: this.value(shape.item) };
      case "scalar":
        return scalar(shape, this.definitions);
      case "typename":
        return shape.open ? { type: "string" } : oneOfValues(shape.names);
      case "enum": {
        const values = shape.values.map((value) => value.name);
        return this.definitions.ref(`${shape.name} ${shape.open}`, shape.name, () => ({
          ...annotations(shape),
          ...(shape.open ? { type: "string", examples: values } : oneOfValues(values)),
        }));
      }
      default:
        return this.definitions.ref(shape, shape.typeName, () => this.composite(shape));
    }
  }

  composite(shape: CompositeShape): JsonSchema {
    const head = { ...annotations(shape), type: "object" };
    if (shape.kind === "object") return { ...head, ...this.object(shape, []) };
    if (shape.kind === "taggedUnion" && shape.untagged) return { ...head, ...this.optionalTag(shape, shape.untagged) };
    const objects = shape.branches.map((branch) => branch.object);
    if (shape.kind === "taggedUnion" && shape.fallback) objects.push(shape.fallback);
    if (objects.length === 0) return NOTHING;
    const shared = sharedFields(objects).filter((field) => shape.kind === "keyedUnion" || field.key !== shape.tag);
    const keys = shared.map((field) => field.key);
    const choice = shape.kind === "taggedUnion" ? this.taggedUnion(shape, keys) : this.keyedUnion(shape, keys);
    return { ...head, ...(shared.length > 0 ? { allOf: [this.fields(shared), choice] } : choice) };
  }

  private fields(fields: readonly FieldShape[], unchecked: readonly string[] = []): JsonSchema {
    const entries: [string, JsonSchema | true][] = [
      ...fields.map((field): [string, JsonSchema] => [
        field.key,
        { ...annotations(field), ...this.value(field.shape) },
      ]),
      ...unchecked.map((key): [string, true] => [key, true]),
    ];
    return keyed(
      entries,
      fields.filter((field) => field.presence === "required").map((field) => field.key),
    );
  }

  /** `shared` are the keys that the union checks for all its branches. */
  private object(shape: ObjectShape, shared: readonly string[]): JsonSchema {
    const own = shape.fields.filter((field) => !shared.includes(field.key));
    const isStrict = shape.extraKeys === "refuse";
    return {
      ...this.fields(own, isStrict ? [...shared, ...shape.toleratedKeys] : []),
      ...(isStrict && { additionalProperties: false }),
      ...(shape.alternatives && { anyOf: shape.alternatives.map((alternative) => this.object(alternative, [])) }),
    };
  }

  private taggedUnion(shape: TaggedUnionShape, shared: readonly string[]): JsonSchema {
    // The tag comes first, so that a validator leaves a wrong branch at once.
    const branch = (object: ObjectShape): JsonSchema => {
      const fields = object.fields.toSorted((a, b) => Number(b.key === shape.tag) - Number(a.key === shape.tag));
      return this.object({ ...object, fields }, shared);
    };
    const oneOf = shape.branches.map(({ object }) => branch(object));
    if (shape.fallback) oneOf.push({ not: knownTag(shape), allOf: [branch(shape.fallback)] });
    return { oneOf };
  }

  private optionalTag(shape: TaggedUnionShape, untagged: ObjectShape): JsonSchema {
    const oneOf: JsonSchema[] = shape.branches.map(({ object }) => ({ ...having([shape.tag]), ...this.value(object) }));
    if (shape.fallback) oneOf.push({ not: knownTag(shape), allOf: [this.object(shape.fallback, [])] });
    return { oneOf: [...oneOf, this.object(untagged, [])] };
  }

  /** The first case that fits decides, so each rules out the earlier ones that could fit the same keys. */
  private keyedUnion(shape: KeyedUnionShape, shared: readonly string[]): JsonSchema {
    const cases = shape.cases.filter(({ may, branch }) =>
      branch.object.fields.every((field) => field.presence !== "required" || !may.includes(field.key)),
    );
    const anyOf = cases.map((one, index) => {
      const { object } = one.branch;
      const rivals = cases.slice(0, index).filter((other) => canFit(one, other) && canFit(other, one));
      const build = (): JsonSchema => ({ type: "object", ...this.object(object, shared) });
      const isRepeated = cases.some((other) => other !== one && other.branch === one.branch);
      return {
        allOf: [this.fit(shape, one), isRepeated ? this.definitions.ref(object, object.typeName, build) : build()],
        ...(rivals.length > 0 && { not: { anyOf: rivals.map((rival) => this.fit(shape, rival)) } }),
      };
    });
    return anyOf.length > 0 ? { anyOf } : NOTHING;
  }

  private fit({ keys, typeName }: KeyedUnionShape, { has, may }: KeyCase): JsonSchema {
    const own = [...has, ...may];
    const foreign = keys.filter((key) => !own.includes(key));
    if (foreign.length === 0) return having(has);
    if (foreign.length <= MAX_LISTED_KEYS) return { ...having(has), propertyNames: { not: oneOfValues(foreign) } };
    const all = this.definitions.ref(`keys ${keys}`, `${typeName}Keys`, () => oneOfValues(keys));
    return { ...having(has), propertyNames: { anyOf: [oneOfValues(own), { not: all }] } };
  }
}

function knownTag({ tag, branches }: TaggedUnionShape): JsonSchema {
  return keyed([[tag, oneOfValues(branches.flatMap((branch) => branch.typeNames))]], [tag]);
}

function canFit(one: KeyCase, other: KeyCase): boolean {
  return one.has.every((key) => other.has.includes(key) || other.may.includes(key));
}

function sharedFields([first, ...others]: readonly ObjectShape[]): FieldShape[] {
  return (first?.fields ?? []).filter(({ key, presence, shape }) =>
    others.every(({ fields }) =>
      fields.some((field) => field.key === key && field.presence === presence && isSame(field.shape, shape)),
    ),
  );
}

function isSame(one: Shape, other: Shape): boolean {
  if (one.kind === "nullable" && other.kind === "nullable") return isSame(one.inner, other.inner);
  if (one.kind === "list" && other.kind === "list") return isSame(one.item, other.item);
  return one === other;
}
