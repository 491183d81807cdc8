/** Sorts a workspace's files into the projects that a new configuration would have, by ownership's verdicts. */

import { freeName } from "../../base/free-name";
import { baseName, isInside, relativePath } from "../../base/paths";
import type { ProjectConfig } from "../../config/types";
import type { Project, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";

export interface Group {
  name: string;
  /** The first of the projects that it stands for, which all have one schema. */
  project: Project;
  config: ProjectConfig;
  files: SourceFile[];
}

const GENERIC_NAME = /^(?:\.*|schemas?|index|type-?defs|types|graphql|gql|src|lib|_*generated_*|introspection)$/i;

/** The files that hold operations or fragments, checked or not. */
export function documentFiles({ indexedFiles, calls }: Workspace): SourceFile[] {
  const files = new Map([...calls.files, ...indexedFiles]);
  return [...files.values()].filter(
    (file) => !file.isGenerated && (file.summary.hasExecutable || file.calls.length > 0),
  );
}

/** One for each schema in use that no graphql-config has. A schema without documents counts only if none has any. */
export function groupsOf(workspace: Workspace, folder: string): Group[] {
  const documents = documentFiles(workspace);
  const groups: Group[] = [];
  for (const project of workspace.projects) {
    const { config } = project;
    if (config.kind === "graphql-config" || config.schema.length === 0) continue;
    const files = documents.filter(
      (file) => file.project === project && (isInside(folder, file.path) || isInside(folder, config.root)),
    );
    const twin = groups.find((group) => group.project.store === project.store && canJoin(group, config, files));
    if (twin) twin.files.push(...files);
    else groups.push({ name: "", project, config, files });
  }
  const used = groups.filter(({ files, config }) => files.length > 0 || config.typesFile);
  return named(used.length > 0 ? used : groups, folder);
}

export function named(groups: Group[], folder: string): Group[] {
  const taken = new Set<string>();
  const wishes = groups.map(({ config }) => (groups.length > 1 ? nameFor(config, folder) : "default"));
  return groups.map((group, index) => {
    const wish = wishes[index] ?? "";
    const isShared = wishes.indexOf(wish) !== wishes.lastIndexOf(wish);
    const name = freeName((isShared && relativePath(folder, group.config.root)) || wish, taken);
    taken.add(name);
    return { ...group, name };
  });
}

/** The name that its tool gave it, or else its folder's, or else the most telling part of its schema's path. */
export function nameFor({ name, root, kind, guess, schema: [first] }: ProjectConfig, folder: string): string {
  if (kind === "tool" && !guess && name !== "default" && /^[\w-]+$/.test(name)) return name;
  if (root !== folder && isInside(folder, root)) return baseName(root);
  const parts = first?.kind === "file" ? relativePath(folder, first.path).split("/") : [];
  return parts.map((part) => part.split(".")[0] ?? "").findLast((part) => !GENERIC_NAME.test(part)) ?? "default";
}

/** Files that a group needs without owning their documents: the fragments that it shares, and its client's own types. */
export function supportFiles(workspace: Workspace, { project, config, files }: Group): SourceFile[] {
  const needed = new Set(files);
  for (const file of needed) {
    for (const name of file.summary.spreads) {
      const sources = (file.project ?? project).filesWith("fragments", name);
      if (!sources.some((source) => needed.has(source))) for (const source of sources) needed.add(source);
    }
  }
  for (const file of workspace.indexedFiles.values()) {
    if (file.summary.hasExecutable || workspace.schemaStores.some((store) => store.files.has(file.path))) continue;
    const isLocal = file.declaresNames || /\bextend\s+type\s/.test(file.text);
    // A guessed project shares `documents` with the one that it was made from.
    if (isLocal && file.project?.config.documents === config.documents) needed.add(file);
  }
  return [...needed].slice(files.length);
}

/** Two applications on one schema stay apart if their options differ, or if they use one name for two fragments. */
function canJoin(group: Group, config: ProjectConfig, files: SourceFile[]): boolean {
  const settings = ({ options, impliedClients, endpoints, typesFile }: ProjectConfig): string =>
    JSON.stringify([options.tags, impliedClients, endpoints, typesFile]);
  const names = new Set(group.files.flatMap(({ summary }) => [...summary.fragments]));
  return (
    settings(group.config) === settings(config) &&
    !files.some(({ summary }) => [...summary.fragments].some((name) => names.has(name)))
  );
}
