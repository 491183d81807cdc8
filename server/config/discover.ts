/**
 * Finds the configuration files in and above a folder, ours and other tools', and says what projects they describe.
 * It reads no documents and loads no schema. A script is run only when trusted, and only if reading it is not enough.
 */
import { ancestors, childPath, isInside, normalizePath, parentPath, relativePath } from "../base/paths";
import type { Disk, Platform } from "../base/platform";
import { buildProject, isAvailable, writtenSources } from "./build-project";
import { type Draft, draftOf } from "./draft";
import { isNegated } from "./file-set";
import { configuredProjects, everyToolProject, hasSchema, toolProjects, withGuess } from "./folder-projects";
import { type Guess, SchemaGuesser } from "./guess-schema";
import { withLocalSchema } from "./local-schema";
import { isConfigFile, isConfigInput } from "./names";
import { inherit } from "./options";
import { Search } from "./search";
import { withRuntimeScalars } from "./tools/houdini";
import type { Discovery, DiscoveryInput, ProjectConfig } from "./types";

export { isConfigInput };

export async function discoverProjects(input: DiscoveryInput, platform: Platform): Promise<Discovery> {
  const search = new Search(input, platform);
  const guesser = new SchemaGuesser(search);
  const configured = await readConfigurations(search, guesser);
  const isCovered = configured.some(({ root }) => isInside(root, input.folder));
  const drafts = [...configured, ...(isCovered ? [] : guessProjects(search, guesser, configured))];
  const build = async (list: Draft[]): Promise<ProjectConfig[]> =>
    (await Promise.all(list.map((draft) => withRuntimeScalars(search, draft))))
      .map((draft) => spelledAsOnDisk(buildProject(search, draft), platform.disk))
      .sort((a, b) => depth(b.root) - depth(a.root) || Number(b.hasExplicitDocuments) - Number(a.hasExplicitDocuments));
  const projects = await build(drafts);
  const known = search.problems.length;
  const reserves = await build(await readReserves(search, configured));
  // A fault in a configuration that may never be used must not stop a check.
  for (const problem of search.problems.slice(known)) problem.severity = "warning";
  const all = [...projects, ...reserves];
  const complete = (config: ProjectConfig): ProjectConfig => withLocalSchema(search, guesser, config, all);
  return {
    projects: projects.map(complete),
    reserves: reserves.map(complete),
    problems: search.problems,
    inputs: [...search.inputs],
  };
}

/** Patterns see to their own case. These are the other paths that a configuration names. */
function spelledAsOnDisk(config: ProjectConfig, disk: Disk): ProjectConfig {
  const { options, typesFile, clientExtensions } = config;
  return {
    ...config,
    ...(options.outDir && { options: { ...options, outDir: disk.spelling(options.outDir) } }),
    ...(typesFile && { typesFile: disk.spelling(typesFile) }),
    ...(clientExtensions && { clientExtensions: clientExtensions.map((path) => disk.spelling(path)) }),
  };
}

/** The other tools' projects that `readConfigurations` passed over. They take the options of a graphql-config above. */
async function readReserves(search: Search, chosen: Draft[]): Promise<Draft[]> {
  const { folder } = search.input;
  const reserves: Draft[] = [];
  for (const path of [...foldersAbove(search), ...configFolders(search)]) {
    const outer = chosen.findLast(({ kind, root }) => kind === "graphql-config" && isInside(root, path));
    for (const draft of await everyToolProject(search, path)) {
      const isChosen = chosen.some(({ configFile, name }) => configFile === draft.configFile && name === draft.name);
      if (isChosen || !(isInside(folder, path) || reaches(search, draft, folder))) continue;
      reserves.push({ ...draft, settings: inherit(draft.settings, outer?.settings ?? {}) });
    }
  }
  return reserves;
}

function configFolders({ input }: Search): Set<string> {
  return new Set([input.folder, ...input.files.filter(isConfigFile).map(parentPath).sort()]);
}

/** Outer folders first, since another tool's configuration yields to a graphql-config above it. */
async function readConfigurations(search: Search, guesser: SchemaGuesser): Promise<Draft[]> {
  const { folder } = search.input;
  const own = await configuredProjects(search, guesser, folder);
  const above = own.length > 0 ? [] : await nearestAbove(search, (path) => configuredProjects(search, guesser, path));
  const explicit = [...above, ...own];
  const drafts = [...own];
  for (const path of configFolders(search)) {
    const nested = path === folder ? own : await configuredProjects(search, guesser, path);
    if (path !== folder) {
      explicit.push(...nested);
      drafts.push(...nested);
    }
    const outer = explicit.filter(({ root }) => isInside(root, path));
    if (nested.length > 0 || outer.some((draft) => claims(search, draft, path))) continue;
    const settings = outer.at(-1)?.settings ?? {};
    const tools = await toolProjects(search, guesser, path);
    // A nested configuration that yields no schema must not take files from a project that has one.
    const isEmpty = tools.every(
      (draft) => draft.schema.length + draft.candidates.length === 0 && !draft.endpoints.default,
    );
    const isUseless = outer.length > 0 ? !tools.some((draft) => hasSchema(search, draft)) : isEmpty && path !== folder;
    if (isUseless) continue;
    drafts.push(...tools.map((draft) => ({ ...draft, settings: inherit(draft.settings, settings) })));
  }
  if (drafts.some(({ root }) => root === folder)) return drafts;
  const toolsAbove = await nearestAbove(search, async (path) => {
    const isOutranked = above.some((draft) => isInside(path, draft.root) || claims(search, draft, path));
    return isOutranked ? [] : toolProjects(search, guesser, path);
  });
  return [...drafts, ...(toolsAbove.length > 0 ? toolsAbove : above)];
}

/** Whether a working project names documents in the folder. */
function claims(search: Search, draft: Draft, folder: string): boolean {
  if (draft.documents.every(isNegated) || !reaches(search, draft, folder)) return false;
  return writtenSources(search, draft).every((source) => source.kind === "endpoint" || isAvailable(search, source));
}

function reaches(search: Search, draft: Draft, folder: string): boolean {
  const { documents } = buildProject(search, { ...draft, schema: [], endpoints: {}, report: () => undefined });
  if (!documents.bases.some((base) => isInside(base, folder) || isInside(folder, base))) return false;
  const sources = search.input.files.filter((path) => isInside(folder, path) && !isConfigInput(path));
  return sources.length === 0 || sources.some((path) => documents.has(path));
}

/** The projects that reach into the folder, from the closest configuration above it that has any. */
async function nearestAbove(search: Search, read: (folder: string) => Promise<Draft[]>): Promise<Draft[]> {
  for (const path of foldersAbove(search)) {
    const drafts = (await read(path)).filter((draft) => reaches(search, draft, search.input.folder));
    if (drafts.length > 0) return drafts;
  }
  return [];
}

/** Up to the repository's root, and never into a folder that others can write to. */
function foldersAbove({ input, disk, platform: { env } }: Search): string[] {
  const spell = (paths: (string | undefined)[]): string[] =>
    paths.flatMap((path) => (path ? [normalizePath(path), disk.realPath(normalizePath(path))] : []));
  const shared = spell(["/tmp", "/var/tmp", "/private/tmp", env.TMPDIR, env.TEMP]);
  const homes = spell([env.HOME, env.USERPROFILE]);
  const folders: string[] = [];
  for (const path of ancestors(input.folder)) {
    if (shared.includes(path) || parentPath(path) === path) break;
    folders.push(path);
    if (homes.includes(path) || disk.kindOf(childPath(path, ".git"))) break;
  }
  return folders.slice(1);
}

/** For what no configuration covers: one project, or one for each package where the schemas differ. */
function guessProjects(search: Search, guesser: SchemaGuesser, configured: Draft[]): Draft[] {
  const { folder, files, overrides } = search.input;
  const blank = (root: string): Draft =>
    draftOf({
      root,
      name: isInside(folder, root) && root !== folder ? relativePath(folder, root) : "default",
      origin: "no configuration",
      report: (_, message) => search.platform.log.warn(message),
    });
  if (overrides?.schema?.length) return [blank(folder)];
  const isFree = (path: string): boolean => !configured.some(({ root }) => isInside(root, path));
  // A lone project's schema, as a server package has, may serve the packages beside it.
  const whole = [guesser.guess(folder, isFree), ...(configured.length === 1 ? [guesser.guess(folder)] : [])].find(
    isFound,
  );
  if (!whole) {
    const outer = enclosingPackage(search);
    return [
      outer && guesser.usualFiles(outer).length > 0 ? withGuess(blank(outer), guesser.guess(outer)) : blank(folder),
    ];
  }
  if (whole.files.length > 0) return [withGuess(blank(folder), whole)];
  // Schemas that all have their projects leave nothing to choose.
  if (!whole.candidates.some(isFree)) return [blank(folder)];
  const packages = new Set(files.filter((path) => path.endsWith("/package.json") && isFree(path)).map(parentPath));
  packages.delete(folder);
  const ownerOf = (path: string): string => [...ancestors(path)].find((outer) => packages.has(outer)) ?? folder;
  const guessIn = (root: string): Guess => guesser.guess(root, (path) => isFree(path) && ownerOf(path) === root);
  const nested = [...packages].flatMap((root) => {
    const guess = guessIn(root);
    const draft = withGuess(blank(root), guess);
    return isFound(guess) ? [draft.guess ? { ...draft, origin: `${draft.origin} in its package` } : draft] : [];
  });
  return [...nested, withGuess(blank(folder), [guessIn(folder)].find(isFound) ?? whole)];
}

function enclosingPackage(search: Search): string | undefined {
  const isPackage = (path: string): boolean => search.filesIn(path, ["package.json", "Project.toml"]).length > 0;
  return isPackage(search.input.folder) ? undefined : foldersAbove(search).find(isPackage);
}

function isFound({ files, candidates }: Guess): boolean {
  return files.length + candidates.length > 0;
}

function depth(path: string): number {
  return [...ancestors(path)].length;
}
