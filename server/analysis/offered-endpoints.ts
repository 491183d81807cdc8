import { isFreeOfSecrets } from "../config/plain-address";
import type { Project } from "../workspace/model";

const MOST_OFFERED = 3;

/** For a project with no schema, the addresses in its code that are safe to show and to store. */
export function offeredEndpoints(project: Project): string[] {
  if (project.store.status.state !== "none" || project.config.schemaCandidates.length > 0) return [];
  const addresses = project.filesWithAddresses.flatMap((file) => file.host.calls.addressesIn(file));
  return [...new Set(addresses.filter(isFreeOfSecrets))].slice(0, MOST_OFFERED);
}
