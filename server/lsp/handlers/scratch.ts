/** Settles which project a scratch buffer uses: the one it was built from, the only one that can be meant, or the user's choice. */
import { type CodeAction, MessageType, type ServerCapabilities, ShowMessageRequest } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { describeFault } from "../../base/errors";
import { baseName } from "../../base/paths";
import { onlyFitting, openChoices, undecidedNotice, wantsProject } from "../../features/scratch";
import { STATUS_NOTIFICATION } from "../../protocol";
import type { Project } from "../../workspace/model";
import { withoutLinks } from "../plain-text";
import type { Session } from "../session";
import { statusOf } from "../status";
import { refreshLenses } from "./lenses";

/** More do not fit in a message. The quick fix lists them all. */
const MOST_BUTTONS = 4;

export function scratchBuffers(session: Session): ServerCapabilities {
  const { workspace } = session;
  /** The editor's document lasts from opening to closing, so a buffer that is opened again is asked about again. */
  const seen = new WeakSet<object>();
  session.onDocumentChanged = (path, document): void => {
    if (seen.has(document)) return;
    const built = workspace.isScratch(path) ? session.lastBuilt : undefined;
    if (built && withoutSpace(built.text) === withoutSpace(document.getText())) {
      seen.add(document);
      useProject(session, path, built.project);
    } else if (wantsProject(workspace, path)) {
      seen.add(document);
      const isOpen = (): boolean => session.locations.open.get(path) === document;
      decide(session, path, isOpen).catch((error) => session.log.error(describeFault(error)));
    }
  };
  return {};
}

export function useProject(session: Session, path: string, project: Project): void {
  const { workspace, connection } = session;
  const before = workspace.projectOf(path);
  workspace.lendProject(path, project);
  if (before === workspace.projectOf(path)) return;
  session.scheduler.fileEdited(path);
  refreshLenses(session);
  // On this the editor asks again for the active file's project.
  void connection.sendNotification(STATUS_NOTIFICATION, { projects: workspace.projects.map(statusOf) });
}

/** One quick fix for each project. `command` is given the file's address and the fix's title. */
export function projectChoiceActions(session: Session, path: string, command: string): CodeAction[] {
  const notice = undecidedNotice(session.workspace, path);
  if (!notice) return [];
  return [...openChoices(session.workspace, path).keys()].map(titleOf).map((title) => ({
    title,
    kind: "quickfix",
    diagnostics: [session.publisher.toLsp(path, notice)],
    command: { title, command, arguments: [session.locations.uriOf(path), title] },
  }));
}

/** Carries out one of `projectChoiceActions`. Returns whether the title is that of one. */
export function applyProjectChoice(session: Session, path: string, title: unknown): boolean {
  const [, project] = [...openChoices(session.workspace, path)].find(([label]) => titleOf(label) === title) ?? [];
  if (project) useProject(session, path, project);
  return project !== undefined;
}

async function decide(session: Session, path: string, isOpen: () => boolean): Promise<void> {
  const { workspace } = session;
  // Until the configuration is read, every file seems to lie outside the workspace.
  await session.indexed();
  const file = isOpen() && wantsProject(workspace, path) ? workspace.file(path) : undefined;
  if (!file) return;
  const choices = openChoices(workspace, path);
  const obvious = file.project ?? onlyFitting(file, [...choices.values()]);
  // Even the only project is noted, so that the buffer keeps it when another appears.
  if (obvious?.config.schema.length) useProject(session, path, obvious);
  if (obvious || choices.size === 0) return;

  const labels = [...choices.keys()];
  const others = labels.length > MOST_BUTTONS ? ` The quick fix on its first line lists all ${labels.length}.` : "";
  const name = baseName(URI.parse(session.locations.uriOf(path)).path) || "this buffer";
  const answer = await session.connection.sendRequest(ShowMessageRequest.type, {
    type: MessageType.Info,
    message: withoutLinks(`gqlens: Which project is ${name} for?${others}`),
    actions: labels.slice(0, MOST_BUTTONS).map((title) => ({ title })),
  });
  if (answer && isOpen()) applyProjectChoice(session, path, titleOf(answer.title));
}

function titleOf(label: string): string {
  return `Use project ${label} for this file`;
}

/** An editor may change line ends and indentation. */
function withoutSpace(text: string): string {
  return text.replace(/\s+/g, "");
}
