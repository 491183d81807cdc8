import type { WorkspaceEdit } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import type { Session } from "../session";

export const APPLY_FIX = "gqlens.applyFix";

export function takesEdits({ params }: Session): boolean {
  return params.capabilities.workspace?.applyEdit === true;
}

/** Whether the editor applied the edit. It throws, with `remedy`, for an editor that never does. */
export async function applyEdit(
  session: Session,
  label: string,
  edit: WorkspaceEdit,
  remedy: string,
): Promise<boolean> {
  if (!takesEdits(session)) throw new UserError(`This editor takes no edits from the server. ${remedy}`);
  return (await session.connection.workspace.applyEdit({ label, edit })).applied;
}

/** Hands a fix's edit back to an editor whose code actions can only be commands. */
export async function applyFixCommand(session: Session, title?: unknown, edit?: unknown): Promise<null> {
  if (typeof title !== "string" || typeof edit !== "object" || edit === null)
    throw new UserError("This command takes a fix's title and its edit.");
  if (await applyEdit(session, title, edit, "Make the change by hand.")) return null;
  throw new UserError("The editor did not apply the fix. Ask for the quick fixes again.");
}
