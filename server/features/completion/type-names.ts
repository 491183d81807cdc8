import {
  doTypesOverlap,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  isCompositeType,
  isInputType,
  isObjectType,
  specifiedScalarTypes,
} from "graphql";
import type { SyntaxContext } from "../../analysis/syntax-context";
import { keywordOf } from "../../analysis/type-keyword";
import type { LazySchema } from "../../schema/lazy-schema";
import type { Item } from "./item";
import { selectionSnippet } from "./snippets";

const overlapping = new WeakMap<GraphQLCompositeType, GraphQLCompositeType[]>();

export function variableTypes({ document }: SyntaxContext): Item[] {
  const own = typesOf(document.file.clientSchema.base).filter(isInputType);
  return [...specifiedScalarTypes, ...own].map(typeItem);
}

/** The types that may follow `on`. */
export function typeConditions(context: SyntaxContext): Item[] {
  const selection = selectionSnippet(context);
  return conditionTypes(context).map((type) => ({
    ...typeItem(type),
    snippet: selection ? type.name + selection : undefined,
    continues: selection ? "snippet" : undefined,
  }));
}

/** Whole `... on Type` entries. `dots` is written before `on`, and `typed` is what stands there now. */
export function inlineFragments(context: SyntaxContext, dots: string, typed: string): Item[] {
  return typeConditions(context).map((item) => ({
    ...item,
    label: `${typed ? "" : dots}on ${item.label}`,
    text: `${dots}on ${item.text}`,
    snippet: item.snippet && `${dots}on ${item.snippet}`,
    filterText: `${typed || dots}on ${item.label}`,
  }));
}

function conditionTypes({ document, types: { parentType } }: SyntaxContext): GraphQLCompositeType[] {
  const { base } = document.file.clientSchema;
  if (!parentType) return typesOf(base).filter(isCompositeType);
  const known = overlapping.get(parentType);
  if (known) return known;
  const all = typesOf(base)
    .filter(isCompositeType)
    .filter((type) => doTypesOverlap(base, type, parentType));
  const sorted = [...all.filter(isObjectType), ...all.filter((type) => !isObjectType(type))];
  overlapping.set(parentType, sorted);
  return sorted;
}

/** Cheap even for a large schema: no type is parsed until its members are read. */
function typesOf(schema: LazySchema): GraphQLNamedType[] {
  return schema.typeNames().flatMap((name) => schema.getType(name) ?? []);
}

function typeItem(type: GraphQLNamedType): Item {
  return { label: type.name, kind: "type", text: type.name, detail: keywordOf(type), about: type };
}
