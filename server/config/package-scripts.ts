import { messageOf } from "../base/errors";
import { childPath } from "../base/paths";
import type { Search } from "./search";
import { entriesOf, type Table, tableOf } from "./values";

/** The folder's package.json; empty where there is none, or it is broken. */
export function manifestIn(search: Search, folder: string): Table {
  const path = childPath(folder, "package.json");
  try {
    return tableOf(JSON.parse(search.disk.readText(path) ?? "{}"));
  } catch (error) {
    search.platform.log.info(`The scripts and dependencies of ${path} are passed over: ${messageOf(error)}`);
    return {};
  }
}

/** Each script of the folder's package, with its command split into words. */
export function scriptsIn(search: Search, folder: string): { name: string; words: string[] }[] {
  return entriesOf(manifestIn(search, folder).scripts).map(([name, command]) => ({
    name,
    words: (String(command).match(/(?:"[^"]*"|'[^']*'|[^\s"'&|;])+|[&|;]+/g) ?? []).flatMap((word) =>
      // A quoted command, as `concurrently` takes, is split too.
      /^["'].* -/.test(word) ? [...word.slice(1, -1).split(/\s+/), ";"] : word.replace(/["']/g, ""),
    ),
  }));
}
