import type { Identities } from "./identity";
import type { FieldShape, ObjectShape, Shape, TypenameShape } from "./types";

/** No value passes, so under an optional key it means that the key must be absent. */
export const NEVER: TypenameShape = { kind: "typename", names: [], open: false };

export function absent(key: string): FieldShape {
  return { key, shape: NEVER, presence: "optional" };
}

/**
 * Merging objects key by key lets through a mix of them. These are the checks that rule a mix out, cut down to the
 * keys that differ, so that what the objects share is still read only once. Undefined where no mix is possible.
 */
export function alternativesOf(objects: readonly ObjectShape[], ids: Identities): ObjectShape[] | undefined {
  const keys = [...new Set(objects.flatMap(({ fields }) => fields.map((field) => field.key)))];
  const fieldOf = ({ fields }: ObjectShape, key: string): FieldShape =>
    fields.find((field) => field.key === key) ?? absent(key);
  const differing = keys.filter(
    (key) => new Set(objects.map((object) => ids.ofStructure(fieldOf(object, key)))).size > 1,
  );
  // If only one key differs, types can be mixed only where that key holds a list.
  const lists = differing.flatMap((key) => objects.map((object) => fieldOf(object, key).shape).filter(isList));
  if (differing.length < 2 && new Set(lists.map((shape) => ids.ofStructure(shape))).size < 2) return undefined;
  return objects.map((object) => ({
    ...object,
    fields: differing.map((key) => fieldOf(object, key)),
    extraKeys: "ignore",
  }));
}

function isList(shape: Shape): boolean {
  return (shape.kind === "nullable" ? shape.inner : shape).kind === "list";
}
