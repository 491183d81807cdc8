import type { Span } from "../../base/span";
import { similarNames } from "../../syntax/suggest";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { libraryFixFor } from "../calls";
import { complete } from "../completion";
import { diagnoseFile, type Rules } from "../diagnostics";
import type { Code } from "../diagnostics/diagnostic";
import type { Action } from "./action";

const MISSPELLINGS: Code[] = ["unknown-field", "unknown-argument", "unknown-type", "invalid-value"];
const MOST_NAMES = 3;

/** Fixes for the misspelt names of calls that a range touches, and for what their library refuses. */
export function callFixesAt(workspace: Workspace, file: SourceFile, range: Span, editorRules?: Rules): Action[] {
  return diagnoseFile(workspace, file.path, editorRules).flatMap((diagnostic): Action[] => {
    const { code, start, end, message } = diagnostic;
    if (start > range.end || range.start > end) return [];
    const rewrite = libraryFixFor(workspace, file, diagnostic);
    if (rewrite) {
      const { title, ...edit } = rewrite;
      return [
        {
          title,
          kind: "quickfix",
          edits: [{ path: file.path, ...edit }],
          diagnostics: [diagnostic],
          isPreferred: true,
        },
      ];
    }
    const written = file.text.slice(start, end);
    // A fault of a whole input object is shown on its key, which is spelt right.
    const isMisspelt = MISSPELLINGS.includes(code) && message.includes(`"${written}"`);
    if (!isMisspelt) return [];
    if (!file.calls.some(({ map }) => map.offsetFromHost(start) !== undefined)) return [];
    const names = complete(file, start)?.items.map(({ label }) => label) ?? [];
    return (names.includes(written) ? [] : similarNames(written, names).slice(0, MOST_NAMES)).map(
      (text, index): Action => ({
        title: `Change to "${text}"`,
        kind: "quickfix",
        edits: [{ path: file.path, start, end, text }],
        diagnostics: [diagnostic],
        isPreferred: index === 0,
      }),
    );
  });
}
