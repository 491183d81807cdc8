import { readConfigFile } from "../config-file";
import { type Draft, negate, pointerTo } from "../draft";
import { isUrl } from "../endpoint";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { entriesOf, stringsOf, tableOf } from "../values";
import { readToolFile, toolDraft } from "./tool";

const needs = ["schemaPath", "include", "exclude"];
const DEFAULT_SCHEMAS = ["schema.graphql", ".houdini/schema.graphql"];
/** An application that is its own server. */
const LOCAL_SCHEMAS = ["server", "api"].flatMap((folder) => [`src/${folder}/+schema.ts`, `src/${folder}/+schema.js`]);

export async function readHoudini(search: Search, folder: string): Promise<Draft[]> {
  const file = await readToolFile(search, folder, { names: CONFIG_NAMES.houdini, needs });
  if (!file) return [];
  const { schemaPath, watchSchema, apiUrl, url, schemaPollHeaders, include, exclude } = file.value;
  const watch = tableOf(watchSchema);
  const paths = stringsOf(schemaPath);
  const exists = (name: string): boolean => search.disk.kindOf(`${folder}/${name}`) !== undefined;
  const holdsSdl = (name: string): boolean => /\btype\s+Query\b/.test(search.read(`${folder}/${name}`) ?? "");
  const defaults = [...DEFAULT_SCHEMAS.filter(exists), ...LOCAL_SCHEMAS.filter(exists).filter(holdsSdl)].slice(0, 1);
  const address = [watch.url, apiUrl, url].flatMap(withVariable).find((text) => isUrl(text) || text.startsWith("${"));
  const headers = entriesOf(watch.headers ?? schemaPollHeaders).flatMap(([name, value]) =>
    withVariable(value).map((text) => [name, text]),
  );
  return [
    toolDraft(file, {
      schema: (paths.length > 0 ? paths : defaults).map((path) => pointerTo(path, ["schemaPath"])),
      endpoints: address ? { default: { ...pointerTo(address), headers: Object.fromEntries(headers) } } : {},
      documents: [...stringsOf(include), ...negate(stringsOf(exclude))],
      clients: ["houdini"],
    }),
  ];
}

/** Houdini's runtime scalars apply whichever configuration gives the project its schema. */
export async function withRuntimeScalars(search: Search, draft: Draft): Promise<Draft> {
  const [path] = search.filesIn(draft.root, CONFIG_NAMES.houdini);
  if (!path || !search.read(path)?.includes("runtimeScalars")) return draft;
  const { runtimeScalars, features } = (await readConfigFile(search, path, []))?.value ?? {};
  const aliases = entriesOf(runtimeScalars ?? tableOf(features).runtimeScalars).flatMap(([name, scalar]) =>
    stringsOf(tableOf(scalar).type).map((type) => [name, type]),
  );
  return { ...draft, detected: { ...draft.detected, typeAliases: Object.fromEntries(aliases) } };
}

/** Houdini names a variable as `env:NAME` or `{ env: "NAME" }`. */
function withVariable(value: unknown): string[] {
  const { env } = tableOf(value);
  return stringsOf(typeof env === "string" ? `env:${env}` : value).map((text) => text.replace(/^env:(\w+)$/, "${$1}"));
}
