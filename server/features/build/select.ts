import {
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isUnionType,
  TypeNameMetaFieldDef,
} from "graphql";
import { MOST_BRANCHES, omissionOf } from "../../analysis/default-selection";
import { fieldsOf, type OutputField } from "../../analysis/type-fields";
import { UserError } from "../../base/errors";
import { suggestion } from "../../syntax/suggest";
import type { Arguments } from "./arguments";
import { EVERYTHING, type FieldRequest, mergeRequests } from "./field-list";
import type { Notes, NoteTopic } from "./notes";

export interface SelectedField {
  kind: "field";
  parent: GraphQLCompositeType;
  field: OutputField;
  key: string;
  /** As written, with the parentheses. */
  args: string;
  /** As `--fields` would name it. */
  path: string;
  children: BuiltSelection[];
}

export type BuiltSelection = SelectedField | { kind: "branch"; type: GraphQLObjectType; children: BuiltSelection[] };

interface SelectionContext {
  /** Response keys and type names from below the root field. */
  path: string[];
  /** The same without type names, as `--args` names a field. */
  keys: string[];
  above: GraphQLCompositeType[];
  /** Levels of fields that may still be selected by default, this one included. */
  depth: number;
}

/** The selection has outgrown its limit. */
export class SelectionTooLarge extends Error {}

/** Chooses the fields of an operation: those that were asked for, and the default selection wherever none was. */
export class Selector {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly args: Arguments,
    private readonly notes: Notes,
    private room: number,
  ) {}

  root(parent: GraphQLObjectType, field: OutputField, request: FieldRequest, depth: number): SelectedField {
    return this.field(parent, field, request, { path: [], keys: [], above: [parent], depth });
  }

  /** `inside` is the context of the field's own selection. */
  private field(
    parent: GraphQLCompositeType,
    field: OutputField,
    request: FieldRequest,
    inside: SelectionContext,
  ): SelectedField {
    if (--this.room < 0) throw new SelectionTooLarge();
    const type = getNamedType(field.type);
    const args = this.args.write(field, inside.keys);
    let children: BuiltSelection[] = [];
    if (isCompositeType(type)) {
      children = this.selectionOf(type, request.children, inside);
      if (children.length === 0) children = [typename(type)];
    } else if (request.children.length > 0) {
      throw new UserError(`${parent}.${field.name} is of type ${field.type}, which has no fields to select.`);
    }
    return {
      kind: "field",
      parent,
      field,
      key: request.alias ?? field.name,
      args,
      path: inside.path.join("."),
      children,
    };
  }

  private selectionOf(type: GraphQLCompositeType, requests: FieldRequest[], outer: SelectionContext): BuiltSelection[] {
    const context = { ...outer, above: [...outer.above, type] };
    if (!isAbstractType(type)) return this.fields(type, requests, context, []);
    const possible = this.schema.getPossibleTypes(type);
    const own = requests.length > 0 ? [] : [EVERYTHING];
    const byType = new Map<GraphQLObjectType, FieldRequest[]>();
    const assign = (to: GraphQLObjectType, more: FieldRequest[]): void => {
      byType.set(to, [...(byType.get(to) ?? []), ...more]);
    };
    for (const request of requests) {
      const named = possible.find(({ name }) => name === request.name);
      const holders = possible.filter((each) => each.getFields()[request.name]);
      if (request.name === "*" || fieldNamed(type, request.name)) own.push(request);
      else if (named && request.alias) throw new UserError(`${named} is a type, so it cannot take an alias.`);
      else if (named) assign(named, request.children.length > 0 ? request.children : [EVERYTHING]);
      else if (holders.length > 0) for (const holder of holders) assign(holder, [request]);
      else {
        const names = [type, ...possible].flatMap((each) => [each, ...fieldsOf(each)]).map(({ name }) => name);
        const hint = suggestion(request.name, [...new Set(names)]);
        throw new UserError(`${type} has no field or possible type "${request.name}".${hint}`);
      }
    }
    const isWhole = own.includes(EVERYTHING);
    for (const [index, each] of isWhole ? possible.entries() : []) {
      if (index < MOST_BRANCHES) assign(each, [EVERYTHING]);
      else if (!byType.has(each)) this.notes.add("branches", [...context.path, each.name].join("."));
    }
    const shared = own.filter(({ name, alias }) => name !== "__typename" || alias);
    const common = shared.length > 0 ? this.fields(type, shared, context, []) : [];
    const covered =
      shared.length > 0 ? [...fieldsOf(type).map(({ name }) => name), ...common.map(({ key }) => key)] : [];
    const branches = [...byType].flatMap(([each, asked]): BuiltSelection[] => {
      const within = { ...context, path: [...context.path, each.name], above: [...context.above, each] };
      const children = this.fields(each, asked, within, covered);
      return children.length > 0 ? [{ kind: "branch", type: each, children }] : [];
    });
    return [typename(type), ...common, ...branches];
  }

  /** `covered` are the fields that were already selected or left out on the enclosing interface. */
  private fields(
    type: GraphQLCompositeType,
    requests: FieldRequest[],
    context: SelectionContext,
    covered: string[],
  ): SelectedField[] {
    const asked = mergeRequests(requests.length > 0 ? requests : [EVERYTHING]);
    const settled = new Set([...covered, ...asked.flatMap(({ name, alias }) => [name, alias])]);
    return asked.flatMap((request): SelectedField[] => {
      if (request.name === "*")
        return fieldsOf(type).flatMap((field) => (settled.has(field.name) ? [] : this.byDefault(type, field, context)));
      const field = fieldNamed(type, request.name);
      if (field) return [this.field(type, field, request, below(context, request.alias ?? request.name))];
      // A path may name the type that it is already in, so that it works both here and under an interface of this type.
      if (request.name === type.name && !request.alias) return this.fields(type, request.children, context, covered);
      const names = fieldsOf(type).map(({ name }) => name);
      throw new UserError(`${type} has no field "${request.name}".${suggestion(request.name, names)}`);
    });
  }

  private byDefault(parent: GraphQLCompositeType, field: OutputField, context: SelectionContext): SelectedField[] {
    const inside = below(context, field.name);
    const isComposite = isCompositeType(getNamedType(field.type));
    const isWanted = this.args.reaches(field, inside.keys);
    let omission: NoteTopic | undefined;
    if (!isWanted)
      omission = omissionOf(field, context.above) ?? (isComposite && context.depth <= 1 ? "depth" : undefined);
    if (!omission) {
      const selected = this.field(parent, field, { name: field.name, children: [] }, inside);
      if (!isComposite || isWanted || !selected.children.every(isTypename)) return [selected];
    }
    this.notes.add(omission ?? "empty", inside.path.join("."));
    return [];
  }
}

function below({ path, keys, above, depth }: SelectionContext, key: string): SelectionContext {
  return { path: [...path, key], keys: [...keys, key], above, depth: Math.max(1, depth - 1) };
}

function fieldNamed(type: GraphQLCompositeType, name: string): OutputField | undefined {
  if (name === "__typename") return TypeNameMetaFieldDef;
  return isUnionType(type) ? undefined : type.getFields()[name];
}

function typename(parent: GraphQLCompositeType): SelectedField {
  return { kind: "field", parent, field: TypeNameMetaFieldDef, key: "__typename", args: "", path: "", children: [] };
}

function isTypename(selection: BuiltSelection): boolean {
  return selection.kind === "field" && selection.field === TypeNameMetaFieldDef;
}
