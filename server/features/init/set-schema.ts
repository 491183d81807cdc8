/** Plans where a schema that the user names is recorded, so that the command line finds it too. It writes nothing. */
import { stringify } from "yaml";
import { UserError } from "../../base/errors";
import { childPath, isInside } from "../../base/paths";
import { applyReplacements, editConfig, projectKeys, writtenConfig } from "../../config/edit";
import { isScript } from "../../config/names";
import { isFreeOfSecrets } from "../../config/plain-address";
import { isGiven, valueAt } from "../../config/values";
import type { Project } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { planSchemaChoice } from "./choose-schema";
import { patternOf } from "./patterns";

export type NamedSchema = { address: string } | { file: string };
type Plan = { path: string; text: string };

const ADDRESS = /^https?:\/\//i;

/** The new text of a graphql-config. Undefined where that would undo what the project has set up, or have no effect. */
export async function planSetSchema(
  workspace: Workspace,
  project: Project,
  named: NamedSchema,
): Promise<Plan | undefined> {
  const { config, store } = project;
  if ("file" in named) {
    const { state, detail } = store.withSources([{ kind: "file", path: named.file }]).status;
    if (state !== "ready") throw new UserError(`That file cannot be the schema. ${detail}`);
  }
  if (config.isSchemaOverridden || ("address" in named && !isFreeOfSecrets(named.address))) return undefined;
  const { root, kind, configFile } = config;
  const schema = "file" in named ? patternOf(root, named.file) : named.address;
  const others = workspace.projects.filter((other) => other !== project && other.config.schema.length > 0);
  if (config.schema.length === 0 && others.some((other) => isInside(root, other.config.root))) {
    const choice = "file" in named && (await planSchemaChoice(workspace, root, project, named.file));
    if (choice || !configFile) return choice || undefined;
  }
  if (configFile) return kind === "graphql-config" ? planEdit(workspace, configFile, project, schema) : undefined;
  const path = childPath(root, ".graphqlrc.yml");
  if (config.schema.length > 0 || workspace.platform.disk.kindOf(path)) return undefined;
  return { path, text: stringify({ schema }, { lineWidth: 0 }) };
}

/** Fills a gap, or replaces a bare address, or the file in a configuration that holds nothing else. */
async function planEdit(
  workspace: Workspace,
  path: string,
  { config }: Project,
  schema: string,
): Promise<Plan | undefined> {
  // A script may compute its schema, which cannot be told from a gap.
  if (isScript(path)) return undefined;
  const text = workspace.textOf(path) ?? "";
  const written = await writtenConfig(path, text);
  const keys = projectKeys(written, config.name);
  if (isGiven(written.projects) && keys.length === 0) return undefined;
  const current = valueAt(written, [...keys, "schema"]) ?? written.schema;
  const isOnlyFile = Object.keys(written).length === 1 && !ADDRESS.test(schema);
  const isPlain =
    typeof current === "string" &&
    (ADDRESS.test(current) ? isFreeOfSecrets(current) : isOnlyFile && !current.includes("$"));
  if (!isPlain && (isGiven(current) || config.schema.length > 0)) return undefined;
  return {
    path,
    text: applyReplacements(text, await editConfig(path, text, [{ keys: [...keys, "schema"], set: schema }])),
  };
}
