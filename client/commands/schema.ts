import { ProgressLocation, window } from "vscode";
import type { ProjectStatus } from "../../server/protocol";
import { notify, SHOW_LOG } from "../notify";
import { withoutIcons } from "../plain-text";
import { projectTitle } from "../project-title";
import type { Server } from "../server";
import type { Services } from "./command";
import { pickProject, selectorOf } from "./pick";

export async function refreshSchema({ server }: Services): Promise<void> {
  const project = await pickProject(server);
  if (project) await refresh(server, project);
}

export async function showSchema({ server, documents }: Services): Promise<void> {
  const project = await pickProject(server);
  if (!project) return;
  const load = (): Promise<string> => server.request("gqlens/schemaText", selectorOf(project));
  await documents.show(`${projectTitle(project, server.projects)}.schema.graphql`, project.rootUri, load);
}

/** Loads the project's schema again, and says how that went. */
export async function refresh(server: Server, project: ProjectStatus): Promise<void> {
  const results = await window.withProgress({ location: ProgressLocation.Window, title: "Loading the schema" }, () =>
    server.request("gqlens/refreshSchema", selectorOf(project)),
  );
  // The server announces new failures too. VS Code merges equal notifications, and a stale schema gets no second one.
  for (const { state, detail } of results) {
    if (state === "ready") notify("info", `Loaded the schema: ${detail}`);
    else if (state === "stale") window.setStatusBarMessage(`gqlens: ${withoutIcons(detail)}`, 10_000);
    else notify("warning", detail, SHOW_LOG);
  }
}
