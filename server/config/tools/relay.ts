import { isInside, relativePath, resolvePath } from "../../base/paths";
import type { ConfigFile } from "../config-file";
import { type Draft, negate, type Pointer, pointerTo } from "../draft";
import { CONFIG_NAMES } from "../names";
import type { Search } from "../search";
import { entriesOf, stringsOf, type Table, tableOf } from "../values";
import { readToolFile, toolDraft } from "./tool";

const PROJECT_KEYS = ["schema", "schemaDir", "schemaExtensions", "base", "excludesExtensions"];
const DEFAULT_EXCLUDES = ["**/node_modules/**", "**/__mocks__/**", "**/__generated__/**"];
const needs = [
  "root",
  "src",
  "sources",
  "generatedSources",
  "exclude",
  "excludes",
  ...PROJECT_KEYS.flatMap((key) => [key, `projects.*.${key}`]),
];

export async function readRelay(search: Search, folder: string): Promise<Draft[]> {
  const file = await readToolFile(search, folder, { names: CONFIG_NAMES.relay, packageKey: "relay", needs });
  if (!file) return [];
  const { value } = file;
  const projects = entriesOf(value.projects);
  if (projects.length === 0) {
    const sources = stringsOf(value.src).map((src) => [src, "default"]);
    return [
      readProject(file, folder, "default", { projects: { default: value }, sources: Object.fromEntries(sources) }),
    ];
  }
  // A file in a base project belongs to that one first.
  const hasBase = ([, project]: [string, unknown]): number => Number(Boolean(tableOf(project).base));
  return projects.sort((a, b) => hasBase(a) - hasBase(b)).map(([name]) => readProject(file, folder, name, value));
}

function readProject(file: ConfigFile, folder: string, name: string, config: Table): Draft {
  const { projects, sources, generatedSources, root } = config;
  const start = resolvePath(folder, stringsOf(root)[0] ?? ".");
  const fromFolder = (path: string): string => relativePath(folder, resolvePath(start, path)) || ".";
  const project = tableOf(tableOf(projects)[name]);
  const names = [name, ...stringsOf(project.base)];
  const extensions = names.flatMap((each) => stringsOf(tableOf(tableOf(projects)[each]).schemaExtensions));
  const folders = [sources, generatedSources].flatMap(entriesOf).map(([path, owners]) => ({
    path: resolvePath(start, path),
    isOwn: stringsOf(owners).some((owner) => names.includes(owner)),
  }));
  const own = folders.filter(({ isOwn }) => isOwn).map(({ path }) => path);
  const others = folders
    .filter(({ path }) => own.some((outer) => isInside(outer, path)) && !own.some((inner) => isInside(path, inner)))
    .map(({ path }) => path);
  const schema = stringsOf([project.schema, project.schemaDir]);
  const generated = entriesOf(generatedSources).map(([path]) => `${path}/`);
  const excludes = [
    // Exclusions do not apply to generated sources.
    ...stringsOf(file.value.excludes ?? file.value.exclude ?? DEFAULT_EXCLUDES).filter(
      (pattern) => !generated.some((path) => `/${path}`.includes(pattern.replaceAll("**", ""))),
    ),
    ...stringsOf(project.excludesExtensions).map((ending) => `**/*.${ending.replace(/^\./, "")}`),
  ];
  const pointer = (path: string): Pointer => ({
    ...pointerTo(fromFolder(path), ["schema"]),
    isAddition: !schema.includes(path),
  });
  return toolDraft(file, {
    name,
    schema: schema.length > 0 ? [...schema, ...extensions].map(pointer) : [],
    documents: [...own.map(fromFolder), ...negate([...others, ...excludes].map(fromFolder))],
    clients: ["relay"],
    detected: { clientExtensions: extensions.map((path) => resolvePath(start, path)) },
  });
}
