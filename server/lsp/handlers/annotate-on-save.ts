import { setTimeout as delay } from "node:timers/promises";
import { MessageType, type TextEdit } from "vscode-languageserver";
import { messageOf } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { Edit } from "../../base/span";
import { toTextEdit, toVersionedEdit } from "../edits";
import { pathFromUri } from "../locations";
import type { Session } from "../session";
import { applyEdit } from "./apply-edit";
import { showMessage } from "./show-message";

/** VS Code drops the edits of a save that is held up for 1.5 seconds. */
const MAX_WAIT_MS = 700;

interface SaveHooks {
  willSave(uri: string): Promise<TextEdit[]>;
  didSave(path: string): void;
}

/** Annotations go in before the save where the editor waits for them, and otherwise, or when late, just after it. */
export function annotateOnSave(session: Session): SaveHooks {
  const { workspace, locations } = session;
  const told = new Set<string>();
  const isAdopted = (path: string): boolean => workspace.projectOf(path)?.config.options.integration !== undefined;
  const tell = (path: string, message: string): void => {
    if (!told.has(path + message)) showMessage(session, MessageType.Warning, `${baseName(path)}: ${message}`);
    told.add(path + message);
  };

  const editsFor = async (path: string, isReady: Promise<boolean>): Promise<Edit[]> => {
    const text = workspace.textOf(path);
    const { annotateSaved } = await import("../../features/adopt/on-save");
    const file = (await isReady) ? workspace.file(path) : undefined;
    // The user may have typed on during the wait.
    if (!file || file.text !== text) return [];
    const mayGenerate = workspace.trusted && session.settings.generationFor(path) !== "none";
    const { edits, messages, delay: reason } = annotateSaved(workspace, file, mayGenerate);
    if (reason) session.log.info(`${path} is not annotated yet. ${reason}`);
    for (const message of messages) tell(path, message);
    return edits;
  };
  const settled = (): Promise<boolean> => session.settled().then(() => true);

  const willSave = session.guard(async (path: string): Promise<TextEdit[]> => {
    if (!isAdopted(path)) return [];
    const edits = await editsFor(path, Promise.race([settled(), delay(MAX_WAIT_MS, false, { ref: false })]));
    return edits.map((edit) => toTextEdit(locations, edit));
  });
  const didSave = session.guard(async (path: string): Promise<void> => {
    const edits = isAdopted(path) ? await editsFor(path, settled()) : [];
    if (edits.length === 0) return;
    const hasVersions = session.params.capabilities.workspace?.workspaceEdit?.documentChanges === true;
    const edit = toVersionedEdit(locations, edits, hasVersions);
    await applyEdit(session, "Annotate documents", edit, 'Run "gqlens adopt" to update the annotations.');
  });
  const fail = (path: string, error: unknown): [] => {
    tell(path, `Annotations were not updated. ${messageOf(error)}`);
    return [];
  };
  return {
    async willSave(uri) {
      const path = pathFromUri(uri);
      return path === undefined ? [] : willSave(path).catch((error) => fail(path, error));
    },
    didSave: (path) => void didSave(path).catch((error) => fail(path, error)),
  };
}
