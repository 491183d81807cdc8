import {
  type ASTNode,
  type ConstDirectiveNode,
  DEFAULT_DEPRECATION_REASON,
  type DirectiveDefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type GraphQLArgumentConfig,
  GraphQLDirective,
  GraphQLEnumType,
  type GraphQLFieldConfig,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  type GraphQLType,
  GraphQLUnionType,
  getNamedType,
  type InputValueDefinitionNode,
  isInputObjectType,
  isInputType,
  isInterfaceType,
  isObjectType,
  isOutputType,
  Kind,
  type NamedTypeNode,
  type NameNode,
  type StringValueNode,
  type TypeNode,
  valueFromAST,
  valueFromASTUntyped,
} from "graphql";
import { type MemberNode, parseDescription } from "../syntax/parser";
import { hasDistinctNames } from "../syntax/sketch";
import type { LazyDefinition } from "./definitions";
import { type MemberDetails, type MemberHost, SketchedField, SketchedInput, SketchedValue } from "./sketched-member";

/** What the definitions and extensions of every kind of type have in common. */
interface TypeParts {
  name: NameNode;
  description?: StringValueNode;
  directives?: readonly ConstDirectiveNode[];
  fields?: readonly (FieldDefinitionNode | InputValueDefinitionNode)[];
  interfaces?: readonly NamedTypeNode[];
  types?: readonly NamedTypeNode[];
  values?: readonly EnumValueDefinitionNode[];
}

export interface BuilderHost {
  typeNamed(name: string): GraphQLNamedType | undefined;
  nodeOf(definition: LazyDefinition): ASTNode | undefined;
  report(node: ASTNode, message: string): void;
}

/** Whether a type stands in for one that the schema names wrongly. Nothing is known of it, so every use of it is accepted. */
export function isStandIn(type: GraphQLType | null | undefined): boolean {
  return getNamedType(type ?? undefined)?.extensions.standIn === true;
}

/**
 * Builds types whose text is parsed only when their members are asked for. Where graphql's own builder would throw,
 * this one reports the fault and repairs it, so that queries are still checked against an imperfect schema.
 */
export class TypeBuilder implements MemberHost {
  constructor(private readonly host: BuilderHost) {}

  fittingType(name: string, isInput: boolean): GraphQLNamedType | undefined {
    const type = this.host.typeNamed(name);
    return (isInput ? isInputType(type) : isOutputType(type)) ? type : undefined;
  }

  detailsOf(node: MemberNode): MemberDetails {
    if (node.kind === Kind.ENUM_VALUE_DEFINITION) return documented(node);
    if (node.kind === Kind.INPUT_VALUE_DEFINITION) return this.inputValue(node);
    return { ...documented(node), type: this.reference(node.type, isOutputType, "an output type") };
  }

  /** `definitions` holds the base first, and all are of one kind. */
  type(name: string, definitions: LazyDefinition[]): GraphQLNamedType {
    const parts = (): TypeParts[] =>
      definitions.flatMap((each) => (this.host.nodeOf(each) as TypeParts | undefined) ?? []);
    const directives = (): ConstDirectiveNode[] => parts().flatMap((part) => part.directives ?? []);
    const type = this.lazyType(name, definitions, parts);
    const lazily = (key: string, get: () => unknown): unknown => Object.defineProperty(type, key, { get });
    const [base] = definitions;
    let description: string | undefined;
    lazily("description", () => {
      description ??= base?.sketch ? parseDescription(base.text, base.heading) : parts()[0]?.description?.value;
      return description;
    });
    lazily("astNode", () => parts()[0]);
    lazily("extensionASTNodes", () => parts().slice(1));
    const hasOneOf = (): boolean => directives().some((each) => each.name.value === "oneOf");
    if (isInputObjectType(type))
      lazily("isOneOf", () => definitions.some(({ sketch }) => (sketch ? sketch.isOneOf : hasOneOf())));
    if ("getFields" in type) this.sketchFields(type, definitions);
    if (type instanceof GraphQLEnumType) this.sketchValues(type, definitions);
    if (type instanceof GraphQLScalarType) lazily("specifiedByURL", () => stringArgument(directives(), "specifiedBy"));
    return type;
  }

  directive(node: DirectiveDefinitionNode): GraphQLDirective {
    return new GraphQLDirective({
      name: node.name.value,
      description: node.description?.value,
      locations: node.locations.map((location) => location.value) as GraphQLDirective["locations"],
      isRepeatable: node.repeatable,
      args: this.members(`@${node.name.value}`, node.arguments ?? [], (argument) => this.inputValue(argument)),
      astNode: node,
    });
  }

  private sketchFields(type: { getFields(): object }, definitions: LazyDefinition[]): void {
    const parsed = type.getFields.bind(type);
    let fields: object | undefined;
    const sketched = (): object | undefined => {
      if (!areSketched(definitions)) return undefined;
      const byName: Record<string, object> = Object.create(null);
      for (const { sketch, text, heading } of definitions)
        for (const member of sketch?.members ?? [])
          byName[member.name] = new (heading.keyword === "input" ? SketchedInput : SketchedField)(member, text, this);
      return byName;
    };
    type.getFields = (): object => (fields ??= sketched() ?? parsed());
  }

  private sketchValues(type: { getValues(): readonly object[] }, definitions: LazyDefinition[]): void {
    const parsed = type.getValues.bind(type);
    let values: readonly object[] | undefined;
    const sketched = ({ sketch, text }: LazyDefinition): object[] =>
      sketch?.members.map((member) => new SketchedValue(member, text, this)) ?? [];
    type.getValues = (): readonly object[] =>
      (values ??= areSketched(definitions) ? definitions.flatMap(sketched) : parsed());
  }

  private lazyType(name: string, definitions: LazyDefinition[], parts: () => TypeParts[]): GraphQLNamedType {
    const keyword = definitions[0]?.heading.keyword;
    const fieldNodes = (): (FieldDefinitionNode | InputValueDefinitionNode)[] =>
      parts().flatMap((part) => part.fields ?? []);
    if (keyword === "type" || keyword === "interface") {
      const config = {
        name,
        fields: () => this.members(name, fieldNodes() as FieldDefinitionNode[], (node) => this.field(name, node)),
        interfaces: () =>
          this.plainInterfaces(definitions) ??
          this.named(
            parts().flatMap((part) => part.interfaces ?? []),
            isInterfaceType,
            "an interface",
          ),
      };
      return keyword === "type" ? new GraphQLObjectType(config) : new GraphQLInterfaceType(config);
    }
    if (keyword === "input") {
      return new GraphQLInputObjectType({
        name,
        fields: () => this.members(name, fieldNodes() as InputValueDefinitionNode[], (node) => this.inputValue(node)),
      });
    }
    if (keyword === "union") {
      return new GraphQLUnionType({
        name,
        types: () =>
          this.named(
            parts().flatMap((part) => part.types ?? []),
            isObjectType,
            "an object type",
          ),
      });
    }
    if (keyword !== "enum") return new GraphQLScalarType({ name });
    return new GraphQLEnumType({
      name,
      values: () =>
        this.members(
          name,
          parts().flatMap((part) => part.values ?? []),
          documented,
        ),
    });
  }

  /** Undefined where one is faulty, or a definition may not parse. */
  private plainInterfaces(definitions: LazyDefinition[]): GraphQLInterfaceType[] | undefined {
    const types = definitions.flatMap(({ heading }) => heading.interfaces).map((name) => this.host.typeNamed(name));
    return definitions.every(({ sketch }) => sketch) && types.every(isInterfaceType) ? [...new Set(types)] : undefined;
  }

  private members<Node extends ASTNode & { name: NameNode }, Config>(
    owner: string,
    nodes: readonly Node[],
    build: (node: Node) => Config,
  ): Record<string, Config> {
    const members: Record<string, Config> = Object.create(null);
    for (const node of nodes) {
      const name = node.name.value;
      if (name in members)
        this.host.report(node.name, `"${owner}.${name}" is defined twice. The first definition is used.`);
      else members[name] = build(node);
    }
    return members;
  }

  private field(owner: string, node: FieldDefinitionNode): GraphQLFieldConfig<unknown, unknown> {
    return {
      ...documented(node),
      type: this.reference(node.type, isOutputType, "an output type") as GraphQLOutputType,
      args: this.members(`${owner}.${node.name.value}`, node.arguments ?? [], (argument) => this.inputValue(argument)),
    };
  }

  private inputValue(node: InputValueDefinitionNode): GraphQLArgumentConfig {
    const type = this.reference(node.type, isInputType, "an input type") as GraphQLInputType;
    // Coercing an input object would build its fields, which may be the very ones being built.
    const coerced = isInputObjectType(getNamedType(type)) ? undefined : valueFromAST(node.defaultValue, type);
    return {
      ...documented(node),
      type,
      defaultValue: coerced ?? (node.defaultValue && valueFromASTUntyped(node.defaultValue)),
    };
  }

  private reference(node: TypeNode, fits: (type: unknown) => boolean, kind: string): GraphQLType {
    if (node.kind === Kind.LIST_TYPE) return new GraphQLList(this.reference(node.type, fits, kind));
    if (node.kind === Kind.NON_NULL_TYPE) return new GraphQLNonNull(this.reference(node.type, fits, kind));
    return (
      this.checked(node, fits, kind) ?? new GraphQLScalarType({ name: node.name.value, extensions: { standIn: true } })
    );
  }

  private named<T>(nodes: NamedTypeNode[], fits: (type: unknown) => type is T, kind: string): T[] {
    return [...new Set(nodes.flatMap((node) => (this.checked(node, fits, kind) as T | undefined) ?? []))];
  }

  private checked(node: NamedTypeNode, fits: (type: unknown) => boolean, kind: string): GraphQLNamedType | undefined {
    const name = node.name.value;
    const type = this.host.typeNamed(name);
    if (type && fits(type)) return type;
    this.host.report(
      node,
      type ? `"${name}" is used where ${kind} is needed.` : `The schema does not define the type "${name}".`,
    );
    return undefined;
  }
}

/** Whether sketches can serve for a type's members: not where one is lacking, or a name is repeated and must be reported. */
function areSketched(definitions: readonly LazyDefinition[]): boolean {
  const [sole] = definitions;
  if (definitions.length === 1) return sole?.sketch?.isDistinct === true;
  return (
    definitions.every(({ sketch }) => sketch) &&
    hasDistinctNames(definitions.flatMap(({ sketch }) => sketch?.members ?? []))
  );
}

function documented<Node extends Pick<TypeParts, "description" | "directives">>(
  node: Node,
): { description?: string; deprecationReason?: string; astNode: Node } {
  const isDeprecated = node.directives?.some((directive) => directive.name.value === "deprecated");
  return {
    description: node.description?.value,
    deprecationReason: isDeprecated
      ? (stringArgument(node.directives ?? [], "deprecated") ?? DEFAULT_DEPRECATION_REASON)
      : undefined,
    astNode: node,
  };
}

function stringArgument(directives: readonly ConstDirectiveNode[], name: string): string | undefined {
  const value = directives.find((directive) => directive.name.value === name)?.arguments?.[0]?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}
