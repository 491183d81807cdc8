// Renames a fragment, an operation or a variable in every file that uses it. It must never rename only some of the
// uses: where it cannot reach them all, it refuses and says why.

import { editIn } from "../../analysis/edits";
import { distinct, type Name, nameAt, placeOf } from "../../analysis/names";
import { UserError } from "../../base/errors";
import type { Edit, Span } from "../../base/span";
import { STAND_IN } from "../../syntax/holes";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { renameGeneratedNames } from "./generated-names";
import { refuseHiddenUses, refuseInterpolated } from "./interpolations";
import { planFor } from "./plans";

/** The name that a rename at a host offset would change. Throws a `UserError` where there is one that cannot be. */
export function prepareRename(file: SourceFile, offset: number): (Span & { name: string }) | undefined {
  const name = renamableAt(file, offset);
  return name && { ...placeOf(name), name: name.id };
}

/** All the edits, or a `UserError` that says why there are none. Undefined where no name is at the offset. */
export function rename(workspace: Workspace, file: SourceFile, offset: number, typed: string): Edit[] | undefined {
  const name = renamableAt(file, offset);
  if (!name) return undefined;
  const newName = name.kind === "variable" ? typed.trim().replace(/^\$/, "") : typed.trim();
  if (!/^[_A-Za-z]\w*$/.test(newName))
    throw new UserError(`"${typed}" is not a GraphQL name. Use letters, digits and "_", and no digit first.`);
  if (newName.startsWith("__")) throw new UserError('Names that start with "__" are reserved. Choose another.');
  if (name.kind === "fragment" && newName === "on") throw new UserError('A fragment cannot be named "on".');
  if (newName === name.id) return [];
  const { names, searched } = planFor(workspace, name, newName);
  const edits = distinct(
    names.map(
      (each) => editIn(each.document, each, newName) ?? refuseInterpolated(name, placeOf(each), each.document.file),
    ),
  );
  refuseHiddenUses(name, searched, edits);
  return [...edits, ...renameGeneratedNames(workspace, edits, name, newName)];
}

function renamableAt(file: SourceFile, offset: number): Name | undefined {
  const name = nameAt(file, offset);
  if (!name) return undefined;
  if (name.kind === "schema")
    throw new UserError(`"${name.id}" belongs to the schema. Only fragments, operations and variables can be renamed.`);
  if (name.id.includes(STAND_IN) || name.document.map.touchesInterpolation(name))
    throw new UserError("This name comes, wholly or in part, from an interpolation. Change the interpolated value.");
  return name;
}
