import { baseName, isInside, parentPath, relativePath, resolvePath } from "../../paths";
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
    if (file && plugin) return [readPlugin(file, plugin, folder)];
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

function readPlugin(file: ConfigFile, plugin: Table, folder: string): Draft {
  const read = (value: unknown): Pointer[] => {
    const { http, file: local } = tableOf(value);
    return readPointers(http ?? tableOf(local).path ?? value, KEYS, file.report).map((pointer) => {
      if (isUrl(pointer.url) || pointer.url.startsWith("${")) return pointer;
      return { ...pointer, url: relativePath(folder, resolvePath(parentPath(file.path), pointer.url)) };
    });
  };
  const named = listOf(plugin.schemas).flatMap((entry) => read(tableOf(entry).schema));
  const isAmbiguous = named.length > 1;
  if (isAmbiguous) {
    const advice = "Add a .graphqlrc.yml with one project for each, and say which documents it has.";
    file.report(KEYS, `The plugin has several schemas, and nothing says which files use which. ${advice}`, "warning");
  }
  return toolDraft(file, {
    root: folder,
    schema: isAmbiguous ? [] : [...read(plugin.schema), ...named, ...read(plugin.localSchemaExtensions)],
    candidates: isAmbiguous ? named.filter(({ url }) => !isUrl(url)).map(({ url }) => resolvePath(folder, url)) : [],
    settings: { tags: stringsOf([plugin.template, plugin.tag, tableOf(plugin.tag).name, listOf(plugin.tags)]) },
    clients: plugin.name === "gql.tada/ts-plugin" || plugin.tadaOutputLocation || plugin.schemas ? ["gql.tada"] : [],
  });
}
