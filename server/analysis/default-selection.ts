// What the builder's default selection leaves out. The explorer's pickers show the same reasons.

import { type GraphQLArgument, getNamedType, isRequiredArgument } from "graphql";
import type { OutputField } from "./type-fields";

export type Omission = "deprecated" | "needs arguments" | "needs a page size" | "recursive";

/** Of a union's or interface's possible types. */
export const MOST_BRANCHES = 30;

/** Why the default selection goes without a field at any depth. `above` are the types on the way to it. */
export function omissionOf(field: OutputField, above: readonly unknown[]): Omission | undefined {
  if (field.deprecationReason != null) return "deprecated";
  if (field.args.some(isRequiredArgument)) return "needs arguments";
  if (pageSizeOf(field)) return "needs a page size";
  return above.includes(getNamedType(field.type)) ? "recursive" : undefined;
}

/** The `first` of a connection. Schemas call it optional, since `last` would do, but servers want one of the two. */
export function pageSizeOf({ type, args }: OutputField): GraphQLArgument | undefined {
  const sizes = args.filter(isPageSize);
  if (!getNamedType(type).name.endsWith("Connection") || sizes.some((each) => each.defaultValue != null))
    return undefined;
  return sizes.find(({ name }) => name === "first");
}

export function isPageSize({ name, type }: GraphQLArgument): boolean {
  return ["first", "last"].includes(name) && getNamedType(type).name === "Int";
}
