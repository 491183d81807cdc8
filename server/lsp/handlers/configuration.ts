/** The quick fixes and the request that change a graphql-config for the user. */
import type { CodeAction, ServerCapabilities } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { isInside } from "../../base/paths";
import type { Span } from "../../base/span";
import type { ConfigFix } from "../../features/actions/add-to-project";
import { diagnoseFile } from "../../features/diagnostics";
import { type InitializationOptions, SAVE_COMMAND } from "../../protocol";
import type { SourceFile } from "../../workspace/model";
import { toFileCreation, toWorkspaceEdit } from "../edits";
import { pathFromUri } from "../locations";
import type { Session } from "../session";
import { onRequest } from "./request";
import { applyProjectChoice, projectChoiceActions } from "./scratch";

export const ADD_TO_PROJECT = "gqlens.addToProject";

export function configurationRequests(session: Session): ServerCapabilities {
  onRequest(session, "gqlens/chooseSchema", async ({ schemaUri, ...selector }) => {
    const { planSchemaChoice } = await import("../../features/init/choose-schema");
    await session.indexed();
    const [project] = session.projectsFor(selector);
    const schema = pathFromUri(schemaUri) ?? "";
    if (!project?.config.schemaCandidates.includes(schema))
      throw new UserError("The project has changed since. Choose its schema again.");
    const { root } = project.config;
    const plan = await planSchemaChoice(session.workspace, folderOf(session, root) ?? root, project, schema);
    if (!plan) return null;
    await write(session, plan.path, plan.text);
    return { configUri: session.locations.uriOf(plan.path) };
  });
  return {};
}

/** The fixes for a file's `not-checked` diagnostic, anywhere on its line or in the file's GraphQL. */
export async function addToProjectActions(session: Session, file: SourceFile, span: Span): Promise<CodeAction[]> {
  const { workspace, locations, params, publisher, settings } = session;
  if (workspace.isScratch(file.path)) return projectChoiceActions(session, file.path, ADD_TO_PROJECT);
  const notice = diagnoseFile(workspace, file.path, settings.rulesFor(file.path)).find(
    ({ code }) => code === "not-checked",
  );
  if (!notice) return [];
  const lineOf = (offset: number): number => locations.documentOf(file.path).positionAt(offset).line;
  const places = [notice, ...file.scan.templates];
  if (!places.some(({ start, end }) => lineOf(start) <= lineOf(span.end) && lineOf(span.start) <= lineOf(end)))
    return [];
  const { documentChanges, resourceOperations } = params.capabilities.workspace?.workspaceEdit ?? {};
  const canCreate = documentChanges && resourceOperations?.includes("create");
  const { ownCommands = [] }: InitializationOptions = params.initializationOptions ?? {};
  return (await fixesFor(session, file)).map((fix): CodeAction => {
    const { title } = fix;
    const action = { title, kind: "quickfix", diagnostics: [publisher.toLsp(file.path, notice)] };
    if (fix.kind === "by-hand" || (fix.kind === "create" && !canCreate))
      return { ...action, command: { title, command: ADD_TO_PROJECT, arguments: [locations.uriOf(file.path), title] } };
    const uri = locations.uriOf(fix.path);
    return {
      ...action,
      edit: fix.kind === "edit" ? toWorkspaceEdit(locations, fix.edits) : toFileCreation(uri, fix.text),
      // Configuration is read from disk.
      ...(ownCommands.includes(SAVE_COMMAND) && { command: { title, command: SAVE_COMMAND, arguments: [uri] } }),
    };
  });
}

/** Carries out a fix that an editor cannot. It is worked out anew, so a command never names a path or text to write. */
export async function addToProjectCommand(session: Session, uri?: unknown, title?: unknown): Promise<null> {
  await session.indexed();
  const file = typeof uri === "string" ? session.fileOf(uri) : undefined;
  if (file && applyProjectChoice(session, file.path, title)) return null;
  const fix = file && (await fixesFor(session, file)).find((each) => each.title === title);
  if (!fix || fix.kind === "edit")
    throw new UserError("This fix no longer applies. Ask for the file's quick fixes again.");
  if (fix.kind === "by-hand") throw new UserError(fix.advice);
  await write(session, fix.path, fix.text);
  return null;
}

async function fixesFor(session: Session, file: SourceFile): Promise<ConfigFix[]> {
  const { addToProjectFixes } = await import("../../features/actions/add-to-project");
  try {
    return await addToProjectFixes(session.workspace, file, folderOf(session, file.path));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [{ kind: "by-hand", title: "Add this file to a project, by hand", advice: error.message }];
  }
}

function folderOf({ folders }: Session, path: string): string | undefined {
  const around = folders.map((folder) => folder.path).filter((folder) => isInside(folder, path));
  return around.sort().at(-1);
}

async function write(session: Session, path: string, text: string): Promise<void> {
  const { workspace } = session;
  if (workspace.isOpen(path) && workspace.textOf(path) !== workspace.platform.disk.readText(path))
    throw new UserError(`Save ${workspace.layout.show(path)} first.`);
  workspace.platform.disk.writeText(path, text);
  await session.reconfigure();
}
