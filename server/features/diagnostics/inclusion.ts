import type { Fragment, GqlDocument } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { inclusionOf } from "../inclusion";
import { missingFragments } from "../inclusion/missing";
import type { Diagnostic } from "./diagnostic";
import { plain } from "./set-up";

/** The exact remedy takes a reading of the whole file, at each keystroke. Past this length, only the quick fix gives it. */
const LONGEST_FILE = 20_000;

/** The fragments that the project has, but that would not be sent with this document. */
export function checkInclusion(workspace: Workspace, document: GqlDocument): Diagnostic[] {
  return missingFragments(workspace, document).map(({ fragment, through, start, end }) => {
    const { name, nameStart, document: home } = fragment;
    const subject = `Fragment "${name}"${through ? `, which "${through.name}" spreads,` : ""}`;
    const message = `${subject} is not included in this document, so the server will not get it. ${remedyFor(workspace, document, fragment)}`;
    const definition = home.map.spanToHost({ start: nameStart, end: nameStart + name.length });
    const related = [{ path: home.file.path, message: `The fragment "${name}"`, ...definition }];
    return { ...plain("fragment-not-included", message, { start, end }), related };
  });
}

function remedyFor(workspace: Workspace, document: GqlDocument, fragment: Fragment): string {
  if (document.file.text.length > LONGEST_FILE) return "Include the document that defines it.";
  const inclusion = inclusionOf(workspace, document, fragment);
  return "advice" in inclusion ? inclusion.advice : `${inclusion.title}.`;
}
