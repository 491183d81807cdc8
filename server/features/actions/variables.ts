import {
  type GraphQLInputType,
  GraphQLList,
  GraphQLNonNull,
  getNullableType,
  isInputObjectType,
  isListType,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
} from "graphql";
import { isStandIn } from "../../schema/type-builder";
import { spanOf } from "../../syntax/parser";
import { resolveFragments } from "../../workspace/fragments";
import type { GqlDocument } from "../../workspace/model";
import { RuleContext } from "../diagnostics/context";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { VariableUsage } from "../diagnostics/screen/values";
import { type Change, insertion } from "./action";
import { append, startList } from "./layout";
import { innermost, type Site } from "./site";

export interface VariableUse {
  operation: OperationDefinitionNode;
  name: string;
  /** The loosest type that suits every use in the operation and its fragments, if there is one. */
  type?: GraphQLInputType;
}

/** The variable that a diagnostic is about, in each of the document's operations that reaches that use of it. */
export function variableUsesFor(site: Site, { related }: Diagnostic): VariableUse[] {
  const { document } = site;
  const [place] = related;
  const own = innermost(site, Kind.VARIABLE)?.node;
  const name =
    own?.name.value ?? (place && document.file.host.file(place.path)?.text.slice(place.start + 1, place.end));
  if (!name) return [];
  const context = contextOf(site);
  return operationsReaching(site).map((operation) => {
    const usages = context.getRecursiveVariableUsages(operation).filter(({ node }) => node.name.value === name);
    return { operation, name, type: typeForAll(usages) };
  });
}

/** The document's operations that are, or spread, the site's definition. */
export function operationsReaching(site: Site): OperationDefinitionNode[] {
  const context = contextOf(site);
  return site.document.ast.definitions
    .filter((node) => node.kind === Kind.OPERATION_DEFINITION)
    .filter((node) =>
      [node, ...context.getRecursivelyReferencedFragments(node)].some((each) => each === site.definition),
    );
}

/** The names that an operation declares or uses, its fragments included. */
export function variableNames(site: Site, operation: OperationDefinitionNode): Set<string> {
  const used = contextOf(site).getRecursiveVariableUsages(operation);
  const declared = (operation.variableDefinitions ?? []).map(({ variable }) => variable);
  return new Set([...declared, ...used.map(({ node }) => node)].map(({ name }) => name.value));
}

/** The operation whose variables may be used at the site: none in a fragment, or in a variable's default. */
export function operationAt(site: Site): OperationDefinitionNode | undefined {
  return innermost(site, Kind.VARIABLE_DEFINITION) ? undefined : innermost(site, Kind.OPERATION_DEFINITION)?.node;
}

/** Adds declarations such as `$id: ID!` to an operation, whatever its header lacks. */
export function declare(document: GqlDocument, operation: OperationDefinitionNode, declarations: string[]): Change {
  if (operation.variableDefinitions?.length) return append(document, operation.variableDefinitions, declarations, ", ");
  if (operation.name) return startList(document, spanOf(operation.name).end, declarations);
  const keywordEnd = endOfKeyword(document, operation);
  return keywordEnd === undefined
    ? insertion(spanOf(operation).start, `query (${declarations.join(", ")}) `)
    : startList(document, keywordEnd, declarations, " ");
}

/** Undefined for the shorthand `{ … }`. */
export function endOfKeyword({ text }: GqlDocument, operation: OperationDefinitionNode): number | undefined {
  const start = operation.description ? spanOf(operation.description).end : spanOf(operation).start;
  const keyword = /^(?:[\s,]|#.*[\r\n])*\w+/.exec(text.slice(start));
  return keyword ? start + keyword[0].length : undefined;
}

/** A field of a `@oneOf` input takes only a variable that cannot be null. */
export function typeAt(type: GraphQLInputType, parent: GraphQLInputType | null | undefined): GraphQLInputType {
  const holder = getNullableType(parent);
  return isInputObjectType(holder) && holder.isOneOf && !isNonNullType(type) ? new GraphQLNonNull(type) : type;
}

function contextOf({ document, client }: Site): RuleContext {
  return new RuleContext(document, client, resolveFragments(document), client.typeInfo());
}

function typeForAll(usages: readonly VariableUsage[]): GraphQLInputType | undefined {
  const types = usages.flatMap(({ type, parentType }) => (type && !isStandIn(type) ? [typeAt(type, parentType)] : []));
  return types.reduce<GraphQLInputType | undefined>((all, type) => all && stricter(all, type), types[0]);
}

function stricter(one: GraphQLInputType, other: GraphQLInputType): GraphQLInputType | undefined {
  const [left, right] = [getNullableType(one), getNullableType(other)];
  const item = isListType(left) && isListType(right) ? stricter(left.ofType, right.ofType) : undefined;
  const type = item ? new GraphQLList(item) : left === right ? left : undefined;
  return type && (isNonNullType(one) || isNonNullType(other) ? new GraphQLNonNull(type) : type);
}
