import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import { isUrl } from "../../config/endpoint";
import type { Project } from "../../workspace/model";
import type { NamedEndpoint } from "./types";

/**
 * The default comes first. It is an address that overrides the schema, else the endpoint named "default", else the
 * schema's address, else the first that is named.
 */
export function endpointsOf({ config }: Project): NamedEndpoint[] {
  const named = Object.entries(config.endpoints).map(([name, endpoint]) => ({ name, endpoint }));
  const ofSchema = config.schema.flatMap((source) => {
    if (source.kind !== "endpoint" || source.endpoint.isFile) return [];
    const { endpoint } = source;
    return named.find((each) => isSame(each.endpoint, endpoint)) ?? { name: endpoint.label, endpoint };
  });
  const preferred = named.filter(({ name }) => name === "default");
  const ordered = new Set([...(config.isSchemaOverridden ? ofSchema : []), ...preferred, ...ofSchema, ...named]);
  return [...ordered].map((each, index) => ({ ...each, isDefault: index === 0 }));
}

/** Throws a `UserError`. An address that the project does not name gets none of the configuration's credentials. */
export function chooseEndpoint(project: Project, nameOrUrl?: string): NamedEndpoint {
  const all = endpointsOf(project);
  const chosen =
    nameOrUrl === undefined
      ? all[0]
      : (all.find(({ name }) => name === nameOrUrl) ?? all.find(({ endpoint }) => endpoint.url === nameOrUrl));
  if (chosen) return chosen;
  if (nameOrUrl !== undefined && isUrl(nameOrUrl)) {
    const endpoint = project.config.endpointAt(nameOrUrl);
    return { name: endpoint.label, endpoint, isDefault: false };
  }
  // The name is not repeated, as it may be a mistyped address with a password in it.
  throw new UserError(
    all.length > 0
      ? `No endpoint has that name. Give an address that starts with http(s)://, or one of: ${all.map(({ name }) => name).join(", ")}.`
      : "This project has no endpoint to send to. Add one under extensions.endpoints in the GraphQL configuration, " +
          "or give its http(s) address with --endpoint.",
  );
}

function isSame(one: Endpoint, other: Endpoint): boolean {
  return one.url === other.url && JSON.stringify(one.headers) === JSON.stringify(other.headers);
}
