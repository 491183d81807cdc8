// What only the files without documents can tell about how fragments reach the server. Reading them all is costly, so
// this is asked last: when a fragment is missing, and no manifest explains it.
import { isOutputModule, scriptPaths } from "../../analysis/sources";
import { ancestors, childPath, isInside, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import { languageOf } from "../../hosts";
import type { SourceFile } from "../../workspace/model";
import { perRevision } from "../../workspace/per-revision";
import type { Workspace } from "../../workspace/workspace";
import { keptUp } from "./kept-up";

/** "generated" is an import of documents that a generator wrote; "loader" is one of a GraphQL file. */
type Sign = "registry" | "generated" | "loader";

const REGISTRY = /\bcreateFragmentRegistry\s*\(|\bimport\s*\{[^}]*\bcreateFragmentRegistry\s+as\b/;
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const GRAPHQL_FILE = /["']([^"'\n]+\.(?:graphql|gql))["']/g;
const LOADER = /\b(?:from|require\s*\(|import\s*\(|loader\s*\()\s*$/;
const SENDABLE = /\*|(?<!\btype\s+)\b[\w$]+Document\b/;
const VALUE_IMPORT = /\b(?:import|export)\s+(?!type\b)([^"';]*?)\bfrom\s*["']([^"'\n]+)/g;

interface OwnSigns {
  signs: Sign[];
  graphqlFiles: string[];
}

const ownSigns = new WeakMap<SourceFile, OwnSigns>();

/** Asking for a file has the workspace keep it, so that a change reads only that file again. */
export function ownSignsOf(workspace: Workspace, path: string): OwnSigns | undefined {
  const file = workspace.generated.has(path) ? undefined : workspace.file(path);
  const own = file && remember(ownSigns, file, () => signsIn(file));
  return own && own.signs.length + own.graphqlFiles.length > 0 ? own : undefined;
}

const filesWithSigns = keptUp<Map<string, OwnSigns>>({
  start: () => new Map(),
  paths: scriptPaths,
  add(byPath, workspace, path) {
    const own = isScript(workspace, path) && ownSignsOf(workspace, path);
    if (own) byPath.set(path, own);
    else byPath.delete(path);
  },
});

const byFolder = perRevision(() => new Map<string, Set<Sign>>());

/** The signs in the file's project or package. */
export function scriptSigns(workspace: Workspace, file: SourceFile): Set<Sign> {
  if (filesWithSigns(workspace).size === 0) return new Set();
  const { disk } = workspace.platform;
  const own = [...ancestors(parentPath(file.path))].find((folder) => disk.kindOf(childPath(folder, "package.json")));
  const folders = [own, file.project?.config.root].filter((folder) => folder !== undefined);
  return new Set(
    folders.flatMap((folder) => [...remember(byFolder(workspace), folder, () => signsUnder(workspace, folder))]),
  );
}

function signsUnder(workspace: Workspace, folder: string): Set<Sign> {
  const found = new Set<Sign>();
  for (const [path, { signs, graphqlFiles }] of filesWithSigns(workspace)) {
    if (!isInside(folder, path)) continue;
    for (const sign of signs) found.add(sign);
    const isLoaded = (specifier: string): unknown => workspace.importedFile(specifier, path)?.summary.hasExecutable;
    if (!found.has("loader") && graphqlFiles.some(isLoaded)) found.add("loader");
  }
  return found;
}

function isScript({ layout, indexedFiles }: Workspace, path: string): boolean {
  return (
    (layout.files.has(path) || indexedFiles.has(path)) &&
    !["graphql", "julia"].includes(languageOf(path)?.id ?? "graphql")
  );
}

function signsIn({ text, isGenerated }: SourceFile): OwnSigns {
  if (isGenerated || !(text.includes("FragmentRegistry") || /\.(?:graphql|gql|documents|decoders)\b/.test(text)))
    return { signs: [], graphqlFiles: [] };
  const code = text.replace(COMMENT, "");
  const sendsOutput = [...code.matchAll(VALUE_IMPORT)].some(
    ([, clause = "", specifier = ""]) =>
      isOutputModule(specifier) && (specifier.includes(".documents") || SENDABLE.test(clause)),
  );
  return {
    signs: [...(REGISTRY.test(code) ? ["registry" as const] : []), ...(sendsOutput ? ["generated" as const] : [])],
    graphqlFiles: [...code.matchAll(GRAPHQL_FILE)]
      .filter(({ index }) => LOADER.test(code.slice(Math.max(0, index - 20), index)))
      .map(([, specifier = ""]) => specifier),
  };
}
