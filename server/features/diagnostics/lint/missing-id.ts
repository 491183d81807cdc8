import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLCompositeType,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  isRequiredArgument,
  isUnionType,
  Kind,
  type NameNode,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";
import { remember } from "../../../base/remember";
import type { ClientSchema } from "../../../schema/client-schema";
import { spanOf } from "../../../syntax/parser";
import { keyOf } from "../../../syntax/selections";
import type { GqlDocument } from "../../../workspace/model";
import { fragmentNamed, hasHole, type LintContext, type LintFinding, type LintRule } from "./rule";

export const missingId: LintRule = { code: "missing-id", isRecommended: true, check };

/** A selection set, and the type that it selects from. */
interface Part {
  set: SelectionSetNode;
  type: GraphQLCompositeType;
  home: GqlDocument;
  /** Whether it is written in the definition that is being checked. */
  isOwn: boolean;
  /** The definition's own field, type condition or spread that leads to it. */
  place?: NameNode;
}

function check(definition: ExecutableDefinitionNode, context: LintContext): LintFinding[] {
  const { client, document } = context;
  const type = client.typeOf(definition);
  if (!isCompositeType(type) || client.dialects.some(({ addsIds }) => addsIds)) return [];
  // With no object of its own and no type to narrow, it has nothing to report, however much it spreads.
  if (!isAbstractType(type) && definition.selectionSet.selections.every((each) => isFlat(each, type, context)))
    return [];
  const findings: LintFinding[] = [];
  // An object is judged by all that is selected on it: a field may be written twice, or also in a fragment. A
  // fragment's top level is judged where it is spread.
  const objects: Part[][] = [[{ set: definition.selectionSet, type, home: document, isOwn: true }]];
  for (const roots of objects) {
    const { parts, isWhole } = withFragments(roots, context);
    if (isWhole) findings.push(...lacksIn(parts, client));
    objects.push(...ownObjectsIn(parts, client));
  }
  return findings;
}

function isFlat(selection: SelectionNode, parent: GraphQLCompositeType, context: LintContext): boolean {
  if (selection.kind !== Kind.FRAGMENT_SPREAD) return !selection.selectionSet;
  const condition = fragmentNamed(context, selection.name.value)?.node.typeCondition.name.value;
  const type = condition && context.client.schema.getType(condition);
  return !isCompositeType(type) || includes(type, parent, context.client);
}

/** `isWhole` is false where an interpolation, an unknown fragment or a gap may yet bring an id. */
function withFragments(roots: Part[], context: LintContext): { parts: Part[]; isWhole: boolean } {
  const parts = [...roots];
  const spread = new Set<string>();
  let isWhole = true;
  for (const part of parts) {
    const { set, home, isOwn } = part;
    if (set.selections.length === 0) isWhole = false;
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) {
        if (hasHole(home, spanOf(keyOf(selection)))) isWhole = false;
        continue;
      }
      const name = selection.kind === Kind.FRAGMENT_SPREAD ? selection.name : undefined;
      if (name && spread.has(name.value)) continue;
      if (name) spread.add(name.value);
      const fragment = name && fragmentNamed(context, name.value);
      const node = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragment?.node;
      const type = node?.typeCondition ? context.client.schema.getType(node.typeCondition.name.value) : part.type;
      if (!node || !isCompositeType(type)) {
        isWhole = false;
        continue;
      }
      const narrowed = narrower(part.type, type, context.client);
      const place = isOwn && narrowed !== part.type ? (name ?? node.typeCondition?.name) : part.place;
      parts.push({
        set: node.selectionSet,
        type: narrowed,
        home: fragment?.document ?? home,
        isOwn: isOwn && !name,
        place,
      });
    }
  }
  return { parts, isWhole };
}

/** The objects one level down that the definition itself selects from. */
function ownObjectsIn(parts: Part[], client: ClientSchema): Part[][] {
  const byKey = new Map<string, Part[]>();
  for (const { set, type: parent, home, isOwn } of parts) {
    for (const field of fieldsIn(set)) {
      const type = field.selectionSet && getNamedType(client.fieldOf(parent, field.name.value)?.type);
      if (!field.selectionSet || !isCompositeType(type) || client.directivesOn(field, "fillsSelection").length > 0)
        continue;
      const part = { set: field.selectionSet, type, home, isOwn, place: isOwn ? keyOf(field) : undefined };
      remember(byKey, `${keyOf(field).value} ${type.name}`, (): Part[] => []).push(part);
    }
  }
  return [...byKey.values()].filter((object) => object.some(({ isOwn }) => isOwn));
}

/** One finding for each type that is selected from and gets no id, unless that of a wider type says it already. */
function lacksIn(parts: Part[], client: ClientSchema): LintFinding[] {
  const isId = ({ name, alias }: FieldNode): boolean => name.value === "id" || alias?.value === "id";
  const given = parts.filter(({ set }) => fieldsIn(set).some(isId)).map(({ type }) => type);
  const findings: LintFinding[] = [];
  for (const { set, type, place } of parts) {
    if (!place || !hasId(type, client) || given.some((each) => includes(each, type, client))) continue;
    if (isAbstractType(type) && given.length > 0) {
      // With nothing else selected on an interface, its other types come back empty, and a cache has nothing to file.
      const selectsData = fieldsIn(set).some(({ name }) => name.value !== "__typename");
      const isGiven = (object: GraphQLCompositeType): boolean => given.some((each) => includes(each, object, client));
      if (!selectsData || client.schema.getPossibleTypes(type).every(isGiven)) continue;
    }
    given.push(type);
    const message = `This selection leaves out the "id" of "${type.name}". Select it, so that a normalised cache knows which object this is.`;
    findings.push({ ...spanOf(place), message });
  }
  return findings;
}

function hasId(type: GraphQLCompositeType, client: ClientSchema): boolean {
  const id = client.fieldOf(type, "id");
  return id !== undefined && isLeafType(getNamedType(id.type)) && !id.args.some(isRequiredArgument);
}

/** `... on Node` inside a `User` still selects from a `User`. */
function narrower(
  outer: GraphQLCompositeType,
  inner: GraphQLCompositeType,
  client: ClientSchema,
): GraphQLCompositeType {
  return includes(inner, outer, client) ? outer : inner;
}

function includes(wider: GraphQLCompositeType, type: GraphQLCompositeType, { schema }: ClientSchema): boolean {
  return wider === type || (isAbstractType(wider) && !isUnionType(type) && schema.isSubType(wider, type));
}

function fieldsIn({ selections }: SelectionSetNode): FieldNode[] {
  return selections.filter((selection) => selection.kind === Kind.FIELD);
}
