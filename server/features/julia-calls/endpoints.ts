import type { Project } from "../../project/project";

const MOST_OFFERED = 3;
/** No user, query or fragment, where credentials go, and no `${…}`, which a setting would expand. */
const PLAIN_ADDRESS = /^https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?(\/[\w./~-]*)?$/i;
/** Some services put the key in the path. */
const KEY = /(?=[\w-]*\d)[\w-]{16,}|[\w-]{32,}/;

/** For a project with no schema, the addresses of its literal `Client("…")` calls that are safe to show and to store. */
export function offeredEndpoints(project: Project): string[] {
  if (project.store.status.state !== "none" || project.config.schemaCandidates.length > 0) return [];
  const addresses = project.juliaFiles.flatMap((file) => file.host.julia.useIn(file).addresses);
  return [...new Set(addresses.filter(isFreeOfSecrets))].slice(0, MOST_OFFERED);
}

function isFreeOfSecrets(address: string): boolean {
  const match = PLAIN_ADDRESS.exec(address);
  return match !== null && URL.canParse(address) && !KEY.test(match[1] ?? "");
}
