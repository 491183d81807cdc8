import {
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isRequiredArgument,
  isUnionType,
  TypeNameMetaFieldDef,
} from "graphql";
import { UserError } from "../../base/errors";
import { suggestion } from "../../syntax/suggest";
import { type Arguments, pageSizeOf } from "./arguments";
import { EVERYTHING, merged, type Wish } from "./field-list";
import type { Notes, Topic } from "./notes";
import type { Field } from "./roots";

export interface SelectedField {
  kind: "field";
  parent: GraphQLCompositeType;
  field: Field;
  key: string;
  /** As written, with the parentheses. */
  args: string;
  /** As `--fields` would name it. */
  path: string;
  children: Selection[];
}

export type Selection = SelectedField | { kind: "branch"; type: GraphQLObjectType; children: Selection[] };

interface Place {
  /** Response keys and type names from below the root field. */
  path: string[];
  /** The same without type names, as `--args` names a field. */
  keys: string[];
  above: GraphQLCompositeType[];
  /** Levels of fields that may still be selected by default, this one included. */
  depth: number;
}

/** The selection has outgrown its limit. */
export class TooLarge extends Error {}

export const MOST_BRANCHES = 30;

export function fieldsOf(type: GraphQLCompositeType): Field[] {
  return isUnionType(type) ? [] : Object.values(type.getFields());
}

/** Why the default selection goes without a field at any depth. */
export function omissionOf(field: Field, above: readonly unknown[]): Topic | undefined {
  if (field.deprecationReason != null) return "deprecated";
  if (field.args.some(isRequiredArgument)) return "needs arguments";
  if (pageSizeOf(field)) return "needs a page size";
  return above.includes(getNamedType(field.type)) ? "recursive" : undefined;
}

/** Chooses the fields of an operation: those that were asked for, and the default selection wherever none was. */
export class Selector {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly args: Arguments,
    private readonly notes: Notes,
    private room: number,
  ) {}

  root(parent: GraphQLObjectType, field: Field, wish: Wish, depth: number): SelectedField {
    return this.field(parent, field, wish, { path: [], keys: [], above: [parent], depth });
  }

  /** `inside` is the place of the field's own selection. */
  private field(parent: GraphQLCompositeType, field: Field, wish: Wish, inside: Place): SelectedField {
    if (--this.room < 0) throw new TooLarge();
    const type = getNamedType(field.type);
    const args = this.args.write(field, inside.keys);
    let children: Selection[] = [];
    if (isCompositeType(type)) {
      children = this.selectionOf(type, wish.children, inside);
      if (children.length === 0) children = [typename(type)];
    } else if (wish.children.length > 0) {
      throw new UserError(`${parent}.${field.name} is of type ${field.type}, which has no fields to select.`);
    }
    return { kind: "field", parent, field, key: wish.alias ?? field.name, args, path: inside.path.join("."), children };
  }

  private selectionOf(type: GraphQLCompositeType, wishes: Wish[], outer: Place): Selection[] {
    const place = { ...outer, above: [...outer.above, type] };
    if (!isAbstractType(type)) return this.fields(type, wishes, place, []);
    const possible = this.schema.getPossibleTypes(type);
    const own = wishes.length > 0 ? [] : [EVERYTHING];
    const byType = new Map<GraphQLObjectType, Wish[]>();
    const assign = (to: GraphQLObjectType, more: Wish[]): void => {
      byType.set(to, [...(byType.get(to) ?? []), ...more]);
    };
    for (const wish of wishes) {
      const named = possible.find(({ name }) => name === wish.name);
      const holders = possible.filter((each) => each.getFields()[wish.name]);
      if (wish.name === "*" || fieldNamed(type, wish.name)) own.push(wish);
      else if (named && wish.alias) throw new UserError(`${named} is a type, so it cannot take an alias.`);
      else if (named) assign(named, wish.children.length > 0 ? wish.children : [EVERYTHING]);
      else if (holders.length > 0) for (const holder of holders) assign(holder, [wish]);
      else {
        const names = [type, ...possible].flatMap((each) => [each, ...fieldsOf(each)]).map(({ name }) => name);
        const hint = suggestion(wish.name, [...new Set(names)]);
        throw new UserError(`${type} has no field or possible type "${wish.name}".${hint}`);
      }
    }
    const isWhole = own.includes(EVERYTHING);
    for (const [index, each] of isWhole ? possible.entries() : []) {
      if (index < MOST_BRANCHES) assign(each, [EVERYTHING]);
      else if (!byType.has(each)) this.notes.add("branches", [...place.path, each.name].join("."));
    }
    const shared = own.filter(({ name, alias }) => name !== "__typename" || alias);
    const common = shared.length > 0 ? this.fields(type, shared, place, []) : [];
    const covered =
      shared.length > 0 ? [...fieldsOf(type).map(({ name }) => name), ...common.map(({ key }) => key)] : [];
    const branches = [...byType].flatMap(([each, asked]): Selection[] => {
      const within = { ...place, path: [...place.path, each.name], above: [...place.above, each] };
      const children = this.fields(each, asked, within, covered);
      return children.length > 0 ? [{ kind: "branch", type: each, children }] : [];
    });
    return [typename(type), ...common, ...branches];
  }

  /** `covered` are fields that the enclosing interface has dealt with. */
  private fields(type: GraphQLCompositeType, wishes: Wish[], place: Place, covered: string[]): SelectedField[] {
    const asked = merged(wishes.length > 0 ? wishes : [EVERYTHING]);
    const settled = new Set([...covered, ...asked.flatMap(({ name, alias }) => [name, alias])]);
    return asked.flatMap((wish): SelectedField[] => {
      if (wish.name === "*")
        return fieldsOf(type).flatMap((field) => (settled.has(field.name) ? [] : this.byDefault(type, field, place)));
      const field = fieldNamed(type, wish.name);
      if (field) return [this.field(type, field, wish, below(place, wish.alias ?? wish.name))];
      // Naming the type itself does no harm, and lets one path serve an interface and the type that narrows it.
      if (wish.name === type.name && !wish.alias) return this.fields(type, wish.children, place, covered);
      const names = fieldsOf(type).map(({ name }) => name);
      throw new UserError(`${type} has no field "${wish.name}".${suggestion(wish.name, names)}`);
    });
  }

  private byDefault(parent: GraphQLCompositeType, field: Field, place: Place): SelectedField[] {
    const inside = below(place, field.name);
    const isComposite = isCompositeType(getNamedType(field.type));
    const isWanted = this.args.reaches(field, inside.keys);
    let omission: Topic | undefined;
    if (!isWanted) omission = omissionOf(field, place.above) ?? (isComposite && place.depth <= 1 ? "depth" : undefined);
    if (!omission) {
      const selected = this.field(parent, field, { name: field.name, children: [] }, inside);
      if (!isComposite || isWanted || !selected.children.every(isTypename)) return [selected];
    }
    this.notes.add(omission ?? "empty", inside.path.join("."));
    return [];
  }
}

function below({ path, keys, above, depth }: Place, key: string): Place {
  return { path: [...path, key], keys: [...keys, key], above, depth: Math.max(1, depth - 1) };
}

function fieldNamed(type: GraphQLCompositeType, name: string): Field | undefined {
  if (name === "__typename") return TypeNameMetaFieldDef;
  return isUnionType(type) ? undefined : type.getFields()[name];
}

function typename(parent: GraphQLCompositeType): SelectedField {
  return { kind: "field", parent, field: TypeNameMetaFieldDef, key: "__typename", args: "", path: "", children: [] };
}

function isTypename(selection: Selection): boolean {
  return selection.kind === "field" && selection.field === TypeNameMetaFieldDef;
}
