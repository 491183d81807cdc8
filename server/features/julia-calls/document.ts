import type { GraphQLField, GraphQLObjectType } from "graphql";
import type { CallMap } from "../../hosts/julia/calls-document";
import type { GqlDocument } from "../../workspace/model";

/** One of the `calls` of a Julia file. */
export type CallDocument = GqlDocument & { map: CallMap };

/** The schema's field that a call names. Undefined without a schema. */
export function rootFieldOf({ map, file, subject }: CallDocument): GraphQLField<unknown, unknown> | undefined {
  const { schema, isLoaded } = file.clientSchema;
  if (!isLoaded || !subject) return undefined;
  const roots: Record<string, () => GraphQLObjectType | null | undefined> = {
    query: () => schema.getQueryType(),
    mutate: () => schema.getMutationType(),
    open_subscription: () => schema.getSubscriptionType(),
  };
  return roots[map.parts.name]?.()?.getFields()[subject.value];
}
