/** Where a run can go: a project's endpoints, and the address that the user gives when it has none. */
import { UserError } from "../../base/errors";
import { isFreeOfSecrets } from "../../config/plain-address";
import { endpointsOf, type NamedEndpoint } from "../../features/run";
import { addressesInCode } from "../../features/run/code-addresses";
import { endpointHome, withEndpoint } from "../../features/run/save-endpoint";
import {
  type AddedEndpoint,
  addressProblem,
  type EndpointOffer,
  type ProjectEndpoints,
  type RunEndpoint,
} from "../../protocol/run";
import type { Project } from "../../workspace/model";
import { endpointKey } from "../endpoint-key";
import { keepEndpoint, keptEndpoints, projectKey } from "../kept-endpoints";
import type { Session } from "../session";
import { runnableProject } from "./run-plan";

/** The project's own come first. */
export function runEndpointsOf(project: Project): NamedEndpoint[] {
  const own = endpointsOf(project);
  const kept = keptEndpoints(project).filter(({ url }) => !own.some(({ endpoint }) => endpoint.url === url));
  return [
    ...own,
    ...kept.map((endpoint) => ({
      // The editor stores the name, and a label may hold a key in its path, or be that of one of the project's own.
      name:
        isFreeOfSecrets(endpoint.url) && !own.some(({ name }) => name === endpoint.label)
          ? endpoint.label
          : "your address",
      endpoint,
      isDefault: own.length === 0,
    })),
  ];
}

export async function endpointsFor(
  session: Session,
  uri: string,
  kept: Record<string, string> = {},
): Promise<ProjectEndpoints> {
  const project = await projectFor(session, uri);
  if (keptEndpoints(project).length === 0) keepEndpoint(project, kept[projectKey(project)]);
  return { project: projectKey(project), endpoints: runEndpointsOf(project).map(describe) };
}

export async function offerEndpoints(session: Session, uri: string, replaces?: string): Promise<EndpointOffer> {
  const { workspace } = session;
  const project = await projectFor(session, uri);
  const known = runEndpointsOf(project).map(({ endpoint }) => endpoint.url);
  const home = endpointHome(workspace, project, replaces);
  return {
    addresses: addressesInCode(workspace, project).filter((address) => !known.includes(address)),
    file: home && workspace.layout.show(home),
  };
}

/** Saves the address in the project's configuration where that is safe, and otherwise keeps it while the server runs. */
export async function addEndpoint(
  session: Session,
  uri: string,
  given: string,
  replaces?: string,
): Promise<AddedEndpoint> {
  const { workspace } = session;
  const before = await projectFor(session, uri);
  const address = checked(given);
  const mayBeSecret = !isFreeOfSecrets(address);
  const home = mayBeSecret ? undefined : endpointHome(workspace, before, replaces);
  const obstacle = home && (await save(session, before, home, address));
  const file = home && !obstacle ? workspace.layout.show(home) : undefined;
  const project = await projectFor(session, uri);
  keepEndpoint(before, undefined);
  return { project: projectKey(project), endpoint: useAddress(project, address), file, obstacle, mayBeSecret };
}

/** The project's endpoint at that address. One that it lacks is kept while the server runs. */
export function useAddress(project: Project, given: string): RunEndpoint {
  const address = checked(given);
  const endpoint = project.config.endpointAt(address);
  if (!endpointsOf(project).some((own) => own.endpoint.url === endpoint.url)) keepEndpoint(project, address);
  const found = runEndpointsOf(project).find((each) => each.endpoint.url === endpoint.url);
  return describe(found ?? { name: endpoint.label, endpoint, isDefault: false });
}

/** Until the index is whole, a file may be in another project than the one that it ends up in. */
async function projectFor(session: Session, uri: string): Promise<Project> {
  await session.indexed();
  return runnableProject(session, uri);
}

/** Returns why it could not be saved, if so. */
async function save(session: Session, project: Project, path: string, address: string): Promise<string | undefined> {
  const { workspace } = session;
  try {
    workspace.platform.disk.writeText(path, await withEndpoint(workspace, project, path, address));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
  await session.reconfigure();
  return undefined;
}

function checked(address: string): string {
  const problem = addressProblem(address);
  if (problem) throw new UserError(problem);
  return address.trim();
}

function describe({ name, endpoint, isDefault }: NamedEndpoint): RunEndpoint {
  return { name, address: endpoint.label, key: endpointKey(endpoint), isDefault };
}
