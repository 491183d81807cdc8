import { messageOf } from "../base/errors";
import { baseName, childPath } from "../base/paths";
import { type Parsed, ParseFault, parseData } from "./formats";
import { CONFIG_NAMES, isScript } from "./names";
import type { Search } from "./search";
import type { Report } from "./shape";
import { isGiven, isTable, type KeyPath, type Needs, type Table, tableOf } from "./values";

export interface ConfigFile {
  path: string;
  value: Table;
  report: Report;
}

/** Undefined where the file is missing or broken; the latter is reported. */
export async function readConfigFile(search: Search, path: string, needs: Needs): Promise<ConfigFile | undefined> {
  const parsed = await parse(search, path, needs);
  return parsed && located(search, path, parsed, parsed.value, []);
}

/** The object under a key of the folder's package.json. */
export async function readPackageKey(search: Search, folder: string, key: string): Promise<ConfigFile | undefined> {
  if (search.filesIn(folder, ["package.json"]).length === 0) return undefined;
  const path = childPath(folder, "package.json");
  if (!new RegExp(`"${key}"\\s*:\\s*\\{`).test(search.read(path) ?? "")) return undefined;
  const parsed = await parse(search, path, []);
  const value = tableOf(parsed?.value)[key];
  return parsed && isTable(value) ? located(search, path, parsed, value, [key]) : undefined;
}

async function parse(search: Search, path: string, needs: Needs): Promise<Parsed | undefined> {
  const text = search.readSettings(path);
  if (text === undefined) return undefined;
  // Another tool's file may be a template, or of no use to us: that must not fail a check.
  const severity = CONFIG_NAMES.graphql.includes(baseName(path)) ? "error" : "warning";
  try {
    if (!isScript(path)) return await parseData(path, text);
    const { readScript } = await import("./script");
    return await readScript(search, path, text, needs);
  } catch (error) {
    if (!(error instanceof ParseFault)) {
      search.report({ file: path, severity, message: `Cannot read ${baseName(path)}: ${messageOf(error)}` });
      return undefined;
    }
    const start = Math.max(0, Math.min(error.offset, text.length - 1));
    const line = text.slice(0, start).split("\n").length;
    const message = `${error.message} on line ${line}. ${baseName(path)} is ignored until that is mended.`;
    search.report({ file: path, severity, message, span: { start, end: Math.min(start + 1, text.length) } });
    return undefined;
  }
}

function located(
  search: Search,
  path: string,
  parsed: Parsed,
  value: unknown,
  prefix: KeyPath,
): ConfigFile | undefined {
  const report: Report = (keys, message, severity = "error") => {
    const full = [...prefix, ...keys];
    const span = full.map((_, index) => parsed.locate(full.slice(0, full.length - index))).find(Boolean);
    search.report({ file: path, severity, message, ...(span && { span }) });
  };
  if (isTable(value) || !isGiven(value)) return { path, value: tableOf(value), report };
  report([], `${baseName(path)} must hold an object with keys such as "schema".`);
  return undefined;
}
