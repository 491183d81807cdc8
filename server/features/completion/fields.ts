import { type GraphQLField, getNamedType, isCompositeType, isUnionType } from "graphql";
import type { SyntaxContext } from "../../analysis/syntax-context";
import type { Item } from "./item";
import { callSnippet, selectionSnippet } from "./snippets";
import { inlineFragments } from "./type-names";

export function fields(context: SyntaxContext): Item[] {
  const { parentType } = context.types;
  if (!parentType) return [];
  const client = context.document.file.clientSchema;
  // A subscription's one root field may not be a meta-field.
  const isSubscription = parentType === client.schema.getSubscriptionType();
  const metaNames = isSubscription ? [] : ["__typename", ...Object.keys(client.metaFields), "__schema", "__type"];
  const meta = metaNames.flatMap((name) => client.fieldOf(parentType, name) ?? []);
  const own = isUnionType(parentType) ? [] : Object.values(parentType.getFields());
  const selection = selectionSnippet(context);
  const items = [...new Set([...own, ...meta])].map((field) => fieldItem(field, selection, context));
  const needsFragment = isUnionType(parentType) && context.previous?.text !== ":";
  return needsFragment ? [...items, ...inlineFragments(context, "... ", "")] : items;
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
