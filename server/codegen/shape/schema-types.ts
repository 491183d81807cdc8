import {
  type GraphQLAbstractType,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isUnionType,
} from "graphql";
import { remember } from "../../base/remember";
import { absent } from "./alternatives";
import { leafShape, type ShapeOptions } from "./leaves";
import type {
  CompositeShape,
  EnumShape,
  FieldShape,
  KeyedUnionShape,
  NullableShape,
  ObjectShape,
  ScalarShape,
  SchemaShapes,
  Shape,
  TaggedUnionShape,
} from "./types";

type Field = GraphQLField<unknown, unknown> | GraphQLInputField;
const TAG = "__typename";

/**
 * Shapes that any selection on these types fits. `depth` counts levels of types, the roots being the first; the
 * possible types of an interface or union are on its own level.
 */
export function schemaShapes(
  schema: GraphQLSchema,
  roots: readonly GraphQLNamedType[],
  options: ShapeOptions,
  depth = Number.POSITIVE_INFINITY,
): SchemaShapes {
  const builder = new Builder(schema, options, reach(schema, roots, depth));
  return {
    roots: roots.map((type) => ({ name: type.name, shape: builder.named(type, "output") })),
    named: [...builder.composites.values()],
    omitted: [...builder.omitted],
  };
}

function reach(schema: GraphQLSchema, roots: readonly GraphQLNamedType[], depth: number): Set<GraphQLNamedType> {
  const reached = new Set<GraphQLNamedType>();
  let next = roots;
  for (let level = 0; level < depth && next.length > 0; level++) {
    const all = new Set([
      ...next,
      ...next.flatMap((type) => (isAbstractType(type) ? schema.getPossibleTypes(type) : [])),
    ]);
    const fresh = [...all].filter((type) => !isLeafType(type) && !reached.has(type));
    for (const type of fresh) reached.add(type);
    next = fresh.flatMap(fieldsOf).map((field) => getNamedType(field.type));
  }
  return reached;
}

function fieldsOf(type: GraphQLNamedType): Field[] {
  return isLeafType(type) || isUnionType(type) ? [] : Object.values(type.getFields());
}

class Builder {
  readonly composites = new Map<GraphQLNamedType, CompositeShape>();
  readonly omitted = new Set<string>();
  private readonly leaves = new Map<string, ScalarShape | EnumShape>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly options: ShapeOptions,
    types: ReadonlySet<GraphQLNamedType>,
  ) {
    // Every shape exists before any is filled in, so that they can refer to each other.
    for (const type of types) this.composites.set(type, objectShape(type, []));
    for (const [type, shape] of this.composites) {
      if (isAbstractType(type)) Object.assign(shape, this.abstract(type));
      else if (isInputObjectType(type)) Object.assign(shape, this.input(type));
      else Object.assign(shape, objectShape(type, [typename([type.name]), ...this.fields(type)]));
    }
  }

  named(type: GraphQLNamedType, direction: "input" | "output"): ScalarShape | EnumShape | CompositeShape {
    if (!isLeafType(type)) return this.composites.get(type) as CompositeShape;
    return remember(this.leaves, `${direction} ${type.name}`, () => leafShape(type, this.options, direction));
  }

  private fields(type: GraphQLNamedType): FieldShape[] {
    return fieldsOf(type).flatMap((field) => {
      const shape = this.field(field, isInputObjectType(type) ? "input" : "output");
      if (!shape) this.omitted.add(`${type.name}.${field.name}`);
      return shape ?? [];
    });
  }

  private field(field: Field, direction: "input" | "output"): FieldShape | undefined {
    const named = getNamedType(field.type);
    if (!isLeafType(named) && !this.composites.has(named)) return undefined;
    const inner = (type: GraphQLType): NullableShape["inner"] =>
      isListType(type) ? { kind: "list", item: wrap(type.ofType) } : this.named(named, direction);
    const wrap = (type: GraphQLType): Shape =>
      isNonNullType(type) ? inner(type.ofType) : { kind: "nullable", inner: inner(type) };
    return {
      key: field.name,
      shape: wrap(field.type),
      presence: "optional",
      description: field.description ?? undefined,
      deprecation: field.deprecationReason ?? undefined,
    };
  }

  private abstract(type: GraphQLAbstractType): TaggedUnionShape {
    const possible = this.schema.getPossibleTypes(type);
    const own = this.fields(type);
    const later: FieldShape = { key: TAG, shape: { kind: "typename", names: [], open: true }, presence: "required" };
    return {
      kind: "taggedUnion",
      typeName: type.name,
      tag: TAG,
      branches: possible.map((member) => ({
        typeNames: [member.name],
        object: this.composites.get(member) as ObjectShape,
      })),
      untagged: objectShape(type, [absent(TAG), ...own, ...this.unambiguous(type, possible)]),
      ...(this.options.unknownValues === "keep" && { fallback: objectShape(type, [later, ...own]) }),
    };
  }

  /** The members' own fields that can be checked without knowing the member: those of one type, nullability aside. */
  private unambiguous(type: GraphQLAbstractType, members: readonly GraphQLObjectType[]): FieldShape[] {
    const byName = new Map<string, Field[]>();
    for (const field of members.flatMap(fieldsOf)) remember(byName, field.name, () => []).push(field);
    for (const field of fieldsOf(type)) byName.delete(field.name);
    return [...byName.values()].flatMap((fields) => {
      const widest = fields.find((one) =>
        fields.every((other) => [`${one.type}`, `${one.type}!`].includes(`${other.type}`)),
      );
      return (widest && this.field(widest, "output")) ?? [];
    });
  }

  /** Nothing is selected from an input, so its required fields stay required. */
  private input(type: GraphQLInputObjectType): ObjectShape | KeyedUnionShape {
    const definitions = type.getFields();
    const keys = Object.keys(definitions);
    const fields = this.fields(type).map((field): FieldShape => {
      const own = definitions[field.key];
      const hasDefault = own?.defaultValue !== undefined || own?.astNode?.defaultValue !== undefined;
      return isNonNullType(own?.type) && !hasDefault ? { ...field, presence: "required" } : field;
    });
    const extraKeys = this.options.strict && fields.length === keys.length ? "refuse" : "ignore";
    if (!type.isOneOf) return { ...objectShape(type, fields), extraKeys };
    const cases = keys.map((key) => {
      const given = fields
        .filter((field) => field.key === key)
        .map(
          ({ shape, ...rest }): FieldShape => ({
            ...rest,
            shape: shape.kind === "nullable" ? shape.inner : shape,
            presence: "required",
          }),
        );
      const others = keys.filter((other) => other !== key).map(absent);
      const object: ObjectShape = { ...objectShape(type, [...given, ...others]), extraKeys };
      return { has: [key], may: [], branch: { typeNames: [key], object } };
    });
    return { kind: "keyedUnion", typeName: type.name, keys, cases, branches: cases.map(({ branch }) => branch) };
  }
}

/** Extra keys are ignored even under `strict`, since a selection may have aliases. */
function objectShape(type: GraphQLNamedType, fields: FieldShape[]): ObjectShape {
  const description = type.description ?? undefined;
  return { kind: "object", typeName: type.name, description, fields, extraKeys: "ignore", toleratedKeys: [] };
}

function typename(names: string[]): FieldShape {
  return { key: TAG, shape: { kind: "typename", names, open: false }, presence: "optional" };
}
