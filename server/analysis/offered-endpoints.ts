import type { Project } from "../workspace/model";

const MOST_OFFERED = 3;
/** No user, query or fragment, where credentials go, and no `${…}`, which a setting would expand. */
const PLAIN_ADDRESS = /^https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?(\/[\w./~-]*)?$/i;
/** Some services put the key in the path. */
const KEY = /(?=[\w-]*\d)[\w-]{16,}|[\w-]{32,}/;

/** For a project with no schema, the addresses in its code that are safe to show and to store. */
export function offeredEndpoints(project: Project): string[] {
  if (project.store.status.state !== "none" || project.config.schemaCandidates.length > 0) return [];
  const addresses = project.filesWithAddresses.flatMap((file) => file.host.calls.addressesIn(file));
  return [...new Set(addresses.filter(isFreeOfSecrets))].slice(0, MOST_OFFERED);
}

function isFreeOfSecrets(address: string): boolean {
  const match = PLAIN_ADDRESS.exec(address);
  return match !== null && URL.canParse(address) && !KEY.test(match[1] ?? "");
}
