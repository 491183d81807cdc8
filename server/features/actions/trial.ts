import { editIn } from "../../analysis/edits";
import type { Edit } from "../../base/span";
import type { GqlDocument } from "../../workspace/model";
import { diagnoseDocument } from "../diagnostics";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Proposal } from "./action";

/** A proposal's edits to the host, in order. Undefined if any would overwrite an interpolation. */
export function editsOf(document: GqlDocument, { changes, hostRemovals = [] }: Proposal): Edit[] | undefined {
  const edits = changes.map((change) => editIn(document, change, change.text));
  if (edits.length === 0 || !edits.every((edit) => edit !== undefined)) return undefined;
  const removals = hostRemovals.map(({ start, end }) => ({ path: document.file.path, start, end, text: "" }));
  return [...edits, ...removals].sort((one, other) => one.start - other.start);
}

/**
 * Checks a copy of the file with the edits made, and gives the errors of each code that is more frequent than it should
 * be. Codes are counted because messages and places change with the text.
 */
export function errorsAddedBy(document: GqlDocument, edits: readonly Edit[], fixed?: Diagnostic): Diagnostic[] {
  const { file } = document;
  const text = edits.reduceRight((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), file.text);
  const copy = file.withText(text);
  const edited = copy.documents.find(({ template }) => template.start === document.template.start);
  const after = edited ? errorsIn(edited) : [];
  const before = after.length > 0 ? errorsIn(document) : [];
  const count = (errors: Diagnostic[], code: string): number => errors.filter((each) => each.code === code).length;
  return after.filter(({ code }) => count(after, code) > count(before, code) - (code === fixed?.code ? 1 : 0));
}

function errorsIn(document: GqlDocument): Diagnostic[] {
  return diagnoseDocument(document).filter(({ severity }) => severity === "error");
}
