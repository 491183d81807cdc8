// What only the files without documents can tell about how fragments reach the server. Reading them all is costly, so
// this is asked last: when a fragment is missing, and no manifest explains it.
import { isOutputModule, scriptPaths } from "../../analysis/sources";
import { ancestors, childPath, isInside, parentPath } from "../../base/paths";
import { remember } from "../../base/remember";
import type { SourceFile } from "../../workspace/model";
import { perRevision } from "../../workspace/per-revision";
import type { Workspace } from "../../workspace/workspace";

/** "generated" is an import of documents that a generator wrote; "loader" is one of a GraphQL file. */
type Sign = "registry" | "generated" | "loader";

const REGISTRY = /\bcreateFragmentRegistry\s*\(|\bimport\s*\{[^}]*\bcreateFragmentRegistry\s+as\b/;
const COMMENT = /^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const GRAPHQL_FILE = /["']([^"'\n]+\.(?:graphql|gql))["']/g;
const LOADER = /\b(?:from|require\s*\(|import\s*\(|loader\s*\()\s*$/;
const SENDABLE = /\*|(?<!\btype\s+)\b[\w$]+Document\b/;
const VALUE_IMPORT = /\b(?:import|export)\s+(?!type\b)([^"';]*?)\bfrom\s*["']([^"'\n]+)/g;

const ownSigns = new WeakMap<SourceFile, { signs: Sign[]; graphqlFiles: string[] }>();

const allSigns = perRevision((workspace: Workspace) =>
  // Asking for the files has the workspace keep them, so that a change reads only that file again.
  scriptPaths(workspace).flatMap((path) => {
    const file = workspace.file(path);
    if (!file) return [];
    const { signs, graphqlFiles } = remember(ownSigns, file, () => signsIn(file));
    const loads = graphqlFiles.some((each) => workspace.importedFile(each, path)?.summary.hasExecutable);
    return [...signs, ...(loads ? ["loader" as const] : [])].map((sign) => ({ path, sign }));
  }),
);

/** The signs in the file's project or package. */
export function scriptSigns(workspace: Workspace, file: SourceFile): Set<Sign> {
  const found = allSigns(workspace);
  if (found.length === 0) return new Set();
  const { disk } = workspace.platform;
  const own = [...ancestors(parentPath(file.path))].find((folder) => disk.kindOf(childPath(folder, "package.json")));
  const folders = [own, file.project?.config.root].filter((folder) => folder !== undefined);
  return new Set(found.filter(({ path }) => folders.some((folder) => isInside(folder, path))).map(({ sign }) => sign));
}

function signsIn({ text, isGenerated }: SourceFile): { signs: Sign[]; graphqlFiles: string[] } {
  if (isGenerated || !/FragmentRegistry|\.(?:graphql|gql|documents|decoders)\b/.test(text))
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
