import type {
  CancellationToken,
  CodeAction,
  CodeActionParams,
  Command,
  ServerCapabilities,
} from "vscode-languageserver";
import type { ActionKind } from "../../features/actions/action";
import { toWorkspaceEdit } from "../edits";
import type { Session } from "../session";
import { APPLY_FIX, takesEdits } from "./apply-edit";
import { addToProjectActions } from "./configuration";
import { refreshSchemaActions } from "./refresh-schema";
import { updateOutputActions } from "./stale-output";

const KINDS: ActionKind[] = ["quickfix", "refactor.extract", "refactor.inline", "refactor.rewrite"];

export function codeActionRequests(session: Session): ServerCapabilities {
  const { codeActionLiteralSupport, isPreferredSupport } = session.params.capabilities.textDocument?.codeAction ?? {};
  const asCommands = commandMaker(session);
  session.connection.onCodeAction(
    session.guard(async (params, token) => {
      const actions = await sourceActions(session, params, token);
      if (wantsFixes(params))
        actions.push(...refreshSchemaActions(session, params), ...updateOutputActions(session, params));
      if (!codeActionLiteralSupport) return actions.flatMap(asCommands);
      return isPreferredSupport ? actions : actions.map((action) => ({ ...action, isPreferred: undefined }));
    }),
  );
  return { codeActionProvider: codeActionLiteralSupport ? { codeActionKinds: KINDS } : true };
}

/** For an editor that takes only commands as code actions. */
function commandMaker(session: Session): (action: CodeAction) => Command[] {
  let hasTold = false;
  return ({ title, edit, command }) => {
    if (!edit) return command ? [command] : [];
    if (takesEdits(session)) return [{ title, command: APPLY_FIX, arguments: [title, edit] }];
    if (!hasTold)
      session.log.warn(
        "Fixes that edit a file are not offered. The editor must declare codeActionLiteralSupport or workspace.applyEdit.",
      );
    hasTold = true;
    return [];
  };
}

function wantsFixes({ context: { only } }: CodeActionParams): boolean {
  return !only?.length || only.some((kind) => kind === "" || kind === "quickfix");
}

async function sourceActions(
  session: Session,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { locations, publisher, settings, workspace } = session;
  const {
    textDocument: { uri },
    range,
    context,
  } = params;
  const file = session.fileOf(uri);
  if (!file || file.scan.templates.length + file.calls.length === 0) return [];
  const document = locations.documentOf(file.path);
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  if (!file.project) {
    if (!wantsFixes(params)) return [];
    await session.indexed();
    return token.isCancellationRequested ? [] : addToProjectActions(session, session.fileOf(uri) ?? file, span);
  }
  const spans = [...file.scan.templates, ...file.calls.map(({ template }) => template)];
  if (!spans.some(({ start, end }) => start <= span.end && span.start <= end)) return [];
  const { actionsAt } = await import("../../features/actions");
  // Unique names, and whether a fragment is used elsewhere, need the whole index.
  if (!workspace.isIndexed) await session.settled();
  if (token.isCancellationRequested || session.fileOf(uri)?.text !== file.text) return [];
  const options = { only: context.only, editorRules: settings.rulesFor(file.path) };
  return actionsAt(workspace, session.fileOf(uri) ?? file, span, options).map(
    ({ title, kind, edits, diagnostics, isPreferred }) => ({
      title,
      kind,
      edit: toWorkspaceEdit(locations, edits),
      ...(diagnostics.length > 0 && { diagnostics: diagnostics.map((each) => publisher.toLsp(file.path, each)) }),
      ...(isPreferred && { isPreferred }),
    }),
  );
}
