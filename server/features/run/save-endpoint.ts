/** Works out how to give a project its first endpoint in a graphql-config. That must never change which schema a file has. */
import { UserError } from "../../base/errors";
import { baseName, isInside, resolvePath } from "../../base/paths";
import { applyReplacements, editConfig, projectKeys, writtenConfig } from "../../config/edit";
import { isScript } from "../../config/names";
import { isTable, valueAt } from "../../config/values";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { endpointsOf } from "./endpoints";
import type { NamedEndpoint } from "./types";

const NEW_FILE = ".graphqlrc.yml";

/**
 * The file that can take the endpoint, which may not exist yet. `replaces` is an address that was saved this way before;
 * any other endpoint is the user's own, and stays the default.
 */
export function endpointHome(workspace: Workspace, project: Project, replaces?: string): string | undefined {
  const { config } = project;
  const isReplaced = ({ name, endpoint }: NamedEndpoint): boolean =>
    name === "default" && endpoint.written?.url === replaces;
  if (!endpointsOf(project).every((each) => replaces !== undefined && isReplaced(each))) return undefined;
  // Where a configuration names an endpoint and no schema, the endpoint gives the schema, in place of one that was found.
  const isFound = config.guess || config.isSchemaOverridden || config.schemaCandidates.length > 0;
  if (isFound || !workspace.layout.configs.includes(config)) return undefined;
  const others = workspace.projects.filter((each) => each !== project).map((each) => each.config);
  const { kind, configFile, root } = config;
  if (kind === "none") {
    const isAlone = config.schema.length === 0 && !others.some((each) => isInside(root, each.root));
    const path = resolvePath(root, NEW_FILE);
    return isAlone && workspace.layout.covers(path) && !workspace.platform.disk.kindOf(path) ? path : undefined;
  }
  if (kind !== "graphql-config" || !configFile || isScript(configFile)) return undefined;
  // The origin is another file where the schema is borrowed from a tool. A found schema's project shares `documents`.
  const lendsToFound = config.schema.length === 0 && others.some(({ documents }) => documents === config.documents);
  return config.origin === baseName(configFile) && !lendsToFound ? configFile : undefined;
}

/** The text of `endpointHome` with the address as the project's default. Throws a `UserError` where that is not safe. */
export async function withEndpoint(
  workspace: Workspace,
  project: Project,
  path: string,
  address: string,
): Promise<string> {
  if (project.config.kind === "none") return `extensions:\n  endpoints:\n    default: ${JSON.stringify(address)}\n`;
  const text = workspace.platform.disk.readText(path);
  if (text === undefined) throw new UserError(`${baseName(path)} cannot be read.`);
  if (workspace.isOpen(path) && workspace.textOf(path) !== text)
    throw new UserError(`${baseName(path)} has unsaved changes.`);
  const written = await writtenConfig(path, text);
  const keys = [...projectKeys(written, project.config.name), "extensions", "endpoints", "default"];
  // Headers that were added to it since belong to the earlier address.
  if (isTable(valueAt(written, keys)))
    throw new UserError(`The endpoint in ${baseName(path)} has settings of its own.`);
  return applyReplacements(text, await editConfig(path, text, [{ keys, set: address }]));
}
