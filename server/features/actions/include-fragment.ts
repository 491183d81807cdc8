import type { GqlDocument } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { inclusionOf } from "../inclusion";
import { missingFragments } from "../inclusion/missing";
import type { Action } from "./action";

/** Unlike other fixes, it writes host code: an interpolation, a list entry or an `#import`, and any import. */
export function includeFragment(workspace: Workspace, document: GqlDocument, diagnostic: Diagnostic): Action[] {
  if (diagnostic.code !== "fragment-not-included") return [];
  return missingFragments(workspace, document)
    .filter(
      ({ start, fragment }) =>
        start === diagnostic.start && diagnostic.message.startsWith(`Fragment "${fragment.name}"`),
    )
    .map(({ fragment }) => inclusionOf(workspace, document, fragment))
    .flatMap((inclusion): Action[] =>
      "edits" in inclusion ? [{ ...inclusion, kind: "quickfix", diagnostics: [], isPreferred: true }] : [],
    );
}
