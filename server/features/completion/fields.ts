import { type GraphQLCompositeType, type GraphQLField, getNamedType, isCompositeType, isUnionType } from "graphql";
import type { SyntaxContext } from "../../analysis/syntax-context";
import { remember } from "../../base/remember";
import type { ClientSchema } from "../../schema/client-schema";
import type { Item } from "./item";
import { callSnippet, isCallWritten, selectionSnippet } from "./snippets";
import { inlineFragments } from "./type-names";

/** A `ClientSchema` never changes: a new schema makes a new one. */
const lists = new WeakMap<ClientSchema, Map<string, Item[]>>();

export function fields(context: SyntaxContext): Item[] {
  const { parentType } = context.types;
  if (!parentType) return [];
  const client = context.document.file.clientSchema;
  const selection = selectionSnippet(context);
  const byPlace = remember(lists, client, () => new Map<string, Item[]>());
  const place = `${parentType.name} ${selection} ${isCallWritten(context)}`;
  const items = remember(byPlace, place, () =>
    fieldsOf(parentType, client).map((field) => fieldItem(field, selection, context)),
  );
  const needsFragment = isUnionType(parentType) && context.previous?.text !== ":";
  return needsFragment ? [...items, ...inlineFragments(context, "... ", "")] : items;
}

function fieldsOf(type: GraphQLCompositeType, client: ClientSchema): GraphQLField<unknown, unknown>[] {
  // A subscription's one root field may not be a meta-field.
  const isSubscription = type === client.schema.getSubscriptionType();
  const metaNames = isSubscription ? [] : ["__typename", ...Object.keys(client.metaFields), "__schema", "__type"];
  const meta = metaNames.flatMap((name) => client.fieldOf(type, name) ?? []);
  const own = isUnionType(type) ? [] : Object.values(type.getFields());
  return [...new Set([...own, ...meta])];
}

function fieldItem(field: GraphQLField<unknown, unknown>, selection: string, context: SyntaxContext): Item {
  const call = callSnippet(field.args, context);
  const rest = call + (isCompositeType(getNamedType(field.type)) ? selection : "");
  return {
    label: field.name,
    kind: "field",
    text: field.name,
    snippet: rest ? field.name + rest : undefined,
    detail: String(field.type),
    about: field,
    continues: rest ? "snippet" : undefined,
  };
}
