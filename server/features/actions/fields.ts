import {
  type FieldNode,
  type GraphQLField,
  type GraphQLType,
  getNamedType,
  isCompositeType,
  isInterfaceType,
  isLeafType,
  isObjectType,
} from "graphql";
import { isStandIn } from "../../schema/type-builder";
import { spanOf } from "../../syntax/parser";
import type { Change } from "./action";
import { missingInputs, withPlaceholders, withVariables } from "./inputs";
import { braces, ownLineIndent } from "./layout";
import type { Site } from "./site";

type Field = GraphQLField<unknown, unknown>;

export function fieldsOf(type: GraphQLType | null | undefined): Field[] {
  const named = getNamedType(type);
  return isObjectType(named) || isInterfaceType(named) ? Object.values(named.getFields()) : [];
}

/** The scalars and enums that can be selected by name alone, and are not deprecated. */
export function scalarsOf(type: GraphQLType | null | undefined): string[] {
  const isPlain = ({ type, args, deprecationReason }: Field): boolean =>
    isLeafType(getNamedType(type)) && !isStandIn(type) && deprecationReason == null && !missingInputs(args).length;
  return fieldsOf(type)
    .filter(isPlain)
    .map(({ name }) => name);
}

/** The least that makes a selection valid. */
export function smallestSelection(type: GraphQLType): string[] {
  return scalarsOf(type).includes("id") ? ["id"] : ["__typename"];
}

/** Gives a field without one a selection, on several lines if the field has a line to itself. */
export function selectionFor({ document }: Site, node: FieldNode, names: readonly string[]): Change {
  const { end } = spanOf(node);
  return { start: end, end, text: ` ${braces(document, names, ownLineIndent(document, spanOf(node)))}` };
}

/** What a node written as a bare name still needs, once it means this field. */
export function completionsFor(site: Site, node: FieldNode, field: Field): Change[] {
  const changes: Change[] = [];
  const missing = node.arguments?.length ? [] : missingInputs(field.args);
  if (missing.length > 0) {
    const filling = withVariables(site, missing) ?? withPlaceholders(missing);
    const { end } = spanOf(node.name);
    changes.push(...filling.changes, { start: end, end, text: `(${filling.pairs.join(", ")})` });
  }
  if (!node.selectionSet && isCompositeType(getNamedType(field.type)))
    changes.push(selectionFor(site, node, smallestSelection(field.type)));
  return changes;
}
