import {
  type DirectiveNode,
  type ExecutableDefinitionNode,
  GraphQLDirective,
  type GraphQLField,
  GraphQLID,
  type GraphQLNamedType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLType,
  isCompositeType,
  isSpecifiedDirective,
  isUnionType,
  Kind,
  SchemaMetaFieldDef,
  TypeInfo,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from "graphql";
import { COMMON, DIALECTS, type Dialect } from "../syntax/dialects";
import { SchemaText } from "./definitions";
import { LazySchema } from "./lazy-schema";

type ListKey = { [Key in keyof Dialect]-?: Dialect[Key] extends string[] | undefined ? Key : never }[keyof Dialect];

const NO_SCHEMA = new LazySchema([]);
const views = new WeakMap<LazySchema, Map<number | string, ClientSchema>>();

/** A project's schema as one file sees it: with the directives and fields of the client libraries in use. */
export class ClientSchema {
  /** Whether there is a schema at all. Without one, `schema` holds only directives and built-in types. */
  readonly isLoaded: boolean;
  readonly schema: LazySchema;
  readonly metaFields: Record<string, GraphQLField<unknown, unknown>>;
  private readonly own = new Set<string>();
  private readonly lists = new Map<ListKey, string[]>();

  static of(loaded: LazySchema | undefined, names: readonly string[], aliases?: Record<string, string>): ClientSchema {
    const base = loaded ?? NO_SCHEMA;
    let byNames = views.get(base);
    if (!byNames) {
      byNames = new Map();
      views.set(base, byNames);
    }
    const mask = DIALECTS.reduce((bits, { name }, index) => (names.includes(name) ? bits | (1 << index) : bits), 0);
    const key = aliases ? mask + JSON.stringify(aliases) : mask;
    let view = byNames.get(key);
    if (!view) {
      view = new ClientSchema(base, [COMMON, ...DIALECTS.filter(({ name }) => names.includes(name))], aliases);
      byNames.set(key, view);
    }
    return view;
  }

  private constructor(
    /** The schema as it was loaded. */
    readonly base: LazySchema,
    readonly dialects: readonly Dialect[],
    aliases?: Record<string, string>,
  ) {
    this.isLoaded = base !== NO_SCHEMA;
    const directives = new Map(base.getDirectives().map((directive) => [directive.name, directive]));
    for (const added of dialects.flatMap((dialect) =>
      new LazySchema([SchemaText.named(dialect.name, dialect.sdl)]).getDirectives(),
    )) {
      if (isSpecifiedDirective(added)) continue;
      const known = directives.get(added.name);
      directives.set(added.name, known ? merged(known, added) : added);
      this.own.add(added.name);
    }
    const all = [...directives.values()];
    const typeNamed = (name: string): GraphQLNamedType | undefined =>
      base.getType(name) ?? (aliases && Object.hasOwn(aliases, name) ? base.getType(aliases[name] ?? "") : undefined);
    this.schema = Object.create(base, {
      ...(aliases && { getType: { value: typeNamed } }),
      getDirectives: { value: () => all },
      getDirective: { value: (name: string) => directives.get(name) },
    });
    const fields = Object.fromEntries(
      this.list("metaFields").map((name) => [name, { type: new GraphQLNonNull(GraphQLID) }]),
    );
    this.metaFields = new GraphQLObjectType({ name: "Meta", fields }).getFields();
  }

  /** One of the lists of `Dialect`, joined over all that are in use. */
  list(key: ListKey): string[] {
    const list = this.lists.get(key) ?? this.dialects.flatMap((dialect) => dialect[key] ?? []);
    this.lists.set(key, list);
    return list;
  }

  /** The node's directives that are in one of those lists. */
  directivesOn(node: { directives?: readonly DirectiveNode[] }, key: ListKey): DirectiveNode[] {
    return node.directives?.filter((directive) => this.list(key).includes(directive.name.value)) ?? [];
  }

  /** Whether a directive is for the client alone, and must be removed before a document is sent. */
  isClientDirective(name: string): boolean {
    if (this.isUndeclaredDirective(name)) return true;
    if (!this.own.has(name) || this.list("sentToServer").includes(name)) return false;
    // Projects declare client directives in their SDL files to quiet other tools. Only introspection proves that the server has one.
    const source = this.base.getDirective(name)?.astNode?.loc?.source;
    return !(source instanceof SchemaText) || source.path !== undefined;
  }

  /** Whether a client accepts a directive by the form of its name, with no definition. */
  isUndeclaredDirective(name: string): boolean {
    return this.hasLocalPrefix(name) || this.isTypeDirective(name);
  }

  /** Whether the user names a directive's arguments. */
  hasFreeArguments(name: string): boolean {
    return this.list("freeArguments").includes(name) || this.hasLocalPrefix(name);
  }

  private hasLocalPrefix(name: string): boolean {
    return this.list("localDirectivePrefixes").some((prefix) => name.startsWith(prefix));
  }

  private isTypeDirective(name: string): boolean {
    return this.list("typeDirectiveSuffixes").some(
      (suffix) => name.endsWith(suffix) && this.schema.getType(name.slice(0, -suffix.length)) !== undefined,
    );
  }

  /** The type whose fields a definition selects. */
  typeOf(node: ExecutableDefinitionNode): GraphQLNamedType | undefined {
    const isFragment = node.kind === Kind.FRAGMENT_DEFINITION;
    const type = isFragment
      ? this.schema.getType(node.typeCondition.name.value)
      : this.schema.getRootType(node.operation);
    return type ?? undefined;
  }

  /** A field by name, meta-fields included. */
  fieldOf(parent: GraphQLType | null | undefined, name: string): GraphQLField<unknown, unknown> | undefined {
    if (!isCompositeType(parent)) return undefined;
    const field = isUnionType(parent) ? undefined : parent.getFields()[name];
    if (field || !name.startsWith("__")) return field;
    const rootFields = parent === this.schema.getQueryType() ? [SchemaMetaFieldDef, TypeMetaFieldDef] : [];
    return [TypeNameMetaFieldDef, ...rootFields].find((meta) => meta.name === name) ?? this.metaFields[name];
  }

  typeInfo(): TypeInfo {
    return new TypeInfo(this.schema, undefined, (_schema, parent, node) => this.fieldOf(parent, node.name.value));
  }
}

/** Where two declare one name, a use that suits either passes. */
function merged(first: GraphQLDirective, second: GraphQLDirective): GraphQLDirective {
  const [one, other] = [first.toConfig(), second.toConfig()];
  const args = Object.entries({ ...other.args, ...one.args }).map(([name, argument]) => {
    const isShared = name in one.args && name in other.args;
    return [name, isShared ? argument : { ...argument, defaultValue: argument.defaultValue ?? null }];
  });
  return new GraphQLDirective({
    ...one,
    locations: [...new Set([...one.locations, ...other.locations])],
    args: Object.fromEntries(args),
  });
}
