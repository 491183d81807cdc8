/** The fixes for a file that no project checks. They change a graphql-config, or create one, and never the file itself. */
import { UserError } from "../../base/errors";
import { isInside, parentPath, sharedDepth } from "../../base/paths";
import type { Edit } from "../../base/span";
import { negate } from "../../config/draft";
import { type ConfigChange, editConfig, projectKeys, writtenConfig } from "../../config/edit";
import { fileSet, isNegated } from "../../config/file-set";
import type { ProjectConfig } from "../../config/types";
import { stringsOf, valueAt } from "../../config/values";
import type { Project, SourceFile } from "../../workspace/model";
import { Evidence } from "../../workspace/ownership/evidence";
import { fitOf } from "../../workspace/ownership/fit";
import type { Workspace } from "../../workspace/workspace";
import { planInit } from "../init";
import { documentFiles, groupsOf } from "../init/groups";
import { endingOf, exclusions, patternOf } from "../init/patterns";

export type ConfigFix = { title: string } & (
  | { kind: "edit"; path: string; edits: Edit[] }
  | { kind: "create"; path: string; text: string }
  /** The configuration cannot be edited, and `advice` says what to write. */
  | { kind: "by-hand"; advice: string }
);

/** One pattern as it is written. */
interface Pattern {
  keys: string[];
  written: string;
  /** With `!` if it excludes. */
  meaning: string;
}

/** A project of a graphql-config: as it is written in the file at `path`, and as it is in use. */
interface Target {
  config: ProjectConfig;
  path: string;
  project: Project;
}

/** The fit to a schema that is not at hand. It may still fit, unlike one that is known not to. */
const UNKNOWN = Number.MIN_VALUE;
const MOST_PROJECTS = 3;
const PATTERN_KEYS = ["documents", "include", "includes", "exclude", "excludes"];

/** The likeliest project comes first. `folder` is the workspace folder, where a new configuration goes. */
export async function addToProjectFixes(workspace: Workspace, file: SourceFile, folder?: string): Promise<ConfigFix[]> {
  const { reason } = workspace.verdictOf(file.path);
  if (reason !== "left-out" && reason !== "other-api") return [];
  const configured = workspace.projects.filter(({ config }) => config.kind === "graphql-config");
  if (!configured.some(({ config }) => isInside(config.root, file.path)))
    return folder === undefined ? [] : creations(workspace, file, folder);
  const fixes: ConfigFix[] = [];
  for (const { project } of likeliest(
    file,
    configured.map((project) => ({ project })),
  )) {
    // A guessed project shares `documents` with the one that is written.
    const config = workspace.layout.configs.find(({ documents }) => documents === project.config.documents);
    if (!config?.configFile) continue;
    for (const scope of scopes(workspace, file, config.root))
      fixes.push(await addition(workspace, { config, path: config.configFile, project }, file, scope));
  }
  return [...new Map(fixes.map((fix) => [fix.title, fix])).values()];
}

function creations(workspace: Workspace, file: SourceFile, folder: string): ConfigFix[] {
  const groups = groupsOf(workspace, folder);
  return likeliest(file, groups).flatMap((chosen) =>
    scopes(workspace, file, folder).map((scope): ConfigFix => {
      const enlarged = groups.map((each) =>
        each === chosen ? { ...each, files: [...each.files, ...scope.files] } : each,
      );
      const { path, text } = planInit(workspace, folder, enlarged);
      return {
        kind: "create",
        title: `Add ${scope.words} to project ${chosen.name}, in a new .graphqlrc.yml`,
        path,
        text,
      };
    }),
  );
}

function likeliest<Choice extends { project: Project }>(file: SourceFile, choices: Choice[]): Choice[] {
  const rated = choices.map((choice) => {
    const { config } = choice.project;
    const share = shareOf(file, choice.project);
    const nearness = Math.max(0, ...config.documents.bases.map((base) => sharedDepth(base, file.path)));
    return { choice, share, nearness, isAround: isInside(config.root, file.path) };
  });
  return rated
    .filter(({ share, isAround }) => isAround || share > UNKNOWN)
    .sort((one, other) => other.share - one.share || other.nearness - one.nearness)
    .slice(0, MOST_PROJECTS)
    .map(({ choice }) => choice);
}

function shareOf(file: SourceFile, { store: { schema } }: Project): number {
  const { footprints } = new Evidence(file);
  return schema && footprints.length > 0 ? fitOf(footprints, schema).share : UNKNOWN;
}

interface Scope {
  words: string;
  files: SourceFile[];
  pattern: string;
}

/** The file alone, and its folder unless that is the top or would take files from a project. */
function scopes(workspace: Workspace, file: SourceFile, root: string): Scope[] {
  const alone = { words: "this file", files: [file], pattern: patternOf(root, file.path) };
  const folder = parentPath(file.path);
  const files = documentFiles(workspace).filter(({ path }) => isInside(folder, path));
  if (isInside(folder, root) || files.some(({ project }) => project)) return [alone];
  const endings = [...new Set([file, ...files].map(({ path }) => endingOf(path)))].sort();
  const name = patternOf(root, folder);
  const pattern = `${name}/**/*.${endings.length > 1 ? `{${endings.join()}}` : endings.join()}`;
  return [alone, { words: `the folder ${name}`, files, pattern }];
}

async function addition(
  workspace: Workspace,
  { config, path, project }: Target,
  file: SourceFile,
  scope: Scope,
): Promise<ConfigFix> {
  const { root, name } = config;
  const { disk } = workspace.platform;
  const text = workspace.textOf(path) ?? "";
  const written = await writtenConfig(path, text);
  const keys = projectKeys(written, name);
  const own = patternsAt(written, keys);
  const all = own.length > 0 ? own : patternsAt(written, []);
  const paths = [file, ...scope.files].map((each) => each.path);
  const blocking = all.filter(({ meaning }) => paths.some(fileSet(root, [meaning], disk).excludes));
  const kept = all.filter((pattern) => !blocking.includes(pattern)).map(({ meaning }) => meaning);
  const taking = kept.filter((meaning) => !isNegated(meaning));

  // A project that inherits the top level's patterns loses them when it gets one of its own.
  const added = own.length > 0 ? [] : [...kept];
  // Without `documents`, a project takes a file that fits once nothing excludes it.
  const mustClaimAll = !config.hasExplicitDocuments && !(blocking.length > 0 && shareOf(file, project) === 1);
  if (mustClaimAll) added.push(...everythingAsBefore(workspace, config, scope));
  const isTaken = config.hasExplicitDocuments
    ? taking.length > 0 && paths.every(fileSet(root, taking, disk).has)
    : isInside(root, file.path);
  if (!isTaken) added.push(scope.pattern);
  const listKey = own.find(({ meaning }) => !isNegated(meaning))?.keys ?? [...keys, "documents"];
  const changes: ConfigChange[] = [
    ...added.map((append) => ({ keys: listKey, append })),
    ...(own.length > 0 ? blocking : []).map((pattern) => ({ keys: pattern.keys, remove: pattern.written })),
  ];

  const wider = blocking
    .map(({ meaning }) => meaning.slice(1))
    .filter((each) => each.replace(/^\.\//, "") !== scope.pattern);
  const title = `Add ${scope.words} to project ${name}${wider.length > 0 ? `, and stop excluding ${wider.join(" and ")}` : ""}`;
  if (blocking.length === 0 && config.documents.excludes(file.path)) {
    const advice = `In ${workspace.layout.show(path)}, remove the exclusion of ${scope.pattern}. It is computed, so it cannot be edited safely.`;
    return { kind: "by-hand", title: `${title}, by hand`, advice };
  }
  const isShared = ({ project: owner }: SourceFile): boolean =>
    owner !== undefined && owner !== project && owner.config.documents === config.documents;
  if (mustClaimAll && documentFiles(workspace).some(isShared)) {
    const advice = `Some files under ${workspace.layout.show(path)} use a guessed schema, and would lose it. Give each schema a project with "documents" there, and list ${scope.pattern} in one.`;
    return { kind: "by-hand", title: `${title}, by hand`, advice };
  }
  try {
    return { kind: "edit", title, path, edits: await editConfig(path, text, changes) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { kind: "by-hand", title: `${title}, by hand`, advice: error.message };
  }
}

/**
 * For a project without `documents`, which takes everything that seems meant for it. A pattern would narrow it, and
 * one for everything would widen it to the files of other APIs, so those are excluded.
 */
function everythingAsBefore(workspace: Workspace, config: ProjectConfig, scope: Scope): string[] {
  const { root, documents } = config;
  const taken = documentFiles(workspace).filter(({ path }) => documents.has(path));
  const others = taken.filter((file) => !file.project && !scope.files.includes(file));
  const own = [...taken.filter((file) => !others.includes(file)), ...scope.files];
  const excluded = exclusions(
    root,
    own.map(({ path }) => path),
    others.map(({ path }) => path),
  );
  return ["**/*", ...excluded.map((path) => `!${patternOf(root, path)}`)];
}

function patternsAt(config: unknown, project: string[]): Pattern[] {
  return PATTERN_KEYS.flatMap((key) =>
    stringsOf(valueAt(config, [...project, key])).map((written) => {
      // The legacy keys match a pattern without a slash at any depth.
      const pattern = /cludes$/.test(key) ? written.trim().replace(/^(?=\*[^/]*$)/, "**/") : written.trim();
      return {
        keys: [...project, key],
        written,
        meaning: key.startsWith("exclude") ? negate([pattern]).join() : pattern,
      };
    }),
  );
}
