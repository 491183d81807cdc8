import type { ServerCapabilities } from "vscode-languageserver";
import { schemaStatus } from "../../analysis/schema-status";
import { UserError } from "../../base/errors";
import { explainFile, whyNotChecked } from "../../features/explain";
import { schemaToSdl } from "../../schema/export";
import { pathFromUri } from "../locations";
import type { Session } from "../session";
import { statusOf } from "../status";
import { refreshSchemas } from "./refresh-schema";
import { onRequest } from "./request";
import { setSchema } from "./set-schema";

export function projectRequests(session: Session): ServerCapabilities {
  const { workspace } = session;
  session.connection.onShutdown(() => session.polling.stop());
  onRequest(session, "gqlens/projects", () => workspace.projects.map(statusOf));
  onRequest(session, "gqlens/projectOf", ({ uri }) => {
    const path = pathFromUri(uri) ?? "";
    const project = workspace.nearestProject(path);
    return project ? { ...statusOf(project), notChecked: whyNotChecked(workspace, path) } : null;
  });
  onRequest(session, "gqlens/refreshSchema", async (selector) =>
    (await refreshSchemas(session, selector ?? {})).map(statusOf),
  );
  onRequest(session, "gqlens/setSchema", (params) => setSchema(session, params));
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
