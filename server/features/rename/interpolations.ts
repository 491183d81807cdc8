import { type DocumentDefinition, type FileSpan, type Name, placeOf } from "../../analysis/names";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Edit } from "../../base/span";
import type { SourceFile } from "../../workspace/model";

/** Refuses where an interpolation of unknown value, such as `${on ? "...Bits" : ""}`, spells out the name. */
export function refuseHiddenUses(name: Name, searched: readonly DocumentDefinition[], edits: readonly Edit[]): void {
  const pattern = new RegExp(
    name.kind === "variable" ? `(?<=\\$)${name.id}\\b` : `(?<=\\.\\.\\.\\s*)${name.id}\\b(?!\\s*[.,)\\]])`,
    "g",
  );
  for (const { document, heading } of searched) {
    for (const hole of document.holes) {
      if (hole.role === "text" || hole.start < heading.start || hole.start >= heading.end) continue;
      const place = placeOf({ ...hole, document });
      const source = document.file.text.slice(place.start, place.end);
      // In `...${on ? "Bits" : "More"}` the name stands alone.
      const sigil = name.kind === "variable" ? /\$$/ : /\.\.\.\s*$/;
      const isQuoted =
        sigil.test(document.text.slice(0, hole.start)) && new RegExp(`["'\`]${name.id}["'\`]`).test(source);
      const isEdited = ({ index }: { index: number }): boolean =>
        edits.some(({ path, start }) => path === place.path && start === place.start + index);
      if (isQuoted || ![...source.matchAll(pattern)].every(isEdited)) refuseInterpolated(name, place, document.file);
    }
  }
}

export function refuseInterpolated({ kind, id }: Name, place: FileSpan, file: SourceFile): never {
  const source = file.text.slice(place.start, place.end).replace(/\s+/g, " ");
  const shown = source.length > 60 ? `${source.slice(0, 60)}…` : source;
  throw new UserError(
    `The ${kind} "${id}" is used inside the interpolation ${shown} in ${baseName(place.path)}. ` +
      "Write that use in the template itself, or rename by hand.",
  );
}
