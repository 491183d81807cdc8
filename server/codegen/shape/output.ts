/**
 * Shapes say which values a response or a variable may have; `types.ts` defines them. This file builds those of
 * responses, `input.ts` those of variables. No shape may depend on the target that will print it.
 */
import {
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isCompositeType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
} from "graphql";
import { LIMITS } from "../../base/limits";
import { remember } from "../../base/remember";
import { isStandIn } from "../../schema/type-builder";
import type { ClientRules } from "../document/client-rules";
import type { ExecutableDefinition, Resolved } from "../document/resolve";
import { CodegenError } from "../errors";
import { alternativesOf } from "./alternatives";
import { type CollectContext, type CollectedField, clientType, collectFields, compositeType } from "./collect";
import type { Identities } from "./identity";
import { clusterByKeys, keyCases } from "./keyed-union";
import { leafShape, type ShapeOptions } from "./leaves";
import { type Draft, type Request, type Selection, ShapeMemory, type Used } from "./memory";
import type { Branch, CompositeShape, FieldShape, NullableShape, ObjectShape, Shape } from "./types";

/** The object types that select the same fields. */
interface Variant {
  typeNames: string[];
  /** Whether it also stands for types that the server may add. */
  open: boolean;
  fields: CollectedField[];
  spreads: string[];
}

interface Run extends CollectContext {
  definition: ExecutableDefinition;
  memo: Map<string, CompositeShape>;
  depth: number;
  /** What the shape that is being built has used so far. */
  used: Used;
}

/** Some documents need exponentially many shapes; real operations need a few hundred. */
const MAX_SELECTIONS = 20_000;
const ROOT_NAMES = { query: "Query", mutation: "Mutation", subscription: "Subscription" };
const CLIENT_VALUE: Shape = { kind: "nullable", inner: { kind: "scalar", name: "unknown", rule: "unknown" } };

/** Builds the shapes of responses. Equal selections give the same object, across all that one builder builds. */
export class ShapeBuilder {
  private readonly ids: Identities;
  private readonly shared = new Map<string, CompositeShape>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly options: ShapeOptions,
    private readonly client: ClientRules,
    private readonly memory = new ShapeMemory(),
  ) {
    this.ids = memory.ids;
  }

  /** The shape of an operation's `data`, or of an object that a fragment was spread on. Throws a `CodegenError`. */
  build({ definition, fragments }: Resolved): CompositeShape {
    const { schema, client } = this;
    const idOf = (value: object): number => this.ids.ofObject(value);
    const run: Run = { schema, client, fragments, idOf, definition, memo: new Map(), depth: 0, used: nothingUsed() };
    const local = definition.directives?.some((directive) => client.localDirectives.has(directive.name.value)) ?? false;
    const sources = [{ selectionSet: definition.selectionSet, condition: [], local }];
    return this.composite(run, [{ type: this.rootType(definition, local), sources }]);
  }

  private rootType(definition: ExecutableDefinition, local: boolean): GraphQLCompositeType {
    if (!isFragment(definition)) {
      const { operation } = definition;
      return this.schema.getRootType(operation) ?? clientType(ROOT_NAMES[operation], operation);
    }
    const name = definition.typeCondition.name.value;
    return local && !this.schema.getType(name)
      ? clientType(name)
      : compositeType(this.schema, definition.typeCondition);
  }

  private composite(run: Run, all: readonly Selection[]): CompositeShape {
    const { key, selections } = this.requestFor(all);
    const shape = this.shapeFor(run, { key, selections });
    run.used.inner.push({ key, selections, shape });
    return shape;
  }

  private requestFor(all: readonly Selection[]): Request {
    if (all.length === 1 && all[0]) return { key: this.selectionKey(all[0]), selections: all };
    const distinct = new Map(all.map((selection) => [this.selectionKey(selection), selection]));
    return { key: [...distinct.keys()].join("|"), selections: [...distinct.values()] };
  }

  private shapeFor(run: Run, { key, selections }: Request): CompositeShape {
    return remember(run.memo, key, () => {
      if (run.memo.size > MAX_SELECTIONS || run.depth > LIMITS.nesting) {
        const limit = run.depth > LIMITS.nesting ? `${LIMITS.nesting} levels` : `${MAX_SELECTIONS} distinct selections`;
        throw new CodegenError(`With its fragments this exceeds the limit of ${limit}. Split it.`, run.definition);
      }
      run.depth++;
      const earlier = this.memory.drafts.get(key);
      const draft = earlier && this.holds(run, earlier) ? earlier : this.draft(run, selections);
      this.memory.drafts.set(key, draft);
      run.depth--;
      return remember(this.shared, draft.likeness, () => draft.shape);
    });
  }

  private holds(run: Run, { fragments, inner }: Used): boolean {
    return (
      fragments.every((fragment) => run.fragments.get(fragment.name.value) === fragment) &&
      inner.every((request) => this.shapeFor(run, request) === request.shape)
    );
  }

  private draft(run: Run, selections: readonly Selection[]): Draft {
    const outer = run.used;
    const used = nothingUsed();
    run.used = used;
    const { type } = selections[0] as Selection;
    const variants = this.variants(run, selections);
    const shape = this.combine(run, type, variants);
    run.used = outer;
    const origins = variants.map(({ fields }) => fields.map(originOf).join()).join();
    const likeness = `${type.name} ${this.ids.ofStructure(shape)} ${origins}`;
    return { shape, likeness, fragments: used.fragments, inner: used.inner };
  }

  private selectionKey({ type, sources }: Selection): string {
    const parts = sources.map(
      (source) => `${this.ids.ofObject(source.selectionSet)} ${source.local} ${source.condition}`,
    );
    return `${type.name} ${parts.join(";")}`;
  }

  private variants(run: Run, selections: readonly Selection[]): Variant[] {
    const variants = new Map<string, Variant>();
    for (const { type, sources } of selections) {
      const later = this.options.unknownValues === "keep" ? [type] : [];
      for (const actual of isObjectType(type) ? [type] : [...this.schema.getPossibleTypes(type), ...later]) {
        const { fields, spreads, consulted } = collectFields(run, type, actual, sources);
        for (const fragment of consulted) run.used.fragments.push(fragment);
        if (selections.length === 1 && isObjectType(type))
          return [{ typeNames: [type.name], open: false, fields, spreads }];
        const signature = fields.map((field) => {
          const structure = isTypename(field) ? "typename" : this.ids.ofStructure(this.value(run, [field]));
          return `${field.key} ${field.certain} ${structure}`;
        });
        const variant = remember(
          variants,
          signature.sort().join(),
          (): Variant => ({ typeNames: [], open: false, fields, spreads }),
        );
        if (!isObjectType(actual)) variant.open = true;
        else if (!variant.typeNames.includes(actual.name)) variant.typeNames.push(actual.name);
      }
    }
    return withAddedTypename([...variants.values()]);
  }

  private combine(run: Run, type: GraphQLCompositeType, variants: Variant[]): CompositeShape {
    const about = { typeName: type.name, description: type.description ?? undefined };
    if (variants.length === 1) return { ...this.object(run, type, variants), ...about };
    const branch = (members: Variant[]): Branch => ({
      typeNames: typeNamesOf(members),
      object: this.object(run, type, members),
    });
    const tag = findTag(variants);
    if (tag !== undefined) {
      const known = variants.filter((variant) => variant.typeNames.length > 0);
      const branches = known.map((variant) => branch([{ ...variant, open: false }]));
      const open = variants.find((variant) => variant.open);
      const fallback = open && { fallback: this.object(run, type, [{ ...open, typeNames: [] }]) };
      return { kind: "taggedUnion", ...about, tag, branches, ...fallback };
    }
    const branches = clusterByKeys(variants).map((members) => {
      const merged = branch(members);
      const exact = members.length > 1 ? members.map((member) => this.object(run, type, [member])) : [];
      const alternatives = alternativesOf(exact, this.ids);
      return alternatives ? { ...merged, object: { ...merged.object, alternatives } } : merged;
    });
    if (branches.length === 1 && branches[0]) return { ...branches[0].object, ...about };
    return { kind: "keyedUnion", ...about, branches, ...keyCases(branches) };
  }

  private object(run: Run, declared: GraphQLCompositeType, members: readonly Variant[]): ObjectShape {
    const [sole] = members;
    const fields =
      sole && members.length === 1
        ? sole.fields.map((field) => this.soleField(run, field, sole))
        : usesByKey(members).map(({ fields, owners }) =>
            this.field(run, fields, owners, owners.length === members.length),
          );
    const [only, ...others] = typeNamesOf(members);
    const type = (only && others.length === 0 && this.schema.getType(only)) || declared;
    return {
      kind: "object",
      typeName: type.name,
      description: type.description ?? undefined,
      fields,
      extraKeys: this.options.strict ? "refuse" : "ignore",
      toleratedKeys: fields.some(({ key }) => key === "__typename") ? [] : ["__typename"],
      spreads: members[0]?.spreads,
    };
  }

  /** Most fields are selected by their name alone, and are then the same wherever they stand. */
  private soleField(run: Run, field: CollectedField, owner: Variant): FieldShape {
    const { key, node, definition, type, certain, local, sources } = field;
    const build = (): FieldShape => this.field(run, [field], [owner], true);
    if (!certain || local || sources.length > 0 || key !== node.name.value || type !== definition?.type) return build();
    const identity = isTypename(field) ? `${owner.open} ${owner.typeNames}` : definition;
    return remember(this.memory.bareFields, identity, build);
  }

  /** `fields` have one key, and each comes from one of the `owners`. */
  private field(run: Run, fields: CollectedField[], owners: readonly Variant[], isInAll: boolean): FieldShape {
    const first = fields[0] as CollectedField;
    const typename = fields.every(isTypename);
    const shape: Shape = typename
      ? { kind: "typename", names: typeNamesOf(owners), open: owners.some((owner) => owner.open) }
      : this.value(run, fields);
    const certain = isInAll && fields.every((field) => field.certain);
    const lenient = shape.kind === "nullable" && !this.options.strict;
    const definition = typename ? undefined : first.definition;
    return {
      key: first.key,
      shape,
      presence: !certain ? "optional" : lenient ? "nullWhenAbsent" : "required",
      description: definition?.description ?? undefined,
      deprecation: definition?.deprecationReason ?? undefined,
    };
  }

  /** The shape that takes the value of any of the fields. Validation ensures that their lists and leaves agree. */
  private value(run: Run, fields: readonly CollectedField[], types = fields.map((field) => field.type)): Shape {
    if (!types.every((type): type is GraphQLOutputType => type !== undefined)) return CLIENT_VALUE;
    const unshaped = fields.find(({ type, sources }) =>
      sources.length > 0 ? isStandIn(type) : isCompositeType(getNamedType(type)),
    );
    if (unshaped?.local) return CLIENT_VALUE;
    if (unshaped) throw new CodegenError(whyUnshaped(unshaped), unshaped.node);
    const inner = this.nonNull(run, fields, types.map(getNullableType) as GraphQLOutputType[]);
    return types.every(isNonNullType) ? inner : { kind: "nullable", inner };
  }

  private nonNull(run: Run, fields: readonly CollectedField[], types: GraphQLOutputType[]): NullableShape["inner"] {
    const [first] = types;
    const items = types.flatMap((type) => (isListType(type) ? [type.ofType as GraphQLOutputType] : []));
    if (items.length === types.length) return { kind: "list", item: this.value(run, fields, items) };
    if (isLeafType(first) && types.every((type) => type === first)) {
      return remember(this.memory.leaves, first.name, () => leafShape(first, this.options, "output"));
    }
    const selections = fields.map(({ node, sources }, index): Selection => {
      const type = types[index];
      if (isCompositeType(type)) return { type, sources };
      const remedy = "Give it an alias of its own, or mend the schema.";
      throw new CodegenError(`No decoder fits "${node.name.value}" of type "${type}". ${remedy}`, node);
    });
    return this.composite(run, selections);
  }
}

function nothingUsed(): Used {
  return { fragments: [], inner: [] };
}

function originOf({ key, node: { name } }: CollectedField): string {
  return key === name.value ? key : `${key}:${name.value}`;
}

function usesByKey(members: readonly Variant[]): { fields: CollectedField[]; owners: Variant[] }[] {
  const byKey = new Map<string, { fields: CollectedField[]; owners: Variant[] }>();
  for (const member of members) {
    for (const field of member.fields) {
      const uses = remember(byKey, field.key, () => ({ fields: [], owners: [] }));
      uses.fields.push(field);
      uses.owners.push(member);
    }
  }
  return [...byKey.values()];
}

function isFragment(definition: ExecutableDefinition): definition is FragmentDefinitionNode {
  return definition.kind === Kind.FRAGMENT_DEFINITION;
}

function whyUnshaped({ node, type }: CollectedField): string {
  const start = `No decoder fits "${node.name.value}" of type "${type}".`;
  if (isStandIn(type))
    return `${start} The schema names "${getNamedType(type)}" but defines no such output type. Add it.`;
  const isFilledIn = node.directives?.some(({ name }) => name.value === "populate");
  return `${start} ${isFilledIn ? "@populate chooses its fields at run time. " : ""}Select its fields.`;
}

function isTypename(field: CollectedField): boolean {
  return field.node.name.value === "__typename";
}

/** Clients add `__typename` everywhere, so where only some types select it, its presence must not pick the type. */
function withAddedTypename(variants: Variant[]): Variant[] {
  const isPlain = (field: CollectedField): boolean => field.key === "__typename";
  const selected = variants.flatMap(({ fields }) => fields).find((field) => isPlain(field) && isTypename(field));
  if (!selected) return variants;
  return variants.map((variant) =>
    variant.fields.some(isPlain)
      ? variant
      : { ...variant, fields: [...variant.fields, { ...selected, certain: false }] },
  );
}

function typeNamesOf(variants: readonly Variant[]): string[] {
  if (variants.length === 1 && variants[0]) return variants[0].typeNames.toSorted();
  return [...new Set(variants.flatMap((variant) => variant.typeNames))].sort();
}

/** A key that always holds the type's name, provided that the name settles which variant a value is. */
function findTag(variants: readonly Variant[]): string | undefined {
  const listed = variants.reduce((count, variant) => count + variant.typeNames.length, 0);
  if (listed !== typeNamesOf(variants).length || variants.filter((variant) => variant.open).length > 1)
    return undefined;
  const tags = variants.map(({ fields }) => fields.filter((field) => field.certain && isTypename(field)));
  return tags[0]?.find(({ key }) => tags.every((own) => own.some((field) => field.key === key)))?.key;
}
