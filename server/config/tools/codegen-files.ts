import { ancestors, baseName, isInside, parentPath, resolvePath } from "../../base/paths";
import { type ConfigFile, readConfigFile } from "../config-file";
import { CONFIG_NAMES, isScript } from "../names";
import { scriptsIn } from "../package-scripts";
import type { Search } from "../search";
import type { Needs } from "../values";
import { readToolFile } from "./tool";

const COMMAND = /(?:^|\/)(?:graphql-codegen(?:-esm|-cjs)?|graphql-code-generator|gql-gen|@graphql-codegen\/cli)$/;

/** The Code Generator files whose paths start at this folder: the one with a usual name, and those that scripts name. */
export async function codegenFiles(search: Search, folder: string, needs: Needs): Promise<ConfigFile[]> {
  // Many a script is called codegen.ts, and must never be run as if it were a configuration.
  const names = CONFIG_NAMES.codegen.filter((name) =>
    search
      .filesIn(folder, [name])
      .some((path) => looksLikeConfig(path, search.read(path) ?? "") && !isRunFromAbove(search, path)),
  );
  const usual = await readToolFile(search, folder, { names, packageKey: "codegen", needs });
  const files = usual ? [usual] : [];
  for (const path of namedByScripts(search, folder)) {
    if (path === usual?.path || CONFIG_NAMES.graphql.includes(baseName(path))) continue;
    const file = search.disk.kindOf(path) === "folder" ? undefined : await readConfigFile(search, path, needs);
    if (file) files.push(file);
  }
  return files;
}

function isRunFromAbove(search: Search, path: string): boolean {
  const folder = parentPath(path);
  const home = [...ancestors(folder)].find(
    (each) => isInside(search.input.folder, each) && search.filesIn(each, ["package.json"]).length > 0,
  );
  return home !== undefined && home !== folder && namedByScripts(search, home).includes(path);
}

function namedByScripts(search: Search, folder: string): string[] {
  const [manifest] = search.filesIn(folder, ["package.json"]);
  if (!manifest || !/graphql-code|gql-gen/.test(search.read(manifest) ?? "")) return [];
  const paths = scriptsIn(search, folder).flatMap(({ words }) => {
    let isCodegen = false;
    // After `cd`, paths start at another folder.
    const end = words.includes("cd") ? words.indexOf("cd") : words.length;
    return words.slice(0, end).flatMap((word, at) => {
      isCodegen = COMMAND.test(word) || (isCodegen && !/^[&|;]/.test(word));
      const option = isCodegen ? /^(?:--config|-c)(?:=(.+))?$/.exec(word) : null;
      return option ? (option[1] ?? words[at + 1] ?? []) : [];
    });
  });
  return [...new Set(paths.map((path) => resolvePath(folder, path)))];
}

function looksLikeConfig(path: string, text: string): boolean {
  if (!isScript(path)) return /\b(?:generates|schema)["']?\s*[:=.\]]/.test(text);
  return /\bgenerates["']?\s*[:,}]|\bCodegenConfig\b/.test(text) && /\bexport\s+default\b|\bexports\b/.test(text);
}
