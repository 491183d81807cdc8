import picomatch from "picomatch";
import { UserError } from "../../base/errors";
import { ancestors, childPath, parentPath, relativePath } from "../../base/paths";
import type { Disk } from "../../base/platform";
import { ParseFault, parseData } from "../../config/formats";
import type { FormatOptions } from "./prettier";

/** In Prettier's order. Those that are code are not run. */
const DATA_FILES = ["package.json", ...["", ".json", ".yaml", ".yml", ".toml"].map((end) => `.prettierrc${end}`)];
const OTHER_FILE = /^(?:\.prettierrc|prettier\.config)\.(?:[cm]?[jt]s|json5)$/;

/** What the nearest Prettier configuration says of a file. Throws a `UserError` where that cannot be read. */
export async function projectOptions(disk: Disk, path: string): Promise<FormatOptions> {
  for (const folder of ancestors(parentPath(path))) {
    for (const name of DATA_FILES) {
      const config = await read(disk, childPath(folder, name));
      if (config !== undefined) return optionsFor(relativePath(folder, path), fieldsOf(config));
    }
    if (disk.list(folder).some(({ name }) => OTHER_FILE.test(name))) break;
  }
  return {};
}

async function read(disk: Disk, path: string): Promise<unknown> {
  const text = disk.kindOf(path) === "file" ? disk.readText(path) : undefined;
  const isManifest = path.endsWith("/package.json");
  if (text === undefined || (isManifest && !text.includes('"prettier"'))) return undefined;
  try {
    const { value } = await parseData(path, text);
    return isManifest ? fieldsOf(value).prettier : (value ?? {});
  } catch (error) {
    if (!(error instanceof ParseFault)) throw error;
    throw new UserError(`Prettier's options cannot be read from ${path}: ${error.message}. Mend it and format again.`);
  }
}

function optionsFor(path: string, config: Record<string, unknown>): FormatOptions {
  const matches = (patterns: unknown): boolean =>
    [patterns]
      .flat()
      .filter((pattern): pattern is string => typeof pattern === "string" && pattern !== "")
      .some((pattern) => picomatch.isMatch(path, pattern, { dot: true, basename: !pattern.includes("/") }));
  const overrides = [config.overrides].flat().map(fieldsOf);
  const applying = overrides.filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles));
  return validOptions(Object.assign({}, config, ...applying.map(({ options }) => fieldsOf(options))));
}

/** Only the options that have a usable value. */
export function validOptions({
  printWidth,
  tabWidth,
  useTabs,
  bracketSpacing,
}: Record<string, unknown>): FormatOptions {
  const isCount = (value: unknown, most: number): value is number =>
    typeof value === "number" && Number.isInteger(value) && value > 0 && value <= most;
  return {
    ...(isCount(printWidth, Number.MAX_SAFE_INTEGER) && { printWidth }),
    ...(isCount(tabWidth, 64) && { tabWidth }),
    ...(typeof useTabs === "boolean" && { useTabs }),
    ...(typeof bracketSpacing === "boolean" && { bracketSpacing }),
  };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}
