import type { ServerCapabilities } from "vscode-languageserver";
import { RUN_UPDATE_REQUEST } from "../../protocol/run";
import type { Session } from "../session";
import { onRequest } from "./request";

/** Only registers: what runs an operation is loaded when it is first asked for. */
export function runRequests(session: Session): ServerCapabilities {
  const plans = (): Promise<typeof import("./run-plan")> => import("./run-plan");
  const endpoints = (): Promise<typeof import("./run-endpoints")> => import("./run-endpoints");
  const variables = (): Promise<typeof import("./run-variables")> => import("./run-variables");
  onRequest(session, "gqlens/operations", async ({ uri, position }) =>
    (await plans()).operationsAt(session, uri, position),
  );
  onRequest(session, "gqlens/runEndpoints", async ({ uri, kept }) =>
    (await endpoints()).endpointsFor(session, uri, kept),
  );
  onRequest(session, "gqlens/offerEndpoints", async ({ uri, replaces }) =>
    (await endpoints()).offerEndpoints(session, uri, replaces),
  );
  onRequest(session, "gqlens/addEndpoint", async ({ uri, address, replaces }) =>
    (await endpoints()).addEndpoint(session, uri, address, replaces),
  );
  onRequest(session, "gqlens/planRun", async (params) => (await plans()).planRun(session, params));
  onRequest(session, "gqlens/run", async (params, token) =>
    (await import("./run-stream")).streamRun(session, params, token, (update) =>
      session.connection.sendRequest(RUN_UPDATE_REQUEST, update),
    ),
  );
  onRequest(session, "gqlens/checkVariables", async (params) => (await variables()).diagnoseVariables(session, params));
  onRequest(session, "gqlens/completeVariables", async (params) =>
    (await variables()).completeVariables(session, params),
  );
  onRequest(session, "gqlens/hoverVariables", async (params) => (await variables()).hoverVariables(session, params));
  return {};
}

export async function runCommand(session: Session, ...args: unknown[]): Promise<unknown> {
  return (await import("./run-command")).runWithMessages(session, ...args);
}
