import {
  type FormattingOptions,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { baseName } from "../../base/paths";
import type { InitializationOptions } from "../../protocol";
import type { SourceFile } from "../../workspace/model";
import { toTextEdit } from "../edits";
import type { Session } from "../session";
import { applyEdit } from "./apply-edit";

/** Format Document is for GraphQL files. A host file has a formatter of its own, and gets `formatCommand`. */
export function formattingRequests(session: Session): ServerCapabilities {
  session.connection.onDocumentFormatting(
    session.guard(async ({ textDocument, options }): Promise<TextEdit[]> => {
      const file = session.fileOf(textDocument.uri);
      return file?.language.id === "graphql" ? (await format(session, file, options)).edits : [];
    }),
  );
  const { ownFormatter }: InitializationOptions = session.params.initializationOptions ?? {};
  return ownFormatter ? {} : { documentFormattingProvider: true };
}

export async function formatCommand(session: Session, uri?: unknown, options?: unknown): Promise<null> {
  const { connection, locations, params } = session;
  if (typeof uri !== "string") throw new UserError("This command takes the address of a source file.");
  const show = (type: MessageType, message: string): null => {
    void connection.sendNotification(ShowMessageNotification.type, { type, message: `gqlens: ${message}` });
    return null;
  };
  const file = session.fileOf(uri);
  if (!file?.scan.templates.length) return show(MessageType.Info, "This file holds no GraphQL to format.");
  const { edits, skipped } = await format(session, file, typeof options === "object" ? options : null);
  if (edits.length > 0) {
    // With a version, the editor refuses the edits if the user has typed since.
    const version = locations.open.get(file.path)?.version ?? null;
    const edit: WorkspaceEdit = params.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
    const remedy = "Use Format Document in a GraphQL file; templates in other files cannot be formatted here.";
    if (!(await applyEdit(session, "Format GraphQL", edit, remedy)))
      throw new UserError("The editor did not apply the formatting. Run the command again.");
  }
  const [first, ...others] = skipped;
  if (!first) return null;
  return show(MessageType.Warning, others.length > 0 ? `${first} The log has ${others.length} more.` : first);
}

async function format(
  session: Session,
  file: SourceFile,
  editor: Partial<FormattingOptions> | null | undefined,
): Promise<{ edits: TextEdit[]; skipped: string[] }> {
  const { workspace, locations } = session;
  const { formatFile, projectOptions, validOptions } = await import("../../features/format");
  const useTabs = typeof editor?.insertSpaces === "boolean" ? !editor.insertSpaces : undefined;
  const result = await formatFile(file, {
    ...validOptions({ tabWidth: editor?.tabSize, useTabs }),
    ...(await projectOptions(workspace.platform.disk, file.path)),
  });
  if (workspace.textOf(file.path) !== file.text)
    throw new UserError("The file changed while it was being formatted. Format it again.");
  const skipped = result.skipped.map(({ reason, ...span }) => {
    const { line } = locations.rangeOf(file.path, span).start;
    return `The GraphQL at ${baseName(file.path)}:${line + 1} was not formatted. ${reason}`;
  });
  for (const message of skipped) session.log.info(message);
  return { edits: result.edits.map((edit) => toTextEdit(locations, edit)), skipped };
}
