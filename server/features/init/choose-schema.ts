/** Records which of several files is a project's schema, where a setting for all projects would take others' away. */
import { UserError } from "../../base/errors";
import { freeName } from "../../base/free-name";
import { isInside } from "../../base/paths";
import { applyReplacements, type ConfigChange, editConfig, projectKeys, writtenConfig } from "../../config/edit";
import type { ProjectConfig } from "../../config/types";
import { entriesOf } from "../../config/values";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { planInit } from ".";
import { documentFiles, groupsOf, named, nameFor } from "./groups";
import { patternOf, patternsFor } from "./patterns";

/** The new text of a configuration file. Undefined where no other project has a schema to lose. */
export async function planSchemaChoice(
  workspace: Workspace,
  folder: string,
  project: Project,
  schemaFile: string,
): Promise<{ path: string; text: string } | undefined> {
  const documents = documentFiles(workspace);
  const others = workspace.projects.filter((other) => {
    const { root, schema, guess } = other.config;
    const wouldLose = schema.some((source) => source.kind !== "file" || source.path !== schemaFile);
    const isInUse = !guess || documents.some((file) => file.project === other);
    return wouldLose && isInUse && (isInside(folder, root) || isInside(root, folder));
  });
  if (others.length === 0) return undefined;
  const files = documents.filter((file) => file.project === project);
  if (files.length === 0)
    throw new UserError("Write an operation in this project and save it. Then choose its schema.");
  const config: ProjectConfig = { ...project.config, name: "default", schema: [{ kind: "file", path: schemaFile }] };
  const { kind, configFile: path, root } = config;
  if (kind !== "graphql-config" || !path) {
    const groups = groupsOf(workspace, folder);
    const user = groups.find((group) => group.project.store.files.has(schemaFile));
    user?.files.push(...files);
    return planInit(
      workspace,
      folder,
      user ? groups : named([...groups, { name: "", project, config, files }], folder),
    );
  }

  const text = workspace.textOf(path) ?? "";
  const written = await writtenConfig(path, text);
  const home = workspace.layout.configs.find((each) => each.documents === config.documents) ?? config;
  const schema = patternOf(root, schemaFile);
  const changes: ConfigChange[] = [];
  if (others.some((other) => other.config.documents === config.documents)) {
    const names = entriesOf(written.projects).map(([name]) => name);
    // The top level ceases to be a project once there are named ones. An empty one inherits all of it.
    if (names.length === 0) changes.push({ keys: ["projects", "default"], set: {} });
    const paths = (isOwn: boolean): string[] =>
      documents.filter((file) => (file.project === project) === isOwn).map((file) => file.path);
    changes.push({
      keys: ["projects", freeName(nameFor(config, root), new Set(["default", ...names]))],
      set: { schema, documents: patternsFor(root, paths(true), paths(false), workspace.layout.files) },
    });
  } else changes.push({ keys: [...projectKeys(written, home.name), "schema"], set: schema });
  return { path, text: applyReplacements(text, await editConfig(path, text, changes)) };
}
