/**
 * Plans a .graphqlrc.yml under which every file is checked as it is now, with nothing left to guess. Its patterns come
 * from the files that each project owns, never from another tool's configuration. Nothing here writes a file.
 */
import { schemaName } from "../../analysis/coverage";
import { UserError } from "../../base/errors";
import { childPath, isInside, parentPath, relativePath } from "../../base/paths";
import { remember } from "../../base/remember";
import { CONFIG_NAMES } from "../../config/names";
import { ManifestDialects } from "../../workspace/manifest-dialects";
import type { SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { documentFiles, type Group, groupsOf, supportFiles } from "./groups";
import { endingOf, patternOf, patternsFor } from "./patterns";
import { configText, type ProjectText } from "./text";

export interface InitPlan {
  path: string;
  text: string;
  /** The variables that the file refers to, which the user must set. */
  variables: string[];
  /** A sentence for each reason why files were left out. */
  leftOut: string[];
}

/** The workspace must be settled. `groups` is for callers that add files or a project to what was found. */
export function planInit(workspace: Workspace, folder: string, groups = groupsOf(workspace, folder)): InitPlan {
  refuseExisting(workspace, folder);
  if (groups.length === 0) throw new UserError(whyNoProject(workspace, folder));
  const documents = documentFiles(workspace);
  // gql.tada's schemas share a folder's files by tag, as long as no project lists documents.
  const isByTag = groups.every(({ config }) => config.typesFile && config.root === folder);
  const projects = groups.map((group): ProjectText => {
    const { name, config, files } = group;
    const wanted = new Set(
      [...files, ...(files.length > 0 ? supportFiles(workspace, group) : [])].map(({ path }) => path),
    );
    const unwanted = documents.map(({ path }) => path).filter((path) => !wanted.has(path));
    const patterns = isByTag ? [] : patternsFor(folder, [...wanted], unwanted, workspace.layout.files);
    if (patterns.length === 0 && config.root !== folder && isInside(folder, config.root))
      patterns.push(`${patternOf(folder, config.root)}/**`);
    return {
      name,
      schema: schemaOf(workspace, group, folder),
      documents: patterns,
      endpoints: config.endpoints,
      tags: config.options.tags,
      clients: clientsOf(workspace, group),
    };
  });
  const text = configText(projects, folder);
  const variables = [...new Set([...text.matchAll(/\$\{(\w+)\}/g)].map(([, name = ""]) => name))];
  const taken = new Set(groups.flatMap(({ files }) => files));
  const rest = documents.filter((file) => !taken.has(file) && isInside(folder, file.path));
  return { path: childPath(folder, ".graphqlrc.yml"), text, variables, leftOut: describeRest(workspace, rest, folder) };
}

function refuseExisting({ layout, platform: { disk } }: Workspace, folder: string): void {
  const manifest = childPath(folder, "package.json");
  const existing = [
    ...CONFIG_NAMES.graphql.map((name) => childPath(folder, name)).filter((path) => disk.kindOf(path)),
    ...(/"graphql"\s*:\s*\{/.test(disk.readText(manifest) ?? "") ? [manifest] : []),
    ...layout.configs.flatMap(
      ({ kind, root, configFile }) => (kind === "graphql-config" && isInside(root, folder) && configFile) || [],
    ),
  ];
  if (existing[0])
    throw new UserError(`${relativePath(folder, existing[0])} already configures this folder. Edit it instead.`);
}

function whyNoProject({ projects }: Workspace, folder: string): string {
  const configs = projects.map(({ config }) => config);
  const candidates = configs.flatMap(({ kind, schemaCandidates }) =>
    kind === "graphql-config" ? [] : schemaCandidates,
  );
  if (candidates.length > 0)
    return `Several files could be the schema: ${listed(candidates, folder)}. Choose one with --schema FILE.`;
  const nested = configs.find(({ kind }) => kind === "graphql-config")?.configFile;
  return nested
    ? `The projects here are configured already, as in ${relativePath(folder, nested)}.`
    : "No schema was found. Name one with --schema FILE_OR_URL.";
}

/** Without the sources that give nothing, and with one pattern for a whole folder of schema files. */
function schemaOf({ layout, platform }: Workspace, { config, project }: Group, folder: string): ProjectText["schema"] {
  const present = config.schema.filter((source) => {
    if (source.kind === "glob") return [...project.store.files].some((path) => source.files.has(path));
    return source.kind !== "file" || platform.disk.kindOf(source.path);
  });
  // Where the schema cannot be had, what is missing may be its main part.
  const sources = project.store.schema && present.length > 0 ? present : config.schema;
  const paths = sources.flatMap((source) => (source.kind === "file" ? source.path : []));
  const globOf = (path: string): string => childPath(parentPath(path), `*.${endingOf(path)}`);
  const matches = new Map<string, string[]>();
  if (paths.length > 2) for (const path of layout.files) remember(matches, globOf(path), () => []).push(path);
  const short = sources.map((source) => {
    if (source.kind !== "file") return source;
    const siblings = matches.get(globOf(source.path)) ?? [];
    const isWhole = siblings.length > 2 && [source.path, ...siblings].every((path) => paths.includes(path));
    return isWhole && siblings.includes(source.path) ? patternOf(folder, globOf(source.path)) : source;
  });
  return [...new Set(short)];
}

/** Only where another tool's configuration is the one sign of a client, since naming any turns detection off. */
function clientsOf({ platform }: Workspace, { config, project, files }: Group): string[] {
  const manifests = new ManifestDialects(platform);
  const folders = files.length > 0 ? files.map(({ path }) => parentPath(path)) : [config.root];
  const detected = [...project.importedDialects, ...folders.flatMap((each) => manifests.at(each))];
  const isDetected = config.impliedClients.every((name) => detected.includes(name));
  return isDetected ? [] : [...new Set([...config.impliedClients, ...detected])];
}

function describeRest(workspace: Workspace, files: SourceFile[], folder: string): string[] {
  const byReason = new Map<string, string[]>();
  for (const { path } of files) {
    const reason = whyLeftOut(workspace, path, folder);
    if (reason) remember(byReason, reason, () => []).push(path);
  }
  return [...byReason].map(([reason, paths]) => {
    const more = paths.length > 3 ? ` and ${paths.length - 3} more` : "";
    return `Left out ${listed(paths.sort().slice(0, 3), folder)}${more}: ${reason}.`;
  });
}

function whyLeftOut(workspace: Workspace, path: string, folder: string): string | undefined {
  const verdict = workspace.verdictOf(path);
  if (verdict.owner) {
    const { kind, schemaCandidates } = verdict.owner;
    if (kind === "graphql-config") return undefined;
    return schemaCandidates.length > 0
      ? `the schema could be any of ${listed(schemaCandidates, folder)}. Add a project with the right one`
      : "no schema was found that fits. Add a project with the right one";
  }
  if (verdict.reason === "outside") return undefined;
  const { configFile, origin } = verdict.config;
  if (verdict.reason === "left-out") return `excluded by ${configFile ? relativePath(folder, configFile) : origin}`;
  return verdict.reason === "tag"
    ? "the tag does not come from exactly one schema"
    : `meant for another API than ${schemaName(workspace, verdict.config)}, it seems. Add a project with that API's schema`;
}

function listed(paths: string[], folder: string): string {
  return [...new Set(paths)].map((path) => relativePath(folder, path)).join(", ");
}
