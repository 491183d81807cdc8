import { ProgressLocation, window } from "vscode";
import type { ProjectStatus } from "../../server/lsp/protocol";
import { notify, SHOW_LOG } from "../notify";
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
  await documents.show(`${project.name}.schema.graphql`, project.rootUri, load);
}

/** Loads the project's schema again, and says how that went. */
export async function refresh(server: Server, project: ProjectStatus): Promise<void> {
  const results = await window.withProgress({ location: ProgressLocation.Window, title: "Loading the schema" }, () =>
    server.request("gqlens/refreshSchema", selectorOf(project)),
  );
  for (const { state, detail } of results) {
    if (state === "ready") notify("info", `Loaded the schema: ${detail}`);
    else notify(state === "failed" ? "error" : "warning", detail, SHOW_LOG);
  }
}
