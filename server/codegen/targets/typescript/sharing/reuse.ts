import { remember } from "../../../../base/remember";
import { compositesIn, type ExactIds, membersOf } from "../../../shape/exact";
import type { CompositeShape, FieldShape, ObjectShape } from "../../../shape/types";
import type { FragmentUnit, Unit } from "../../../unit";

/** A name that a generated file exports. */
export interface Export {
  path: string;
  name: string;
}

/** Where a shape's code is. A union's member has no reader that works without the union. */
export interface Declared {
  type: Export;
  reader?: Export;
  /** Whether it is a fragment's own shape. If that is an object, its reader can also check part of a larger one. */
  isFragment: boolean;
}

/** What a fragment's file exports for it. */
export interface Offer {
  unit: FragmentUnit;
  text: Export;
  /** For its shape and all those inside it. */
  shapes: Map<CompositeShape, Declared>;
}

/** The file that declares a project's enums and input types. */
export interface SchemaFile {
  path: string;
  /** By the name in the schema. */
  types: ReadonlyMap<string, string>;
  /** The sets of the larger enums' values, by the enum's name. */
  sets: ReadonlyMap<string, string>;
}

interface TypeParts {
  bases: ObjectShape[];
  rest: FieldShape[];
}

/**
 * Decides what one file takes from fragments, its own and those of other files. Code is reused only for a shape that is
 * exactly the one it was printed for, so whatever makes a spread differ from its fragment (a condition, a merged
 * selection, an argument) needs no rule here: the shapes differ, and the file prints its own code.
 */
export class Reuse {
  private readonly declared = new Map<number, Declared>();
  private readonly texts = new Map<string, Export>();
  private readonly fragments = new Map<string, FragmentUnit>();
  private readonly roots = new Map<CompositeShape, FragmentUnit>();
  private readonly parts = new Map<ObjectShape, TypeParts>();

  constructor(
    private readonly ids: ExactIds,
    units: readonly Unit[],
    offers: readonly Offer[],
    readonly schemaFile: () => SchemaFile | undefined,
  ) {
    for (const { unit, text, shapes } of offers) {
      this.fragments.set(unit.definition.name?.value ?? "", unit);
      remember(this.texts, unit.text, () => text);
      for (const [shape, declared] of shapes) {
        const earlier = this.declared.get(ids.of(shape));
        if (!earlier || rank(declared) > rank(earlier)) this.declared.set(ids.of(shape), declared);
      }
    }
    for (const unit of units) {
      if (unit.kind !== "fragment") continue;
      this.fragments.set(unit.definition.name?.value ?? "", unit);
      remember(this.roots, unit.data, () => unit);
    }
  }

  /** Where another file has this shape's code. */
  elsewhere(shape: CompositeShape): Declared | undefined {
    const found = this.declared.get(this.ids.of(shape));
    const own = this.roots.get(shape);
    // A fragment keeps its own name, unless it does nothing but spread another.
    return own && !(found?.isFragment && own.spreads.length > 0) ? undefined : found;
  }

  isOwnFragment(shape: CompositeShape): boolean {
    return this.roots.has(shape);
  }

  textOf(text: string): Export | undefined {
    return this.texts.get(text);
  }

  /** An object's type as those of the fragments spread on it, and the fields that they leave. */
  typeParts(shape: ObjectShape): TypeParts {
    return remember(this.parts, shape, () => this.split(shape));
  }

  private split(shape: ObjectShape): TypeParts {
    const bases: ObjectShape[] = [];
    const candidates = this.spreadOn(shape);
    if (candidates.length === 0) return { bases, rest: shape.fields };
    const byKey = new Map(shape.fields.map((field) => [field.key, field]));
    const rest = new Map(byKey);
    for (const base of candidates) {
      const fits = base.fields.every((field) => {
        const own = byKey.get(field.key);
        return own && (this.isSame(own, field) || narrows(own, field));
      });
      const taken = fits ? base.fields.filter((field) => this.isSame(rest.get(field.key), field)) : [];
      for (const { key } of taken) rest.delete(key);
      if (taken.length > 0) bases.push(base);
    }
    return { bases, rest: [...rest.values()] };
  }

  /** An object's fields in order, with a fragment in the place of each run of fields that its reader checks. */
  readerParts(shape: ObjectShape): (FieldShape | ObjectShape)[] {
    // A reader that refuses extra keys would refuse those of the larger object.
    const bases = this.spreadOn(shape).filter(({ extraKeys }) => extraKeys === "ignore");
    if (bases.length === 0) return shape.fields;
    const byFirstKey = new Map<string | undefined, ObjectShape[]>();
    for (const base of bases) remember(byFirstKey, base.fields[0]?.key, () => []).push(base);
    const parts: (FieldShape | ObjectShape)[] = [];
    let next = 0;
    for (const [index, field] of shape.fields.entries()) {
      if (index < next) continue;
      const base = byFirstKey
        .get(field.key)
        ?.find(({ fields }) => fields.every((each, offset) => this.isSame(shape.fields[index + offset], each)));
      parts.push(base ?? field);
      next = index + (base?.fields.length ?? 1);
    }
    return parts;
  }

  /** The largest first. */
  private spreadOn(shape: ObjectShape): ObjectShape[] {
    if (!shape.spreads?.length) return [];
    const own = this.roots.get(shape);
    return shape.spreads
      .flatMap((name) => {
        const data = this.fragments.get(name)?.data;
        if (data?.kind !== "object" || data.alternatives || data.fields.length === 0) return [];
        // Equal selections share a shape, so `spreads` may be another's. This keeps two fragments from extending each other.
        const other = this.roots.get(data);
        return own && other && other.spreads.length >= own.spreads.length ? [] : [data];
      })
      .sort((one, other) => other.fields.length - one.fields.length);
  }

  private isSame(one: FieldShape | undefined, other: FieldShape): boolean {
    return one?.key === other.key && this.ids.of(one) === this.ids.of(other);
  }
}

/** Each shape in a fragment, and whether it has a reader of its own. */
export function shapesOf({ data }: FragmentUnit): [CompositeShape, boolean][] {
  const all = [...compositesIn(data)];
  const members = new Set<CompositeShape>(all.flatMap(membersOf));
  return all.map((shape) => [shape, !members.has(shape)]);
}

function rank({ reader, isFragment }: Declared): number {
  return Number(reader !== undefined) + Number(isFragment);
}

/** A fragment on an interface allows more values of `__typename` than the object that it is spread on. */
function narrows(own: FieldShape, wider: FieldShape): boolean {
  if (own.key !== wider.key || own.presence !== wider.presence) return false;
  if (own.shape.kind !== "typename" || wider.shape.kind !== "typename" || own.shape.open) return false;
  const { names } = wider.shape;
  return own.shape.names.length > 0 && own.shape.names.every((name) => names.includes(name));
}
