import { baseName } from "../base/paths";

const SCRIPT_ENDINGS = [".ts", ".cts", ".mts", ".js", ".cjs", ".mjs"];
const ALL_ENDINGS = [...SCRIPT_ENDINGS, ".json", ".yaml", ".yml", ".toml"];

/** Each list is in order of preference. */
export const CONFIG_NAMES = {
  graphql: [
    ...named("graphql.config", ALL_ENDINGS),
    ...named(".graphqlrc", ["", ...ALL_ENDINGS]),
    ...named(".graphqlconfig", ["", ".json", ".yaml", ".yml"]),
  ],
  relay: named("relay.config", [".json", ...SCRIPT_ENDINGS]),
  houdini: named("houdini.config", SCRIPT_ENDINGS),
  apollo: named("apollo.config", ALL_ENDINGS),
  codegen: ["codegen", "codegen.config", ".codegenrc"].flatMap((stem) => named(stem, ALL_ENDINGS)),
  typescript: ["tsconfig.json", "tsconfig.app.json", "jsconfig.json"],
};

const NAMES = new Set(["package.json", ...Object.values(CONFIG_NAMES).flat()]);

/** Whether creating, changing or deleting the file may change the outcome of discovery. */
export function isConfigInput(path: string): boolean {
  const name = baseName(path);
  return NAMES.has(name) || /^(?:\.env(?:\..*)?|tsconfig\..*\.json)$/.test(name) || isLikelySchemaJson(path);
}

export function isConfigFile(path: string): boolean {
  return NAMES.has(baseName(path));
}

export function isLikelySchemaJson(path: string): boolean {
  return path.endsWith(".json") && /schema|introspect|graphql/i.test(baseName(path));
}

export function isScript(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

function named(stem: string, endings: string[]): string[] {
  return endings.map((ending) => stem + ending);
}
