import type { MacroUse } from "../../hosts/julia/macros";
import type { JuliaCalls } from "../../hosts/julia/modules";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { checkJoins } from "./joins";
import { checkMacro } from "./macro";

/** What keeps a file's marked strings from being loaded or sent, beyond the rules for any document. */
export function checkStrings(workspace: Workspace, file: SourceFile): Diagnostic[] {
  return file.documents.flatMap((document) => {
    const use = libraryMacroOf(workspace, document);
    const refused = use ? checkMacro(document, use) : [];
    return refused.length > 0 ? refused : checkJoins(document);
  });
}

/** Undefined where the macro is not known to be GraphQLClient's: one of the user's own may accept anything. */
export function libraryMacroOf(workspace: Workspace, { file, template }: GqlDocument): MacroUse | undefined {
  return (workspace.calls.callsIn(file) as JuliaCalls | undefined)?.macros.get(template.start);
}
