// One quick pass over a definition, which finds the parts that a rule might fault. Nearly all parts are plainly valid,
// and the rules pass over those. It may doubt a valid part, but must never trust a faulty one, and words no message.
import {
  type ASTNode,
  type DirectiveNode,
  doTypesOverlap,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  getNamedType,
  isCompositeType,
  isInputType,
  isLeafType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import { areDistinct } from "../../../base/distinct";
import type { ClientSchema } from "../../../schema/client-schema";
import type { FragmentLookup } from "../../../syntax/spreads";
import { locationOf } from "../rules/helpers/location";
import { ValueScreen, type VariableUsage } from "./values";

export interface Screened {
  /** The selections and variable definitions that have a doubt at or below them, and the definition if it has any. */
  doubtful: ReadonlySet<ASTNode>;
  /** In the order of the text, without those in variable definitions. */
  usages: readonly VariableUsage[];
}

/** It does not judge the use of variables, conflicting fields or cycles, which depend on all that a definition reaches. */
export function screen(node: ExecutableDefinitionNode, client: ClientSchema, lookup?: FragmentLookup): Screened {
  const pass = new DefinitionScreen(client, lookup);
  pass.definition(node);
  return { doubtful: pass.doubtful, usages: pass.values.usages };
}

/** Each method returns whether its node is plainly valid. None stops at a doubt, as every variable must be noted. */
class DefinitionScreen {
  readonly doubtful = new Set<ASTNode>();
  readonly values = new ValueScreen();
  private isInRestCall = false;

  constructor(
    private readonly client: ClientSchema,
    private readonly lookup?: FragmentLookup,
  ) {}

  definition(node: ExecutableDefinitionNode): void {
    const variables = node.variableDefinitions ?? [];
    for (const variable of variables) if (!this.variable(variable)) this.doubtful.add(variable);
    this.values.usages.length = 0;
    const isFragment = node.kind === Kind.FRAGMENT_DEFINITION;
    const type = composite(this.client.typeOf(node));
    const hasPlainDirectives = this.directives(node);
    this.selections(node.selectionSet, type);
    const hasPlainHeading =
      type && (isFragment || node.operation !== "subscription") && areDistinct(variables, nameOfVariable);
    if (!hasPlainHeading || !hasPlainDirectives || this.doubtful.size > 0) this.doubtful.add(node);
  }

  private variable(node: VariableDefinitionNode): boolean {
    const type = typeFromAST(this.client.schema, node.type);
    if (!isInputType(type) || !this.directives(node)) return false;
    return !node.defaultValue || this.values.value(node.defaultValue, type);
  }

  private selections(set: SelectionSetNode, parent: GraphQLCompositeType | undefined): boolean {
    const before = this.doubtful.size;
    for (const node of set.selections) {
      const isPlain = node.kind === Kind.FIELD ? this.field(node, parent) : this.fragment(node, parent);
      if (!isPlain) this.doubtful.add(node);
    }
    return this.doubtful.size === before;
  }

  private field(node: FieldNode, parent: GraphQLCompositeType | undefined): boolean {
    const field = this.client.fieldOf(parent, node.name.value);
    const type = field && getNamedType(field.type);
    const { isInRestCall } = this;
    if (node.directives?.length) this.isInRestCall ||= this.client.directivesOn(node, "restFields").length > 0;
    // A REST field may share its name with one of the schema, whose arguments are then no guide.
    const hasPlainArguments = this.values.members(node.arguments, this.isInRestCall ? undefined : field?.args);
    const hasPlainDirectives = this.directives(node);
    const isWhole = node.selectionSet ? this.selections(node.selectionSet, composite(type)) : isLeafType(type);
    this.isInRestCall = isInRestCall;
    const fitsType = !node.selectionSet || isCompositeType(type);
    return hasPlainArguments && hasPlainDirectives && isWhole && fitsType && field?.deprecationReason == null;
  }

  private fragment(node: Exclude<SelectionNode, FieldNode>, parent: GraphQLCompositeType | undefined): boolean {
    const { schema } = this.client;
    const isInline = node.kind === Kind.INLINE_FRAGMENT;
    const condition = (isInline ? node : this.lookup?.(node.name.value))?.typeCondition;
    const type = condition ? composite(schema.getType(condition.name.value)) : parent;
    const hasPlainDirectives = this.directives(node);
    const isWhole = !isInline || this.selections(node.selectionSet, type);
    if (!hasPlainDirectives || !isWhole || !type || !parent) return false;
    return type === parent || doTypesOverlap(schema, type, parent);
  }

  private directives(holder: ASTNode & { directives?: readonly DirectiveNode[] }): boolean {
    if (!holder.directives?.length) return true;
    let arePlain = areDistinct(holder.directives, ({ name }) => name.value);
    for (const node of holder.directives) {
      const directive = this.client.schema.getDirective(node.name.value);
      const isFree = this.client.hasFreeArguments(node.name.value);
      const hasPlainArguments = isFree
        ? this.values.freeMembers(node.arguments) && directive?.args.length === 0
        : this.values.members(node.arguments, this.isInRestCall ? undefined : directive?.args);
      const location = locationOf(holder);
      if (!hasPlainArguments || !directive?.locations.some((allowed) => allowed === location)) arePlain = false;
    }
    return arePlain;
  }
}

function composite(type: GraphQLNamedType | null | undefined): GraphQLCompositeType | undefined {
  return isCompositeType(type) ? type : undefined;
}

function nameOfVariable({ variable }: VariableDefinitionNode): string {
  return variable.name.value;
}
