import { baseName, isInside, parentPath, relativePath, resolvePath } from "../../base/paths";
import { type ConfigFile, readConfigFile } from "../config-file";
import { type Draft, type Pointer, readPointers } from "../draft";
import { isUrl } from "../endpoint";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { listOf, stringsOf, type Table, tableOf, valueAt } from "../values";
import { toolDraft } from "./tool";

const PLUGIN = /gql\.tada|graphqlsp|(?:ts|typescript)-graphql-plugin/;
const KEYS = ["compilerOptions", "plugins"];

export async function readTypeScriptPlugin(search: Search, folder: string): Promise<Draft[]> {
  const paths = new Set(search.filesIn(folder, CONFIG_NAMES.typescript));
  for (const path of paths) {
    const text = search.read(path) ?? "";
    const file = PLUGIN.test(text) ? await readConfigFile(search, path, []) : undefined;
    const plugin = listOf(valueAt(file?.value, KEYS))
      .map(tableOf)
      .find(({ name }) => PLUGIN.test(String(name)));
    if (file && plugin) return readPlugin(file, plugin, folder);
    for (const base of basesOf(path, text)) {
      // An outer folder's own tsconfig.json makes a project that already covers this one.
      const isOuter = CONFIG_NAMES.typescript.includes(baseName(base)) && isInside(parentPath(base), folder);
      if (!isOuter) paths.add(base);
    }
  }
  return [];
}

/** By pattern, so that the many tsconfig files without a plugin are neither parsed nor criticised. */
function basesOf(path: string, text: string): string[] {
  const list = /^[^/\n]*"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/m.exec(text)?.[1] ?? "";
  return [...list.matchAll(/"(\.[^"]*?)(?:\.json)?"/g)].map(([, stem]) =>
    resolvePath(parentPath(path), `${stem}.json`),
  );
}

function readPlugin(file: ConfigFile, plugin: Table, folder: string): Draft[] {
  const read = (value: unknown): Pointer[] => {
    const { http, file: local } = tableOf(value);
    return readPointers(http ?? tableOf(local).path ?? value, KEYS, file.report).map((pointer) => {
      if (isUrl(pointer.url) || pointer.url.startsWith("${")) return pointer;
      return { ...pointer, url: relativePath(folder, resolvePath(parentPath(file.path), pointer.url)) };
    });
  };
  const entries = listOf(plugin.schemas).map(tableOf);
  const named = entries.flatMap((entry) => read(entry.schema));
  const base = toolDraft(file, {
    root: folder,
    settings: { tags: stringsOf([plugin.template, plugin.tag, tableOf(plugin.tag).name, listOf(plugin.tags)]) },
    clients: plugin.name === "gql.tada/ts-plugin" || plugin.tadaOutputLocation || plugin.schemas ? ["gql.tada"] : [],
  });
  if (named.length < 2)
    return [{ ...base, schema: [...read(plugin.schema), ...named, ...read(plugin.localSchemaExtensions)] }];
  if (entries.every((entry) => typeof entry.tadaOutputLocation === "string")) {
    return entries.map((entry, index) => ({
      ...base,
      name: stringsOf(entry.name)[0] ?? `schema${index + 1}`,
      schema: read(entry.schema),
      detected: { typesFile: typesFileAt(resolvePath(parentPath(file.path), String(entry.tadaOutputLocation))) },
    }));
  }
  const advice = 'Give each a "tadaOutputLocation", or add a .graphqlrc.yml with one project for each.';
  file.report(KEYS, `The plugin has several schemas, and nothing says which files use which. ${advice}`, "warning");
  return [{ ...base, candidates: named.filter(({ url }) => !isUrl(url)).map(({ url }) => resolvePath(folder, url)) }];
}

function typesFileAt(location: string): string {
  return /\.[cm]?ts$/.test(location) ? location : `${location}/introspection.d.ts`;
}
