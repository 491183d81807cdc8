/** Refresh Schema: the request, the command, and the quick fix for a name that the endpoint may have gained since. */
import { type CodeAction, type CodeActionParams, MessageType } from "vscode-languageserver";
import { schemaStatus } from "../../analysis/schema-status";
import { diagnoseFile } from "../../features/diagnostics";
import type { Code, Diagnostic } from "../../features/diagnostics/diagnostic";
import { REFRESH_COMMAND } from "../../protocol";
import type { ProjectSelector } from "../../protocol/selector";
import type { Project } from "../../workspace/model";
import type { Session } from "../session";
import { showMessage } from "./show-message";

const UNKNOWN_NAMES: Code[] = [
  "unknown-field",
  "unknown-argument",
  "unknown-type",
  "unknown-directive",
  "unknown-operation-type",
];
/** Enum values and input fields have no code of their own. */
const UNKNOWN_MEMBER = /does not exist in|is not defined by type/;

export async function refreshSchemas(session: Session, selector: ProjectSelector): Promise<readonly Project[]> {
  const started = Date.now();
  await session.reconfigure();
  const projects = session.projectsFor(selector);
  const stores = [...new Set(projects.map((project) => project.store))];
  for (const store of stores) store.reload();
  await Promise.all(stores.map((store) => ((store.triedAt ?? 0) >= started ? store.fetched() : store.fetchAnew())));
  return projects;
}

export async function refreshSchemaCommand(session: Session, uri?: unknown): Promise<null> {
  for (const project of await refreshSchemas(session, typeof uri === "string" ? { uri } : {})) {
    const { state, detail } = schemaStatus(project);
    if (state === "ready") showMessage(session, MessageType.Info, `Loaded the schema: ${detail}`);
    else showMessage(session, MessageType.Warning, detail);
  }
  return null;
}

export function refreshSchemaActions(
  session: Session,
  { textDocument: { uri }, range }: CodeActionParams,
): CodeAction[] {
  const { locations, publisher, settings, workspace } = session;
  const file = session.fileOf(uri);
  if (!file?.project?.store.endpoints.length) return [];
  const document = locations.documentOf(file.path);
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const diagnostics = diagnoseFile(workspace, file.path, settings.rulesFor(file.path))
    .filter((each) => each.start <= to && from <= each.end && isUnknownName(each))
    .map((each) => publisher.toLsp(file.path, each));
  if (diagnostics.length === 0) return [];
  const title = "Refresh Schema";
  return [{ title, kind: "quickfix", diagnostics, command: { title, command: REFRESH_COMMAND, arguments: [uri] } }];
}

function isUnknownName({ code, message }: Diagnostic): boolean {
  return UNKNOWN_NAMES.includes(code) || (code === "invalid-value" && UNKNOWN_MEMBER.test(message));
}
