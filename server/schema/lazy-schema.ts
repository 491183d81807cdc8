import {
  type ASTNode,
  type GraphQLDirective,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  GraphQLSchema,
  introspectionTypes,
  isInterfaceType,
  isObjectType,
  Kind,
  specifiedDirectives,
  specifiedScalarTypes,
} from "graphql";
import { spanOf } from "../syntax/parser";
import { type LazyDefinition, type SchemaProblem, SchemaText } from "./definitions";
import { TypeBuilder } from "./type-builder";

const TYPE_KEYWORDS = new Set(["type", "interface", "union", "enum", "input", "scalar"]);
const BUILT_IN = new Map<string, GraphQLNamedType>(
  [...specifiedScalarTypes, ...introspectionTypes].map((type) => [type.name, type]),
);

/** A `GraphQLSchema` that builds each type when a document first reaches it, so a large one is ready at once. */
export class LazySchema extends GraphQLSchema {
  /** Faults that were repaired, in the parts built so far. */
  readonly faults: SchemaProblem[] = [];
  /** The first one met. A schema that has one is incomplete and must not be used. */
  syntaxError?: SchemaProblem;

  private readonly definitions = new Map<string, LazyDefinition[]>();
  private readonly implementers = new Map<string, Set<string>>();
  private readonly types = new Map(BUILT_IN);
  private readonly roots = new Map<string, string>();
  private readonly builder: TypeBuilder;
  private readonly allDirectives: GraphQLDirective[] = [...specifiedDirectives];

  constructor(readonly texts: readonly SchemaText[]) {
    super({ assumeValid: true });
    this.builder = new TypeBuilder({
      typeNamed: (name) => this.getType(name),
      nodeOf: (definition) => this.nodeOf(definition),
      report: (node, message) => this.report(node, message),
    });
    const others: LazyDefinition[] = [];
    for (const definition of texts.flatMap((text) => text.definitions)) {
      if (TYPE_KEYWORDS.has(definition.heading.keyword) && /^[a-z_]/i.test(definition.heading.name))
        this.addType(definition);
      else others.push(definition);
    }
    if (!others.some(({ heading }) => heading.keyword === "schema" && !heading.isExtension)) {
      for (const name of ["Query", "Mutation", "Subscription"]) this.roots.set(name.toLowerCase(), name);
    }
    for (const definition of others) this.addOther(this.nodeOf(definition));
  }

  /** The names of the types that the SDL defines, without building them. */
  typeNames(): string[] {
    return [...this.definitions.keys()];
  }

  definitionsOf(name: string): readonly LazyDefinition[] {
    return this.definitions.get(name) ?? [];
  }

  /** The keyword that defines a type, without building it; empty for a name that is unknown or reserved. */
  keywordOf(name: string): string {
    return (
      this.definitions.get(name)?.[0]?.heading.keyword ?? (BUILT_IN.has(name) && !name.startsWith("__") ? "scalar" : "")
    );
  }

  override getType(name: string): GraphQLNamedType | undefined {
    let type = this.types.get(name);
    const definitions = type ? undefined : this.definitions.get(name);
    if (definitions) {
      type = this.builder.type(name, definitions);
      this.types.set(name, type);
    }
    return type;
  }

  override getTypeMap(): Record<string, GraphQLNamedType> {
    const map: Record<string, GraphQLNamedType> = Object.create(null);
    for (const name of [...this.definitions.keys(), ...BUILT_IN.keys()])
      map[name] = this.getType(name) as GraphQLNamedType;
    return map;
  }

  override getQueryType(): GraphQLObjectType | undefined {
    return this.root("query");
  }

  override getMutationType(): GraphQLObjectType | undefined {
    return this.root("mutation");
  }

  override getSubscriptionType(): GraphQLObjectType | undefined {
    return this.root("subscription");
  }

  override getImplementations(type: GraphQLInterfaceType): {
    objects: GraphQLObjectType[];
    interfaces: GraphQLInterfaceType[];
  } {
    const types = [...(this.implementers.get(type.name) ?? [])].map((name) => this.getType(name));
    return { objects: types.filter(isObjectType), interfaces: types.filter(isInterfaceType) };
  }

  override getDirectives(): readonly GraphQLDirective[] {
    return this.allDirectives;
  }

  nodeOf(definition: LazyDefinition): ASTNode | undefined {
    const { error, definitions } = definition.parse();
    if (error) this.syntaxError ??= { text: definition.text, span: error, message: error.message };
    return definitions[0];
  }

  report(node: ASTNode, message: string): void {
    const text = node.loc?.source;
    if (text instanceof SchemaText) this.faults.push({ text, span: spanOf(node), message });
  }

  private root(operation: string): GraphQLObjectType | undefined {
    const type = this.getType(this.roots.get(operation) ?? "");
    return isObjectType(type) ? type : undefined;
  }

  private addType(definition: LazyDefinition): void {
    const { name, keyword, isExtension, interfaces, nameStart } = definition.heading;
    if (BUILT_IN.has(name)) return;
    const known = this.definitions.get(name) ?? [];
    // Code that interpolates one piece of SDL into another has it twice.
    if (known.some((other) => other.text !== definition.text && sourceOf(other) === sourceOf(definition))) return;
    const [first] = known;
    const isRepeat = first && !isExtension && !first.heading.isExtension;
    const clashes = first && first.heading.keyword !== keyword;
    if (clashes || (isRepeat && first.text === definition.text)) {
      const message = `The type "${name}" is defined twice. ${clashes ? "The first definition is used." : "The two are merged."}`;
      this.faults.push({ text: definition.text, span: { start: nameStart, end: nameStart + name.length }, message });
    }
    if (clashes) return;
    // Schemas that are split over files often repeat `type Query`, and their servers merge the parts.
    this.definitions.set(name, isExtension || isRepeat ? [...known, definition] : [definition, ...known]);
    for (const each of interfaces)
      this.implementers.set(each, (this.implementers.get(each) ?? new Set<string>()).add(name));
  }

  private addOther(node: ASTNode | undefined): void {
    if (node?.kind === Kind.DIRECTIVE_DEFINITION) {
      if (!this.getDirective(node.name.value)) this.allDirectives.push(this.builder.directive(node));
    } else if (node?.kind === Kind.SCHEMA_DEFINITION || node?.kind === Kind.SCHEMA_EXTENSION) {
      if (node.kind === Kind.SCHEMA_DEFINITION) this.description = node.description?.value;
      for (const { operation, type } of node.operationTypes ?? []) this.roots.set(operation, type.name.value);
    }
  }
}

function sourceOf({ text, heading }: LazyDefinition): string {
  return text.body.slice(heading.start, heading.end).trim();
}
