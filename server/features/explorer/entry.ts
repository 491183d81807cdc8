import {
  type GraphQLNamedType,
  getNamedType,
  isDirective,
  isEnumType,
  isNamedType,
  isScalarType,
  isUnionType,
} from "graphql";
import type { SchemaElement } from "../../analysis/schema-element";
import { describe } from "../../analysis/signatures";
import { keywordOf, type TypeKeyword } from "../../analysis/type-keyword";

/** A row of the explorer or of a picker. `id` is a schema coordinate, or "#keyword" for a group. */
export interface ExplorerEntry {
  id: string;
  label: string;
  kind: "root" | "group" | "field" | "argument" | "inputField" | "value" | "branch" | "directive" | TypeKeyword;
  detail: string;
  summary?: string;
  hasChildren: boolean;
  isDeprecated: boolean;
}

const LONGEST_SUMMARY = 160;

export function entryOf(element: SchemaElement, id: string): ExplorerEntry {
  const isDeprecated = "deprecationReason" in element && element.deprecationReason != null;
  const entry = { id, label: element.name, detail: "", hasChildren: false, isDeprecated };
  if (isNamedType(element)) return { ...entry, kind: keywordOf(element), hasChildren: !isScalarType(element) };
  if (isDirective(element)) return { ...entry, label: id, kind: "directive", hasChildren: element.args.length > 0 };
  if (!("type" in element)) return { ...entry, kind: "value" };
  const hasChildren = !isScalarType(getNamedType(element.type)) || ("args" in element && element.args.length > 0);
  const kind = "args" in element ? "field" : id.endsWith(")") ? "argument" : "inputField";
  return { ...entry, kind, detail: String(element.type), hasChildren };
}

/** With a summary, for pickers and search results. The tree shows none, since reading descriptions takes time. */
export function describedEntry(element: SchemaElement, id: string): ExplorerEntry {
  const text = describe(element).replace(/\s+/g, " ").trim();
  const summary = text.length > LONGEST_SUMMARY ? `${text.slice(0, LONGEST_SUMMARY).trimEnd()}…` : text;
  return { ...entryOf(element, id), summary };
}

/** A type's fields or values, each with its coordinate. */
export function membersOf(type: GraphQLNamedType): [SchemaElement, string][] {
  if (isScalarType(type) || isUnionType(type)) return [];
  const members: readonly SchemaElement[] = isEnumType(type) ? type.getValues() : Object.values(type.getFields());
  return members.map((member) => [member, `${type}.${member.name}`]);
}
