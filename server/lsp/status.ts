import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { offeredEndpoints } from "../analysis/offered-endpoints";
import { age, schemaStatus } from "../analysis/schema-status";
import { type EndpointStatus, type ProjectStatus, STATUS_NOTIFICATION } from "../protocol";
import type { Project } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { endpointKey } from "./endpoint-key";
import { keptEndpoints } from "./kept-endpoints";
import { withoutLinks } from "./plain-text";

export function statusOf(project: Project): ProjectStatus {
  const { name, root, schemaCandidates } = project.config;
  const offered = offeredEndpoints(project);
  return {
    name,
    rootUri: URI.file(root).toString(),
    ...schemaStatus(project),
    candidateUris: schemaCandidates.map((path) => URI.file(path).toString()),
    endpoints: endpointsOf(project),
    ...(offered.length > 0 && { offeredEndpoints: offered }),
  };
}

function endpointsOf(project: Project): EndpointStatus[] {
  const { store, config } = project;
  const byUrl = new Map<string, EndpointStatus>();
  for (const endpoint of [...store.endpoints, ...Object.values(config.endpoints), ...keptEndpoints(project)]) {
    const name = Object.keys(config.endpoints).find((each) => config.endpoints[each]?.url === endpoint.url);
    byUrl.set(endpoint.url, { label: endpoint.label, name, key: endpointKey(endpoint) });
  }
  return [...byUrl.values()];
}

/** Tells the editor when a schema's state changes, and the user once about each failure. */
export class StatusReporter {
  private revision = -1;
  private wasIndexed = false;
  private sent = "";
  private announced = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  report(): void {
    const { workspace, connection } = this;
    // Indexing does not move the revision, yet may find an endpoint to offer.
    if (this.revision === workspace.revision && this.wasIndexed === workspace.isIndexed) return;
    this.wasIndexed = workspace.isIndexed;
    this.revision = workspace.revision;
    const projects = workspace.projects.map(statusOf);
    const json = JSON.stringify(projects);
    if (json === this.sent) return;
    this.sent = json;
    void connection.sendNotification(STATUS_NOTIFICATION, { projects });
    const announced = new Set<string>();
    for (const { name, state, detail, loadedAt, endpoints } of projects) {
      workspace.platform.log.info(`Project ${name}: ${state}. ${detail}`);
      // A half-typed schema file is already underlined where the user is looking.
      if (state !== "failed" && !(state === "stale" && endpoints.length > 0)) continue;
      const fallback = loadedAt === undefined ? "" : ` The schema from ${age(loadedAt, Date.now())} is in use.`;
      const isNew = !this.announced.has(detail) && !announced.has(detail) && !this.isEditingSchema();
      announced.add(detail);
      if (isNew)
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Warning,
          message: withoutLinks(`gqlens: ${detail}${fallback}`),
        });
    }
    this.announced = announced;
  }

  private isEditingSchema(): boolean {
    return this.workspace.schemaStores.some((store) =>
      store.problems().some(({ path, kind }) => kind === "syntax" && this.workspace.isOpen(path)),
    );
  }
}
