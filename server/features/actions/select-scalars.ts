import { getNamedType, Kind } from "graphql";
import { keyOf } from "../../syntax/selections";
import type { Proposal } from "./action";
import { scalarsOf } from "./fields";
import { addSelections } from "./layout";
import { innermost, type Site } from "./site";
import { editsOf, errorsAddedBy } from "./trial";

/** Adds the scalars that the selection of the field, fragment or operation at the cursor lacks. */
export function selectScalars(site: Site): Proposal[] {
  const { document } = site;
  const owners = [Kind.FIELD, Kind.INLINE_FRAGMENT, Kind.FRAGMENT_DEFINITION, Kind.OPERATION_DEFINITION] as const;
  const { node, type } = innermost(site, ...owners, Kind.FRAGMENT_SPREAD) ?? {};
  if (!node || node.kind === Kind.FRAGMENT_SPREAD || !node.selectionSet) return [];
  if (innermost(site, Kind.ARGUMENT, Kind.VARIABLE_DEFINITION)) return [];
  // A mutation's root fields are actions, not data.
  if (node.kind === Kind.OPERATION_DEFINITION && node.operation !== "query") return [];
  const { selectionSet } = node;
  const keys = selectionSet.selections.map((each) => each.kind === Kind.FIELD && keyOf(each).value);
  const adding = (names: string[]): Proposal => ({
    title: `Select all scalar fields of "${getNamedType(type)}"`,
    changes: names.length > 0 ? [addSelections(document, selectionSet, names)] : [],
  });
  const names = scalarsOf(type).filter((name) => !keys.includes(name));
  const edits = editsOf(document, adding(names));
  if (!edits) return [];
  const clashes = errorsAddedBy(document, edits);
  if (clashes.length === 0) return [{ ...adding(names), isSafe: true }];
  // A name that means something else in a merged selection is left out.
  return [adding(names.filter((name) => !clashes.some(({ message }) => message.includes(`"${name}" conflict`))))];
}
