/** How the files of an integration import each other and the client library. */
import { ancestors, childPath, parentPath, resolvePath } from "../../../../base/paths";
import type { Integration } from "../../../../config/types";
import type { BuildHints } from "../../../output/build-hints";
import type { RuntimeImport } from "../../../runtime";
import { specifier } from "../paths";
import type { Language } from "../syntax";

/** Each exports all of the first. A strict package manager lets a package import only what it lists. */
const URQL_PACKAGES = ["@urql/core", "urql", "@urql/vue", "@urql/svelte", "@urql/preact", "@urql/solid", "@urql/next"];
const MAX_MANIFEST_BYTES = 1024 * 1024;

export function languageOfOutput(path: string): Language {
  return path.endsWith(".cjs") ? "cjs" : path.endsWith("ts") ? "ts" : "js";
}

export function importOf(file: string, importer: string, hints: BuildHints): string {
  const folder = parentPath(importer);
  return specifier(folder, file, !importer.endsWith(".ts") || hints.wantsImportEndings(folder));
}

export function clientModule(integration: Integration, importer: string, hints: BuildHints): string {
  const folder = parentPath(importer);
  const manifest = manifestText(hints.packageOf(folder), hints);
  if (integration === "urql") return URQL_PACKAGES.find((name) => manifest.includes(`"${name}":`)) ?? "@urql/core";
  // Apollo Client 3 has no `exports`, and Node lets an ES module import no folder. Version 4 exports only the folder.
  const isModule = /\.m[jt]s$/.test(importer) || (!/\.c[jt]s$/.test(importer) && hints.isModuleFolder(folder));
  return isModule && apolloMajor(manifest, folder, hints) === "3"
    ? "@apollo/client/core/index.js"
    : "@apollo/client/core";
}

/** The listed version comes first, so that the output is the same before and after an install. */
function apolloMajor(manifest: string, folder: string, hints: BuildHints): string | undefined {
  const listed = /"@apollo\/client":\s*"(?:npm:[^"]+@)?[\^~]?(\d+)/.exec(manifest)?.[1];
  if (listed) return listed;
  const places = [...ancestors(folder)].map((each) => resolvePath(each, "node_modules/@apollo/client"));
  const installed = places.find((place) => hints.disk.kindOf(place) === "folder");
  return /"version":\s*"(\d+)/.exec(manifestText(installed, hints))?.[1];
}

/** Imports a parser as `parse`. Apollo's `gql` would warn of fragments that it has seen with another text. */
export function parserImport(integration: Integration, importer: string, hints: BuildHints): RuntimeImport {
  const [from, imported] =
    integration === "apollo" ? ["graphql", "parse"] : [clientModule("urql", importer, hints), "gql"];
  return { from, names: [{ imported, local: "parse", isType: false }] };
}

function manifestText(root: string | undefined, { disk }: BuildHints): string {
  return (root !== undefined && disk.readText(childPath(root, "package.json"), MAX_MANIFEST_BYTES)) || "";
}
