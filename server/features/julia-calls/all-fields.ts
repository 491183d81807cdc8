/** Where GraphQLClient goes through all the fields of a type by itself, and meets one that it cannot handle. */
import {
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isScalarType,
  isSpecifiedScalarType,
  isUnionType,
} from "graphql";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { plain } from "../diagnostics/set-up";
import { type CallDocument, rootFieldOf } from "./document";
import { invalidCall, selectsAll } from "./signature";

/** `query` without `output_fields` selects every field at any depth, save those that lead back to a type above. */
export function checkAllFields(document: CallDocument): Diagnostic[] {
  const { map, subject, file } = document;
  if (map.parts.name !== "query" || !subject || !selectsAll(map.parts.outputs)) return [];
  const type = getNamedType(rootFieldOf(document)?.type);
  // The library keeps one type for each name, whichever root it is on.
  const { schema } = file.clientSchema;
  const namesakes = [schema.getMutationType(), schema.getSubscriptionType()].map(
    (root) => root?.getFields()[subject.value],
  );
  if (!type || isLeafType(type) || namesakes.some((field) => field && getNamedType(field.type) !== type)) return [];
  const obstacle = isUnionType(type)
    ? `"${type}" is a union, which has none. Write output_fields=Dict("... on ${type.getTypes()[0]}" => […]).`
    : (isObjectType(type) || isInterfaceType(type)) && obstacleBelow(type);
  const message = `Without output_fields, GraphQLClient selects all fields, but ${obstacle}`;
  return obstacle ? [plain("missing-selection", message, subject)] : [];
}

/** `introspect_object` makes a struct of a type, and by default of the types of its fields. */
export function checkIntrospected({ map, subject, file }: CallDocument): Diagnostic[] {
  const { name, call } = map.parts;
  if (name !== "introspect_object" || !subject) return [];
  const fieldsOf = (type: unknown): { owner: string; name: string; type: unknown }[] =>
    isObjectType(type) || isInterfaceType(type) || isInputObjectType(type)
      ? Object.values(type.getFields()).map((each) => ({
          owner: type.name,
          name: each.name,
          type: getNamedType(each.type),
        }))
      : [];
  const own = fieldsOf(file.clientSchema.schema.getType(subject.value));
  const goesDeeper = !call.hasSplat && !call.keywords.has("allowed_level");
  const reached = [...own, ...(goesDeeper ? own.flatMap(({ type }) => fieldsOf(type)) : [])];
  const abstract = reached.find(({ type }) => isAbstractType(type));
  if (abstract) {
    const remedy = own.includes(abstract) ? "Generate structs with gqlens instead." : "Pass allowed_level=1.";
    const message = `introspect_object handles no interface or union, and "${abstract.owner}.${abstract.name}" is one. ${remedy}`;
    return [invalidCall(message, subject)];
  }
  // The client keeps its structs, so an earlier call that named the scalars may have made this one.
  if (call.hasSplat || file.text.includes("custom_scalar_types")) return [];
  const custom = reached.find(({ type }) => isScalarType(type) && !isSpecifiedScalarType(type));
  if (!custom) return [];
  const message = `introspect_object knows no Julia type for "${custom.owner}.${custom.name}". Pass custom_scalar_types=Dict("${custom.type}" => …).`;
  return [invalidCall(message, subject)];
}

function obstacleBelow(root: GraphQLObjectType | GraphQLInterfaceType): string | undefined {
  const remedy = "Name the fields in output_fields.";
  const types = new Set([root]);
  let hasAnyLeaf = false;
  for (const owner of types) {
    for (const field of Object.values(owner.getFields())) {
      const type = getNamedType(field.type);
      const place = `"${owner}.${field.name}"`;
      if (isAbstractType(type)) return `it throws on ${place}, an interface or union. ${remedy}`;
      const required = field.args.find(isRequiredArgument);
      const isSelected = !isObjectType(type) || (!types.has(type) && hasLeaf(type));
      if (required && isSelected) return `${place} needs the argument "${required.name}". ${remedy}`;
      if (isObjectType(type)) types.add(type);
      else hasAnyLeaf = true;
    }
  }
  return hasAnyLeaf ? undefined : `"${root}" leads to no scalar or enum. ${remedy}`;
}

function hasLeaf(type: GraphQLObjectType): boolean {
  return Object.values(type.getFields()).some((field) => isLeafType(getNamedType(field.type)));
}
