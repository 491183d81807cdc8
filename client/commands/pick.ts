import { Uri, window, workspace } from "vscode";
import type { EndpointStatus, ProjectStatus, TargetChoice } from "../../server/protocol";
import type { ProjectSelector } from "../../server/protocol/selector";
import { withoutIcons } from "../plain-text";
import { projectTitle } from "../project-title";
import { activeDocument } from "../selector";
import type { Server } from "../server";

/** The active file's project, else the only one, else the user's choice. Undefined if they cancel. */
export async function pickProject(server: Server): Promise<ProjectStatus | undefined> {
  const document = activeDocument();
  const active = document && (await server.request("gqlens/projectOf", { uri: document.uri.toString() }));
  if (active) return active;
  // Asked for, because a server that this very command started has not told of them yet.
  const projects = await server.request("gqlens/projects", {});
  if (projects.length === 0) throw new Error("No project has been found. Open a folder first.");
  if (projects.length === 1) return projects[0];

  const items = projects.map((project) => ({
    label: withoutIcons(projectTitle(project, projects)),
    description: withoutIcons(workspace.asRelativePath(Uri.parse(project.rootUri))),
    project,
  }));
  return (await window.showQuickPick(items, { placeHolder: "Which project?" }))?.project;
}

export async function pickEndpoint({ endpoints }: ProjectStatus): Promise<EndpointStatus | undefined> {
  if (endpoints.length === 0) throw new Error('This project has no endpoint. Run "gqlens: Set Endpoint" first.');
  if (endpoints.length === 1) return endpoints[0];
  const items = endpoints.map((endpoint) => ({
    label: withoutIcons(endpoint.label),
    description: withoutIcons(endpoint.name ?? ""),
    endpoint,
  }));
  return (await window.showQuickPick(items, { placeHolder: "Which endpoint?" }))?.endpoint;
}

export async function pickTarget(targets: TargetChoice[]): Promise<string | undefined> {
  const items = targets.map(({ id, label }) => ({ label, description: id }));
  return (await window.showQuickPick(items, { placeHolder: "Generate as what?", matchOnDescription: true }))
    ?.description;
}

export function selectorOf({ name, rootUri }: ProjectStatus): ProjectSelector {
  return { project: { name, rootUri } };
}
