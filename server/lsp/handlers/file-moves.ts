import { type FileOperationOptions, MessageType, type RenameFilesParams } from "vscode-languageserver";
import { messageOf } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Move } from "../../features/adopt/moves";
import { toWorkspaceEdit } from "../edits";
import { pathFromUri } from "../locations";
import type { Session } from "../session";
import { runGeneration } from "./generation";
import { showMessage } from "./show-message";

const EVERYTHING = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export const MOVE_CAPABILITIES: FileOperationOptions = { willRename: EVERYTHING, didRename: EVERYTHING };

/** Carries imports and output along with a source. Returns what to call after a change on disk, for editors that never say that a move is done. */
export function followMoves(session: Session): () => void {
  const { workspace, connection, locations } = session;
  let pending: Move[] = [];
  const warn = (reason: string): void =>
    showMessage(session, MessageType.Warning, `Decoders did not follow the move. ${reason}`);

  const generate = session.guard(async (done: Move[]): Promise<void> => {
    const { generationAfter } = await import("../../features/adopt/moves");
    session.diskChanged(done.flatMap(({ from, to }) => [from, to]));
    const { problems } = await runGeneration(session, () => generationAfter(workspace, done));
    const problem = problems.find(({ path }) => done.some(({ to }) => to === path));
    if (problem) warn(`${baseName(problem.path)}: ${problem.message}`);
  });
  const finish = (): void => {
    const done = pending.filter(({ to }) => workspace.platform.disk.kindOf(to));
    pending = pending.filter((move) => !done.includes(move));
    if (done.length > 0) generate(done).catch((error) => warn(messageOf(error)));
  };

  connection.workspace.onWillRenameFiles(
    session.guard(async (params: RenameFilesParams) => {
      if (!workspace.projects.some(({ config }) => config.options.integration) && workspace.isIndexed) return null;
      const { planMoves } = await import("../../features/adopt/moves");
      await session.indexed();
      const { edits, sources } = planMoves(workspace, movesIn(params));
      pending = [...pending.filter(({ from }) => !sources.some((each) => each.from === from)), ...sources];
      return edits.length > 0 ? toWorkspaceEdit(locations, edits) : null;
    }),
  );
  connection.workspace.onDidRenameFiles(finish);
  return finish;
}

function movesIn({ files }: RenameFilesParams): Move[] {
  return files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [pathFromUri(oldUri), pathFromUri(newUri)];
    return from && to ? { from, to } : [];
  });
}
