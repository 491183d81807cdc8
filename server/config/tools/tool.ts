/**
 * One file for each other tool whose configuration we read. Each turns that file into drafts of projects, and never
 * fails a check because of it.
 */
import { baseName, parentPath } from "../../base/paths";
import { type ConfigFile, readConfigFile, readPackageKey } from "../config-file";
import { type Draft, draftOf } from "../draft";
import type { Search } from "../search";
import type { Needs } from "../values";

/** Translates another tool's configuration in a folder. Its own faults are for that tool to report. */
export type Tool = (search: Search, folder: string) => Promise<Draft[]>;

export async function readToolFile(
  search: Search,
  folder: string,
  where: { names: string[]; packageKey?: string; needs: Needs },
): Promise<ConfigFile | undefined> {
  const [path] = search.filesIn(folder, where.names);
  if (path) return readConfigFile(search, path, where.needs);
  return where.packageKey ? readPackageKey(search, folder, where.packageKey) : undefined;
}

export function toolDraft({ path, report }: ConfigFile, known: Partial<Draft>): Draft {
  return draftOf({ kind: "tool", root: parentPath(path), origin: baseName(path), configFile: path, report, ...known });
}
