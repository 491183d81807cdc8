// Which client library a project uses, and where that library's type for a typed document comes from.
import { UserError } from "../../base/errors";
import { ancestors, childPath, parentPath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import type { Integration } from "../../config/types";
import { dialectsUsing } from "../../syntax/dialects";
import { ManifestDialects } from "../../workspace/manifest-dialects";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { clientPlaces } from "./wiring";

export const CLIENT_NAMES: Record<Integration, string> = { apollo: "Apollo Client", urql: "urql" };

/** The modules that export `TypedDocumentNode`, the most usual first. */
const TYPE_MODULES: Record<Integration, string[]> = {
  apollo: ["@apollo/client", "@apollo/client/core"],
  urql: ["urql", "@urql/vue", "@urql/svelte", "@urql/preact", "@urql/solid", "@urql/next", "@urql/core"],
};
const SELF_TYPED: Record<string, string> = { relay: "Relay", houdini: "Houdini" };
const INTEGRATIONS = ["apollo", "urql"] as const;

/** Throws a `UserError` where it is not exactly one of those that have an adapter. */
export function detectClient(workspace: Workspace, project: Project, files: readonly SourceFile[]): Integration {
  const { options, impliedClients } = project.config;
  if (options.integration) return options.integration;
  const manifests = new ManifestDialects(workspace.platform);
  const names = options.clients ?? [
    ...impliedClients.filter((name) => name in SELF_TYPED),
    ...files.flatMap((file) => [...file.importedDialects, ...manifests.at(parentPath(file.path))]),
  ];
  const other = names.map((name) => SELF_TYPED[name]).find(Boolean);
  const named = INTEGRATIONS.filter((name) => names.includes(name));
  const remedy = "Set extensions.gqlens.integration to apollo or urql, and adopt again.";
  if (other)
    throw new UserError(
      `This app uses ${other}, whose compiler types its documents. Only Apollo Client and urql can be adopted.${named.length > 0 ? ` Does it use one of those too? ${remedy}` : ""}`,
    );
  const [client, second] = named.length > 0 ? named : INTEGRATIONS.filter((name) => clientPlaces(workspace, name)[0]);
  if (second) throw new UserError(`This app uses both Apollo Client and urql. ${remedy}`);
  if (!client)
    throw new UserError(
      'Neither Apollo Client nor urql was found in package.json or in the imports. If a framework brings one, set extensions.gqlens.integration to apollo or urql. With another client, use Generate Decoders in the editor, or "gqlens generate", and call the decoders yourself.',
    );
  const has = (name: string): boolean => files.some((file) => dependsOn(workspace.platform.disk, file, name));
  if (client === "apollo" && ["apollo-client", "apollo-boost"].some(has) && !has("@apollo/client"))
    throw new UserError("This app uses Apollo Client 2, which has no typed documents. Move to @apollo/client first.");
  return client;
}

/** One that the file imports already, or else one that its package depends on. */
export function typeModule(disk: Disk, file: SourceFile, client: Integration): string {
  const modules = TYPE_MODULES[client];
  const imported = file.scan.imports().find(({ specifier }) => modules.includes(specifier));
  if (imported) return imported.specifier;
  // Apollo Client 3's main entry needs React's types.
  if (client === "apollo") return dependsOn(disk, file, "react") ? "@apollo/client" : "@apollo/client/core";
  return modules.find((name) => dependsOn(disk, file, name)) ?? "@urql/core";
}

/** Whether the tag is known to make a `DocumentNode`. Others, such as graphql-request's, make a string. */
export function makesDocuments(file: SourceFile, tag: string): boolean {
  const isMaker = ({ specifier }: { specifier: string }): boolean =>
    /^graphql(?:-tag)?\.macro$|^graphql-tag\b/.test(specifier) ||
    dialectsUsing([specifier]).some(({ name }) => name in CLIENT_NAMES);
  const from = file.scan.imports().find(({ names }) => names.some(({ local }) => local === tag));
  // One that is neither imported nor declared is a framework's automatic import.
  if (!from) return !file.scan.scope().bindings.has(tag);
  const isPassedOn = file.host.importedFile(from.specifier, file.path)?.scan.imports().some(isMaker);
  return isMaker(from) || isPassedOn === true;
}

function dependsOn(disk: Disk, { path }: SourceFile, name: string): boolean {
  return [...ancestors(parentPath(path))].some((folder) =>
    disk.readText(childPath(folder, "package.json"))?.includes(`"${name}":`),
  );
}
