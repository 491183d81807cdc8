import { type ConfigFile, readConfigFile } from "../config-file";
import { type Draft, negate, pointerTo } from "../draft";
import { isUrl } from "../endpoint";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { entriesOf, formatKeys, isGiven, isTable, stringsOf, tableOf, valueAt } from "../values";
import { readToolFile, toolDraft } from "./tool";

const needs = [
  "schemaPath",
  "include",
  "exclude",
  "url",
  "apiUrl",
  "schemaPollHeaders",
  "watchSchema.url",
  "watchSchema.headers",
];
const DEFAULT_SCHEMAS = ["schema.graphql", ".houdini/schema.graphql"];
/** An application that is its own server. */
const LOCAL_SCHEMAS = ["server", "api"].flatMap((folder) => [`src/${folder}/+schema.ts`, `src/${folder}/+schema.js`]);

export async function readHoudini(search: Search, folder: string): Promise<Draft[]> {
  const file = await readToolFile(search, folder, { names: CONFIG_NAMES.houdini, needs });
  if (!file) return [];
  const { schemaPath, watchSchema, apiUrl, url, include, exclude } = file.value;
  const watch = tableOf(watchSchema);
  const paths = stringsOf(schemaPath);
  const exists = (name: string): boolean => search.disk.kindOf(`${folder}/${name}`) !== undefined;
  const holdsSdl = (name: string): boolean => /\btype\s+Query\b/.test(search.read(`${folder}/${name}`) ?? "");
  const defaults = [...DEFAULT_SCHEMAS.filter(exists), ...LOCAL_SCHEMAS.filter(exists).filter(holdsSdl)].slice(0, 1);
  const address = [watch.url, apiUrl, url].flatMap(withVariable).find((text) => isUrl(text) || text.startsWith("${"));
  const keys = isGiven(watch.headers) ? ["watchSchema", "headers"] : ["schemaPollHeaders"];
  const headers = address ? readHeaders(file, keys) : {};
  return [
    toolDraft(file, {
      schema: (paths.length > 0 ? paths : defaults).map((path) => pointerTo(path, ["schemaPath"])),
      endpoints: address ? { default: { ...pointerTo(address), headers } } : {},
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

/** A function has given way to its result by now. Like Houdini, this leaves out a header whose value is empty. */
function readHeaders({ value, report }: ConfigFile, keys: string[]): Record<string, string> {
  const written = valueAt(value, keys);
  if (isGiven(written) && !isTable(written)) {
    report(keys, `${formatKeys(keys)} is ignored. It must map names to strings.`, "warning");
  }
  const headers = entriesOf(written).flatMap(([name, item]) => {
    if (!item) return [];
    const [text] = withVariable(typeof item === "object" ? item : String(item));
    if (text !== undefined) return [[name, text]];
    report(
      [...keys, name],
      `The header ${name} is not sent. Make it a string, or a function that gives one.`,
      "warning",
    );
    return [];
  });
  return Object.fromEntries(headers);
}

/** Houdini names a variable as `env:NAME` or `{ env: "NAME" }`. */
function withVariable(value: unknown): string[] {
  const { env } = tableOf(value);
  return stringsOf(typeof env === "string" ? `env:${env}` : value).map((text) => text.replace(/^env:(\w+)$/, "${$1}"));
}
