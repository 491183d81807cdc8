import {
  type DirectiveNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isCompositeType,
  isObjectType,
  isUnionType,
  Kind,
  type NamedTypeNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from "graphql";
import { type ClientRules, isLocalField } from "../document/client-rules";
import { CodegenError } from "../errors";
import { type Condition, implies, impliesAny, withTerm } from "./conditions";

export interface CollectContext {
  schema: GraphQLSchema;
  client: ClientRules;
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  /** A number that stands for an object's identity. */
  idOf(value: object): number;
}

/** One of the selection sets that are merged into an object, and the condition under which it applies. */
export interface Source {
  selectionSet: SelectionSetNode;
  condition: Condition;
  /** Inside a field that the client resolves, where the schema need not know the fields. */
  local: boolean;
}

/** Everything that is selected under one response key. */
export interface CollectedField {
  key: string;
  node: FieldNode;
  /** As the document reached it, perhaps through an interface. Undefined for a field that only the client knows. */
  definition: GraphQLField<unknown, unknown> | undefined;
  /** The object type's own, which may be narrower than the interface's. */
  type: GraphQLOutputType | undefined;
  /** Whether it is in every response that has its parent. */
  certain: boolean;
  /** Whether only the client answers it. */
  local: boolean;
  sources: Source[];
}

interface Occurrence extends Omit<Source, "selectionSet"> {
  node: FieldNode;
  parent: GraphQLCompositeType;
}

/** Past this many conditions, a fragment is collected one last time, as if its condition were unknown. */
const MAX_CONDITIONS = 16;
const LOCAL = "local";

/**
 * The specification's CollectFields, for all values of the variables at once. `actual` is the value's object type, or
 * the abstract type itself to stand for an object type that the server may add later. `consulted` are the fragments that the result depends on, whether or not they apply.
 */
export function collectFields(
  context: CollectContext,
  declared: GraphQLCompositeType,
  actual: GraphQLCompositeType,
  sources: readonly Source[],
): { fields: CollectedField[]; spreads: string[]; consulted: FragmentDefinitionNode[] } {
  const byKey = new Map<string, Occurrence[]>();
  const spreads = new Map<string, Condition[]>();
  const consulted: FragmentDefinitionNode[] = [];

  const walk = (set: SelectionSetNode, parent: GraphQLCompositeType, outer: Condition, inLocal: boolean): void => {
    for (const selection of set.selections) {
      const fragment =
        selection.kind === Kind.FRAGMENT_SPREAD ? context.fragments.get(selection.name.value) : selection;
      if (!fragment) throw new CodegenError("This fragment is not defined. Define it or remove the spread.", selection);
      if (fragment.kind === Kind.FRAGMENT_DEFINITION) consulted.push(fragment);
      const marked =
        isLocalField(context.client, selection) || (fragment !== selection && isLocalField(context.client, fragment));
      const local = inLocal || marked;
      let condition = applyDirectives(context, marked ? withTerm(outer, LOCAL) : outer, selection.directives);
      if (!condition) continue;
      if (fragment.kind === Kind.FIELD) {
        const key = (fragment.alias ?? fragment.name).value;
        const occurrence = { node: fragment, parent, condition, local };
        if (!byKey.get(key)?.push(occurrence)) byKey.set(key, [occurrence]);
        continue;
      }
      // No value from a server has a type that only the client knows.
      if (local && fragment.typeCondition && !context.schema.getType(fragment.typeCondition.name.value)) continue;
      const type = fragment.typeCondition ? compositeType(context.schema, fragment.typeCondition) : parent;
      if (
        type !== actual &&
        !(isAbstractType(type) && !isUnionType(actual) && context.schema.isSubType(type, actual))
      ) {
        if (isObjectType(actual) || isObjectType(type)) continue;
        condition = withTerm(condition, `is ${type.name} ${context.idOf(sources)}`);
      }
      if (condition && fragment.kind === Kind.FRAGMENT_DEFINITION) condition = firstVisit(fragment, condition);
      if (condition) walk(fragment.selectionSet, type, condition, local);
    }
  };

  const firstVisit = (fragment: FragmentDefinitionNode, condition: Condition): Condition | undefined => {
    const seen = spreads.get(fragment.name.value) ?? [];
    if (seen.some((earlier) => implies(condition, earlier))) return undefined;
    if (seen.length > MAX_CONDITIONS && condition.length > 0) return undefined;
    spreads.set(fragment.name.value, [...seen, condition]);
    return seen.length === MAX_CONDITIONS && condition.length > 0 ? [`maybe ${context.idOf(seen)}`] : condition;
  };

  for (const source of sources) walk(source.selectionSet, declared, source.condition, source.local);
  const fields: CollectedField[] = [];
  byKey.forEach((occurrences, key) => void fields.push(merge(context.schema, actual, key, occurrences, sources)));
  return { fields, spreads: [...spreads.keys()], consulted };
}

export function compositeType(schema: GraphQLSchema, node: NamedTypeNode): GraphQLCompositeType {
  const type = schema.getType(node.name.value);
  if (isCompositeType(type)) return type;
  throw new CodegenError(`The schema has no object, interface or union "${node.name.value}". Correct the name.`, node);
}

/** Stands for a type that only the client has. `missingRoot` is the kind of operation whose root it is. */
export function clientType(name: string, missingRoot?: string): GraphQLObjectType {
  return new GraphQLObjectType({ name, fields: {}, extensions: { missingRoot } });
}

function merge(
  schema: GraphQLSchema,
  actual: GraphQLCompositeType,
  key: string,
  occurrences: Occurrence[],
  parents: readonly Source[],
): CollectedField {
  const { node, parent, condition } = occurrences[0] as Occurrence;
  const name = node.name.value;
  const own = fieldDefinition(schema, actual, name);
  const definition = parent === actual ? own : (fieldDefinition(schema, parent, name) ?? own);
  const local = occurrences.every((occurrence) => occurrence.local);
  if (!definition && !local) {
    const { missingRoot } = parent.extensions;
    if (missingRoot)
      throw new CodegenError(`The schema has no ${missingRoot} type. Check that it is the right one.`, node);
    throw new CodegenError(`Type "${parent.name}" has no field "${name}". Correct or remove it.`, node);
  }
  const type = (own ?? definition)?.type;
  if (occurrences.length === 1 && condition.length === 0) {
    const { selectionSet } = node;
    const sources = selectionSet ? [{ selectionSet, condition, local }] : [];
    return { key, node, definition, type, certain: true, local, sources };
  }
  const conditions = occurrences.map((occurrence) => occurrence.condition);
  // What every occurrence needs is known to hold once the field is there. Dropping it also lets shapes be shared.
  const known = conditions.reduce((common, condition) => common.filter((term) => condition.includes(term)));
  const sources = occurrences.flatMap(({ node: { selectionSet }, condition, local }) =>
    selectionSet ? [{ selectionSet, condition: condition.filter((term) => !known.includes(term)), local }] : [],
  );
  const certain = parents.every((source) => impliesAny(source.condition, conditions));
  return { key, node, definition, type, certain, local, sources };
}

function fieldDefinition(
  schema: GraphQLSchema,
  parent: GraphQLCompositeType,
  name: string,
): GraphQLField<unknown, unknown> | undefined {
  if (name === "__typename") return TypeNameMetaFieldDef;
  if (name === "__schema" && parent === schema.getQueryType()) return SchemaMetaFieldDef;
  if (name === "__type" && parent === schema.getQueryType()) return TypeMetaFieldDef;
  return isUnionType(parent) ? undefined : parent.getFields()[name];
}

/** Undefined where the selection is never in the response. */
function applyDirectives(
  context: CollectContext,
  outer: Condition | undefined,
  directives: readonly DirectiveNode[] | undefined,
): Condition | undefined {
  if (!directives?.length) return outer;
  let condition = outer;
  for (const directive of directives) {
    if (!condition) break;
    const name = directive.name.value;
    const value = directive.arguments?.find((argument) => argument.name.value === "if")?.value;
    if (name === "defer") {
      if (value?.kind !== Kind.BOOLEAN || value.value)
        condition = withTerm(condition, `defer ${context.idOf(directive)}`);
    } else if (name === "skip" || name === "include") {
      if (value?.kind === Kind.VARIABLE) {
        condition = withTerm(condition, `${name === "skip" ? "!" : ""}$${value.name.value}`);
      } else if (value?.kind !== Kind.BOOLEAN) {
        throw new CodegenError(
          `@${name} needs a Boolean for "if". Pass one, or give the variable a default.`,
          directive,
        );
      } else if (value.value === (name === "skip")) {
        return undefined;
      }
    }
  }
  return condition;
}
