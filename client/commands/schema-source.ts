import { relative, sep } from "node:path";
import { ConfigurationTarget, Uri, type WorkspaceFolder, window, workspace } from "vscode";
import type { ProjectStatus } from "../../server/protocol";
import { addressProblem } from "../../server/protocol/run";
import { notify } from "../notify";
import { withoutIcons } from "../plain-text";
import type { Server } from "../server";
import type { Services } from "./command";
import { pickProject, selectorOf } from "./pick";

interface Place {
  project: ProjectStatus;
  folder: WorkspaceFolder;
}

/** Asks nothing if it is given an address and a project's root, as `offerSchemaChoice` does. */
export async function setEndpoint({ server }: Services, offered?: unknown, rootUri?: unknown): Promise<void> {
  const owner = typeof rootUri === "string" ? workspace.getWorkspaceFolder(Uri.parse(rootUri)) : undefined;
  if (owner && typeof offered === "string" && !addressProblem(offered)) return saveSchemaSetting(owner, offered);
  const place = await pickPlace(server);
  if (!place) return;
  const setting = workspace.getConfiguration("gqlens", place.folder).get<unknown>("schema");
  const current = [setting, place.project.endpoints[0]?.label].find(
    (each) => typeof each === "string" && !addressProblem(each),
  );
  const endpoint = await window.showInputBox({
    title: "gqlens: Set Endpoint",
    prompt: "The address of a GraphQL server, from which this project's schema is fetched.",
    placeHolder: "http://localhost:4000/graphql",
    value: String(current ?? ""),
    ignoreFocusOut: true,
    validateInput: addressProblem,
  });
  if (endpoint) await saveSchema(server, place, endpoint.trim(), endpoint.trim());
}

export async function chooseSchemaFile({ server }: Services): Promise<void> {
  const place = await pickPlace(server);
  if (!place) return;
  const { uri } = place.folder;
  const [file] =
    (await window.showOpenDialog({
      title: "Choose an SDL file or an introspection result",
      openLabel: "Use as Schema",
      defaultUri: uri,
    })) ?? [];
  if (file) await saveSchema(server, place, file.toString(), relative(uri.fsPath, file.fsPath).replaceAll(sep, "/"));
}

export async function chooseSchema({ server }: Services): Promise<void> {
  const picked = await pickProject(server);
  // The question may be answered from a file of another project.
  const project =
    picked?.candidateUris.length === 0
      ? (server.projects.find(({ candidateUris }) => candidateUris.length > 0) ?? picked)
      : picked;
  if (!project) return;
  // The files that were read after the question was asked may have settled it.
  if (project.state === "ready") return notify("info", "There is nothing to choose: this project has its schema.");
  const folder = workspace.getWorkspaceFolder(Uri.parse(project.rootUri));
  if (!folder || project.candidateUris.length === 0) {
    throw new Error("There are no schema files to choose between. Name one in the gqlens.schema setting.");
  }
  const items = project.candidateUris.map((uri) => {
    const path = workspace.asRelativePath(Uri.parse(uri), false);
    return { label: withoutIcons(path), path, uri };
  });
  const choice = await window.showQuickPick(items, { placeHolder: "Which file is this project's schema?" });
  if (!choice) return;
  const { name, rootUri } = project;
  const written = await server.request("gqlens/chooseSchema", { project: { name, rootUri }, schemaUri: choice.uri });
  if (written) notify("info", `Your choice is saved in ${workspace.asRelativePath(Uri.parse(written.configUri))}.`);
  else await saveSchemaSetting(folder, choice.path);
}

/** A listener that asks once for each project whose schema is ambiguous, or that has none but names a server in its code. */
export function offerSchemaChoice(): (project: ProjectStatus) => void {
  const asked = new Set<string>();
  return ({ rootUri, candidateUris, offeredEndpoints = [] }) => {
    // An address in an unsaved file may be half-typed, and Restricted Mode would not contact it.
    const isSettled = workspace.isTrusted && !window.activeTextEditor?.document.isDirty;
    if (offeredEndpoints.length > 0 && isSettled && !asked.has(rootUri)) {
      asked.add(rootUri);
      offerEndpoints(offeredEndpoints, rootUri);
    }
    // One folder may have several projects, each with a question of its own.
    const question = [rootUri, ...candidateUris].join("\n");
    if (candidateUris.length === 0 || asked.has(question)) return;
    asked.add(question);
    notify("info", "Several files could be this project's schema.", {
      title: "Choose Schema",
      command: "gqlens.chooseSchema",
    });
  };
}

function offerEndpoints(addresses: string[], rootUri: string): void {
  const actions = addresses.map((address) => ({
    title: addresses.length > 1 ? `Use ${address}` : "Use as Endpoint",
    command: "gqlens.setEndpoint",
    args: [address, rootUri],
  }));
  notify(
    "info",
    `This project has no schema. Fetch it from ${addresses.join(" or ")}, which its code names?`,
    ...actions,
  );
}

async function pickPlace(server: Server): Promise<Place | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Error("Open a folder first: the choice of schema is saved in it.");
  const project = await pickProject(server);
  if (!project) return undefined;
  // A configuration may lie above the folder that is open.
  const folder =
    workspace.getWorkspaceFolder(Uri.parse(project.rootUri)) ??
    (folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick());
  return folder && { project, folder };
}

/** In a graphql-config where the server finds that harmless, since the command line reads no editor settings. */
async function saveSchema(server: Server, { project, folder }: Place, source: string, setting: string): Promise<void> {
  const written = await server.request("gqlens/setSchema", { ...selectorOf(project), source });
  if (written) {
    const config = Uri.parse(written.configUri);
    const open = { title: "Open", command: "vscode.open", args: [config] };
    return notify("info", `Saved in ${workspace.asRelativePath(config)}, which the gqlens command reads too.`, open);
  }
  await saveSchemaSetting(folder, setting);
  notify(
    "info",
    "Saved as gqlens.schema in this folder's settings. The gqlens command does not read them: give it --schema.",
  );
}

async function saveSchemaSetting(folder: WorkspaceFolder, schema: string): Promise<void> {
  await workspace.getConfiguration("gqlens", folder).update("schema", schema, ConfigurationTarget.WorkspaceFolder);
}
