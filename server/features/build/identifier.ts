import { type GraphQLArgument, getNamedType, getNullableType, isListType, isRequiredArgument } from "graphql";
import type { OutputField } from "../../analysis/type-fields";

/** The likeliest comes first. */
const IDS = ["id", "_id", "uuid"];
const OTHER_KEYS = ["slug", "key", "code", "handle", "login", "username", "number", "sku", "email", "name", "url"];
const PAGING = ["first", "last", "limit", "offset", "page", "skip", "take"];
const CREATES = /^(?:create|add|insert|new)(?![a-z])|(?:Create|Add)$/;

/**
 * The optional argument that says which object a root field is about. Schemas make it optional where there are several
 * ways to say so, as in `product(id:, slug:)`, but servers want one of them.
 */
export function identifierOf(field: OutputField, operation: string): GraphQLArgument | undefined {
  const type = getNamedType(field.type).name;
  const isMany =
    isListType(getNullableType(field.type)) ||
    type.endsWith("Connection") ||
    field.args.some(({ name }) => PAGING.includes(name));
  if (isMany || (operation === "mutation" && CREATES.test(field.name))) return undefined;
  // In a mutation, a name or a slug is more often the new value.
  const keys = [...IDS, `${field.name}id`, `${type}id`, ...(operation === "query" ? OTHER_KEYS : [])];
  const candidates = keys.flatMap((key) =>
    field.args.filter(({ name }) => [name, name.replace(/_(?=id$)/, "")].some((each) => isSame(each, key))),
  );
  const isIdentified = field.args.some((each) => isRequiredArgument(each) && candidates.includes(each));
  if (isIdentified) return undefined;
  const hasRequiredId = field.args.some((each) => isRequiredArgument(each) && getNamedType(each.type).name === "ID");
  return candidates.find(
    ({ name, defaultValue, deprecationReason }) =>
      defaultValue == null && deprecationReason == null && !(hasRequiredId && OTHER_KEYS.includes(name)),
  );
}

function isSame(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
