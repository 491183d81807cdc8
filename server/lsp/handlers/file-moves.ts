import type { FileOperationOptions, RenameFilesParams } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { baseName, childPath, normalizePath, parentPath } from "../../base/paths";
import type { Move } from "../../features/adopt/moves";
import { toWorkspaceEdit } from "../edits";
import { pathFromUri } from "../locations";
import type { Session } from "../session";

const EVERYTHING = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export const MOVE_CAPABILITIES: FileOperationOptions = { willRename: EVERYTHING, didRename: EVERYTHING };

/** Points imports at the output of a source that moves. The output itself follows, as after any change on disk. */
export function followMoves(session: Session): void {
  const { workspace, connection, locations, settings } = session;
  connection.workspace.onWillRenameFiles(
    session.guard(async (params: RenameFilesParams) => {
      // Where nothing is generated unasked, the output stays where it is.
      const moves = movesIn(params).filter(({ from }) => workspace.trusted && settings.generationFor(from) !== "none");
      if (workspace.isIndexed && !workspace.projects.some(({ config }) => config.options.integration)) return null;
      const { importsAfter } = await import("../../features/adopt/moves");
      await session.indexed();
      const edits = importsAfter(workspace, moves);
      return edits.length > 0 ? toWorkspaceEdit(locations, edits) : null;
    }),
  );
  connection.workspace.onDidRenameFiles((params) =>
    session.diskChanged(movesIn(params).flatMap(({ from, to }) => [from, to])),
  );
}

function movesIn({ files }: RenameFilesParams): Move[] {
  return files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [pathFromUri(oldUri), pathFromUri(newUri)];
    // Before a rename that changes only case, the disk still has the old name.
    return from && to ? { from, to: childPath(parentPath(to), baseName(normalizePath(URI.parse(newUri).fsPath))) } : [];
  });
}
