/** The addresses that the user gave Run for projects whose configuration could not take them. They never give a schema. */
import type { Endpoint } from "../base/endpoint";
import type { Project } from "../workspace/model";

/** By `projectKey`, since projects are made anew with each change to a configuration. */
const addresses = new Map<string, string>();

export function projectKey({ config }: Project): string {
  return `${config.name} ${config.root}`;
}

export function keepEndpoint(project: Project, address: string | undefined): void {
  if (address === undefined) addresses.delete(projectKey(project));
  else addresses.set(projectKey(project), address);
}

/** One at most. */
export function keptEndpoints(project: Project): Endpoint[] {
  const address = addresses.get(projectKey(project));
  return address === undefined ? [] : [project.config.endpointAt(address)];
}
