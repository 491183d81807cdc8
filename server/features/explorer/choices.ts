import {
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isRequiredArgument,
} from "graphql";
import { MOST_BRANCHES, omissionOf } from "../../analysis/default-selection";
import { findRootField, rootsOf } from "../../analysis/root-fields";
import { fieldsOf } from "../../analysis/type-fields";
import { UserError } from "../../base/errors";
import type { ClientSchema } from "../../schema/client-schema";
import { describedEntry, type ExplorerEntry } from "./entry";
import type { Route } from "./routes";

export interface Choices {
  arguments: (ExplorerEntry & { isNeeded: boolean })[];
  fields: (ExplorerEntry & { omission?: string })[];
}

export function rootFields({ base }: ClientSchema): ExplorerEntry[] {
  return rootsOf(base).flatMap(({ root }) =>
    fieldsOf(root).map((each) => describedEntry(each, `${root}.${each.name}`)),
  );
}

/** What the builder's pickers offer: the root field's arguments, and what can be selected at the end of the route. */
export function choicesAt(schema: GraphQLSchema, route: Route): Choices {
  const { root, field } = findRootField(schema, route.field);
  const args = field.args.map((each) => ({
    ...describedEntry(each, `${root}.${field.name}(${each.name}:)`),
    isNeeded: isRequiredArgument(each),
  }));
  let type: GraphQLNamedType = getNamedType(field.type);
  const above: GraphQLNamedType[] = [root, type];
  for (const step of route.path) {
    const member: GraphQLNamedType | undefined = isCompositeType(type)
      ? getNamedType(fieldsOf(type).find(({ name }) => name === step)?.type)
      : undefined;
    const next: GraphQLNamedType | null | undefined = member ?? schema.getType(step);
    if (!next) throw new UserError(`${type} has no field "${step}". The schema may have changed; choose again.`);
    type = next;
    above.push(type);
  }
  if (!isCompositeType(type)) return { arguments: args, fields: [] };
  const fields = fieldsOf(type).map((each) => ({
    ...describedEntry(each, `${type}.${each.name}`),
    omission: omissionOf(each, above),
  }));
  const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  const branches = possible.map((each): Choices["fields"][number] => ({
    ...describedEntry(each, each.name),
    kind: "branch",
    omission: possible.length > MOST_BRANCHES ? "one of many types" : undefined,
  }));
  return { arguments: args, fields: [...fields, ...branches] };
}
