import { type FieldNode, type GraphQLType, getNamedType, isCompositeType, isLeafType } from "graphql";
import { fieldsOf, type OutputField } from "../../analysis/type-fields";
import { isStandIn } from "../../schema/type-builder";
import { spanOf } from "../../syntax/parser";
import type { Change } from "./action";
import { missingInputs, withPlaceholders, withVariables } from "./inputs";
import { braces, ownLineIndent, startList } from "./layout";
import type { Site } from "./site";

/** The scalars and enums that can be selected by name alone, and are not deprecated. */
export function scalarsOf(type: GraphQLType | null | undefined): string[] {
  const isPlain = ({ type, args, deprecationReason }: OutputField): boolean =>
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

/** The required arguments and the selection that a node lacks once it is renamed to this field. */
export function missingPartsOf(site: Site, node: FieldNode, field: OutputField): Change[] {
  const changes: Change[] = [];
  const missing = node.arguments?.length ? [] : missingInputs(field.args);
  if (missing.length > 0) {
    const filling = withVariables(site, missing) ?? withPlaceholders(site, missing);
    changes.push(...filling.changes, startList(site.document, spanOf(node.name).end, filling.pairs));
  }
  if (!node.selectionSet && isCompositeType(getNamedType(field.type)))
    changes.push(selectionFor(site, node, smallestSelection(field.type)));
  return changes;
}
