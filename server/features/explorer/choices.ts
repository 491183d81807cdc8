import {
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isRequiredArgument,
} from "graphql";
import { omissionOf } from "../../analysis/default-selection";
import { findRootField, rootsOf } from "../../analysis/root-fields";
import { fieldsOf } from "../../analysis/type-fields";
import { UserError } from "../../base/errors";
import type { ClientSchema } from "../../schema/client-schema";
import type { FieldRequest } from "../build/field-list";
import { identifierOf } from "../build/identifier";
import { SCREENFUL, screenfulOf } from "../build/screenful";
import { describedEntry, type ExplorerEntry } from "./entry";
import type { Route } from "./routes";

export interface Choices {
  arguments: (ExplorerEntry & { isNeeded: boolean; identifies: boolean })[];
  fields: (ExplorerEntry & { omission?: string; hasFields: boolean })[];
  selected: FieldRequest[];
}

/** Lines for an object that is added to a selection, which may be a screenful already. */
const ADDED_LINES = 4;

export function rootFields({ base }: ClientSchema): ExplorerEntry[] {
  return rootsOf(base).flatMap(({ root }) =>
    fieldsOf(root).map((each) => describedEntry(each, `${root}.${each.name}`)),
  );
}

/** What the builder's pickers offer: the root field's arguments, and what can be selected at the end of the route. */
export function choicesAt(schema: GraphQLSchema, route: Route & { isNested?: boolean }): Choices {
  const { operation, root, field } = findRootField(schema, route.field);
  const identifier = identifierOf(field, operation);
  const args = field.args.map((each) => ({
    ...describedEntry(each, `${root}.${field.name}(${each.name}:)`),
    isNeeded: isRequiredArgument(each),
    identifies: each === identifier,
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
  if (!isCompositeType(type)) return { arguments: args, fields: [], selected: [] };
  const fields = fieldsOf(type).map((each) => ({
    ...describedEntry(each, `${type}.${each.name}`),
    omission: omissionOf(each, above),
    hasFields: isCompositeType(getNamedType(each.type)),
  }));
  const possible = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  const branches = possible.map((each): Choices["fields"][number] => ({
    ...describedEntry(each, each.name),
    kind: "branch",
    hasFields: true,
  }));
  const selected = screenfulOf(schema, type, above, route.isNested ? ADDED_LINES : SCREENFUL);
  return { arguments: args, fields: [...fields, ...branches], selected };
}
