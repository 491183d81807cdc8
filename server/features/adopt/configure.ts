// The changes to graphql-config files that turn an integration on.
import { UserError } from "../../base/errors";
import { isInside } from "../../base/paths";
import { remember } from "../../base/remember";
import { applyReplacements, type ConfigChange, editConfig, projectKeys, writtenConfig } from "../../config/edit";
import type { Integration } from "../../config/types";
import { valueAt } from "../../config/values";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { planInit } from "../init";
import { groupsOf } from "../init/groups";
import type { FileChange } from "./changes";
import type { Outputs } from "./outputs";

const OPTIONS = ["extensions", "gqlens"];

export interface Configuration {
  changes: FileChange[];
  /** What `init` would say of a new file. */
  remarks: string[];
}

/** `folder` is where a new file goes. */
export async function configure(
  workspace: Workspace,
  outputs: Outputs,
  clients: ReadonlyMap<Project, Integration>,
  folder: string,
): Promise<Configuration> {
  const files = new Map<string, { text: string; isNew: boolean; changes: ConfigChange[] }>();
  const remarks: string[] = [];
  for (const [project, client] of clients) {
    const { path, name, text, isNew, ...home } = homeOf(workspace, project, folder);
    remarks.push(...home.remarks);
    const { changes } = remember(files, path, () => ({ text, isNew, changes: [] }));
    const written = await writtenConfig(path, text);
    const keys = [...projectKeys(written, name), ...OPTIONS];
    if (project.config.options.integration !== client) changes.push({ keys: [...keys, "integration"], set: client });
    const isChosen =
      project.config.options.unknownValues === "keep" ||
      [keys, OPTIONS].some((each) => valueAt(written, [...each, "unknownValues"]));
    // With output, code may rely on enums being closed. Without, a new value should not break an app that has shipped.
    if (!isChosen && ![...project.files.values()].some((file) => outputs.exists(file, project)))
      changes.push({ keys: [...keys, "unknownValues"], set: "keep" });
  }
  const changes: FileChange[] = [];
  for (const [path, { text, isNew, changes: wanted }] of files) {
    const edits = await editConfig(path, text, wanted);
    if (isNew) changes.push({ path, edits: [{ path, start: 0, end: 0, text: applyReplacements(text, edits) }] });
    else if (edits.length > 0) changes.push({ path, before: text, edits });
  }
  return { changes, remarks: [...new Set(remarks)] };
}

interface Home {
  path: string;
  /** The project's name there. */
  name: string;
  text: string;
  isNew: boolean;
  remarks: string[];
}

/** The graphql-config that has the project, or that `init` would write. Throws a `UserError` where there is neither. */
export function homeOf(workspace: Workspace, project: Project, folder: string): Home {
  const { config } = project;
  const { layout, platform } = workspace;
  const configs = [config, ...layout.configs].filter(({ kind }) => kind === "graphql-config");
  // A guessed project shares `documents` with the one that is written.
  const written = configs.find(({ documents }) => documents === config.documents);
  if (written?.configFile) {
    const text = platform.disk.readText(written.configFile) ?? "";
    return { path: written.configFile, name: written.name, text, isNew: false, remarks: [] };
  }
  const existing = configs.find(({ root }) => isInside(root, folder))?.configFile;
  if (existing)
    throw new UserError(
      `Its files are claimed by ${config.origin}, which cannot hold options. Give them a project in ${layout.show(existing)}, and adopt again.`,
    );
  const groups = groupsOf(workspace, folder);
  const group = groups.find(({ files }) => files.some((file) => file.project === project));
  if (!group) throw new UserError(`The project from ${config.origin} lies outside this folder. Adopt it from its own.`);
  const { path, text, variables, leftOut } = planInit(workspace, folder, groups);
  const advice = variables.length > 0 ? [`Set these in the environment or in .env: ${variables.join(", ")}.`] : [];
  return { path, name: group.name, text, isNew: true, remarks: [...leftOut, ...advice] };
}
