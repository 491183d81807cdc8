import type { ServerCapabilities } from "vscode-languageserver";
import { UserError } from "../../project/errors";
import type { GenerateParams, GenerateResult } from "../protocol";
import type { Session } from "../session";
import { onRequest } from "./request";

export function generateRequests(session: Session): ServerCapabilities {
  onRequest(session, "gqlens/generate", (params) => generate(session, params));
  return {};
}

async function generate(session: Session, params: GenerateParams): Promise<GenerateResult> {
  const { applyGeneration, planGeneration } = await import("../../features/generate");
  await session.settled();
  const { workspace, locations } = session;
  const file = params.scope === "file" ? session.fileOf(params.uri ?? "") : undefined;
  if (params.scope === "file" && !file) throw new UserError("Open a source file that holds GraphQL first.");
  const request = file ? { files: [file] } : { projects: session.projectsFor(params) };
  const result = applyGeneration(
    planGeneration(workspace, { ...request, target: params.target }),
    workspace.platform.disk,
  );
  const uris = (paths: string[]): string[] => paths.map((path) => locations.uriOf(path));
  return {
    writtenUris: uris(result.written),
    unchangedUris: uris(result.unchanged),
    removedUris: uris(result.removed),
    problems: result.problems.map(({ path, message, ...span }) => ({
      uri: locations.uriOf(path),
      ...locations.rangeOf(path, span).start,
      message,
    })),
  };
}
