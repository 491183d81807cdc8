import { type GraphQLField, type GraphQLType, getNamedType, isInterfaceType, isObjectType } from "graphql";

export type OutputField = GraphQLField<unknown, unknown>;

/** The fields that can be selected on a type, whatever lists and `!` are around it. */
export function fieldsOf(type: GraphQLType | null | undefined): OutputField[] {
  const named = getNamedType(type);
  return isObjectType(named) || isInterfaceType(named) ? Object.values(named.getFields()) : [];
}
