import type { ServerCapabilities } from "vscode-languageserver";
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { explainFile, whyNotChecked } from "../../features/explain";
import { schemaToSdl } from "../../schema/export";
import { pathFromUri } from "../locations";
import type { Session } from "../session";
import { statusOf } from "../status";
import { onRequest } from "./request";

export function projectRequests(session: Session): ServerCapabilities {
  const { workspace } = session;
  onRequest(session, "gqlens/projectOf", ({ uri }) => {
    const path = pathFromUri(uri) ?? "";
    const project = workspace.nearestProject(path);
    return project ? { ...statusOf(project), notChecked: whyNotChecked(workspace, path) } : null;
  });
  onRequest(session, "gqlens/refreshSchema", async (selector) => {
    const started = Date.now();
    await session.reconfigure();
    const projects = session.projectsFor(selector ?? {});
    const stores = [...new Set(projects.map((project) => project.store))];
    for (const store of stores) store.reload();
    await Promise.all(stores.map((store) => ((store.triedAt ?? 0) >= started ? store.fetched() : store.fetch())));
    return projects.map(statusOf);
  });
  onRequest(session, "gqlens/schemaText", async (selector) => {
    await session.settled();
    const [project] = session.projectsFor(selector ?? {});
    if (!project?.store.schema) throw new UserError(project ? schemaStatus(project).detail : "No folder is open.");
    return schemaToSdl(project.store.schema);
  });
  onRequest(session, "gqlens/explain", ({ uri }) => {
    const path = pathFromUri(uri);
    return path === undefined
      ? "Not checked: this is a view of a file, not the file itself.\n"
      : explainFile(workspace, path, Date.now());
  });
  onRequest(session, "gqlens/isInDocument", ({ uri, position }) => {
    const cursor = session.cursorAt({ textDocument: { uri }, position });
    return cursor?.file.documentAt(cursor.offset) !== undefined;
  });
  return {};
}
