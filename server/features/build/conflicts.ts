import { type GraphQLType, isLeafType, isListType, isNonNullType, isObjectType, isWrappingType } from "graphql";
import { pascalCase, uniqueName } from "../../base/naming";
import type { Notes } from "./notes";
import type { BuiltSelection, SelectedField } from "./select";

/**
 * Gives an alias to each field that could not share its response key. Fields under one key must have one shape even
 * in fragments that exclude each other, and so must the fields below them, since their selections are merged.
 */
export function separateConflicts(selections: readonly BuiltSelection[], notes: Notes): void {
  const fields = flatten(selections);
  const taken = new Set(fields.map(({ key }) => key));
  const byKey = new Map<string, SelectedField[]>();
  for (const field of fields) {
    if (byKey.get(field.key)?.some((other) => conflict(field, other))) {
      const owner = field.parent.name.replace(/^_*[A-Z]*/, (start) => start.replaceAll("_", "").toLowerCase());
      field.key = uniqueName(`${owner.replace(/^\d+/, "")}${pascalCase(field.key)}` || "field", (key) =>
        taken.has(key),
      );
      taken.add(field.key);
      notes.add("renamed", `${field.path} as ${field.key}`);
    }
    byKey.set(field.key, [...(byKey.get(field.key) ?? []), field]);
  }
  for (const group of byKey.values())
    separateConflicts(
      group.flatMap(({ children }) => children),
      notes,
    );
}

function flatten(selections: readonly BuiltSelection[]): SelectedField[] {
  return selections.flatMap((each) => (each.kind === "field" ? [each] : flatten(each.children)));
}

function conflict(one: SelectedField, other: SelectedField): boolean {
  const areExclusive = one.parent !== other.parent && isObjectType(one.parent) && isObjectType(other.parent);
  if (!areExclusive && (one.field.name !== other.field.name || one.args !== other.args)) return true;
  return !sameShape(one.field.type, other.field.type);
}

function sameShape(one: GraphQLType, other: GraphQLType): boolean {
  if ((isListType(one) && isListType(other)) || (isNonNullType(one) && isNonNullType(other)))
    return sameShape(one.ofType, other.ofType);
  if (isWrappingType(one) || isWrappingType(other)) return false;
  return one === other || !(isLeafType(one) || isLeafType(other));
}
