import type { Span } from "../../embedded/types";
import type { SourceFile } from "../../project/source-file";
import type { Workspace } from "../../project/workspace";
import type { Action } from "../actions/action";
import { complete } from "../completion";
import { diagnoseFile, type Rules } from "../diagnostics";
import type { Code } from "../diagnostics/diagnostic";
import { similarNames } from "../diagnostics/suggest";

const MISSPELLINGS: Code[] = ["unknown-field", "unknown-argument", "unknown-type", "invalid-value"];
const MOST_NAMES = 3;

/** "Change to …" for the misspelt names of calls that a range meets. */
export function callFixesAt(workspace: Workspace, file: SourceFile, range: Span, editorRules?: Rules): Action[] {
  return diagnoseFile(workspace, file.path, editorRules).flatMap((diagnostic) => {
    const { code, start, end, message } = diagnostic;
    const written = file.text.slice(start, end);
    // A fault of a whole input object is shown on its key, which is spelt right.
    const isMisspelt = MISSPELLINGS.includes(code) && message.includes(`"${written}"`);
    if (!isMisspelt || start > range.end || range.start > end) return [];
    if (!file.calls.some(({ map }) => map.slotAtHost(start))) return [];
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
