import { baseName } from "../base/paths";
import { type Env, expand } from "../base/variables";
import { type ConfigFile, readConfigFile, readPackageKey } from "./config-file";
import { type Draft, draftOf, negate, type Pointer, readPatterns, readPointers } from "./draft";
import { CONFIG_NAMES } from "./names";
import { GQLENS_SHAPE, inherit } from "./options";
import type { Search } from "./search";
import { conform, type Report, suggest } from "./shape";
import { codegenTags } from "./tools/codegen-tags";
import { entriesOf, formatKeys, isGiven, isTable, type KeyPath, type Table, tableOf, valueAt } from "./values";

const PROJECT_KEYS = ["schema", "schemaPath", "documents", "include", "includes", "exclude", "excludes"];
const NEEDS = [...PROJECT_KEYS, "extensions.endpoints", "extensions.gqlens"].flatMap((key) => [
  key,
  `projects.*.${key}`,
]);

/** The projects of the folder's graphql-config; none where it has none. */
export async function readGraphqlConfig(search: Search, root: string): Promise<Draft[]> {
  const [path, ...ignored] = search.filesIn(root, CONFIG_NAMES.graphql);
  const file = path ? await readConfigFile(search, path, NEEDS) : await readPackageKey(search, root, "graphql");
  // A broken file still marks a project's root: its files must not be checked against an outer project's schema.
  if (!file)
    return path
      ? [
          draftOf({
            kind: "graphql-config",
            root,
            origin: baseName(path),
            configFile: path,
            report: search.reportIn(path),
          }),
        ]
      : [];
  for (const other of ignored) {
    search.platform.log.info(`${other} is ignored, because ${baseName(file.path)} beside it comes first.`);
  }
  const env = search.envIn(root);
  const top = readProject(file, [], root, env);
  const { projects } = file.value;
  if (isGiven(projects) && !isTable(projects)) file.report(["projects"], "projects must map names to projects.");
  const named = entriesOf(projects).flatMap(([name, value]) => {
    if (isTable(value)) return [within(top, { ...readProject(file, ["projects", name], root, env), name })];
    file.report(["projects", name], `projects.${name} must be an object with keys such as "schema".`);
    return [];
  });
  return named.length > 0 ? named : [top];
}

function readProject({ path, value, report }: ConfigFile, keys: KeyPath, root: string, env: Env | undefined): Draft {
  const project = tableOf(valueAt(value, keys));
  const patterns = (key: string): string[] => readPatterns(project[key], [...keys, key], report);
  // The legacy keys match a pattern without a slash at any depth.
  const legacy = (key: string): string[] => patterns(key).map((text) => text.replace(/^(?=\*[^/]*$)/, "**/"));
  reportMisspelledKeys(project, keys, report);
  return draftOf({
    kind: "graphql-config",
    root,
    origin: baseName(path),
    configFile: path,
    report,
    schema: ["schema", "schemaPath"].flatMap((key) => readPointers(project[key], [...keys, key], report)),
    documents: [
      ...["documents", "include"].flatMap(patterns),
      ...legacy("includes"),
      ...negate([...patterns("exclude"), ...legacy("excludes")]),
    ],
    tags: [project.extensions, tableOf(project.extensions).codegen].flatMap(codegenTags),
    endpoints: readEndpoints(value, [...keys, "extensions", "endpoints"], report),
    settings: readSettings(value, [...keys, "extensions", "gqlens"], env, report),
  });
}

function within(top: Draft, project: Draft): Draft {
  return {
    ...project,
    schema: project.schema.length > 0 ? project.schema : top.schema,
    documents: project.documents.length > 0 ? project.documents : top.documents,
    endpoints: Object.keys(project.endpoints).length > 0 ? project.endpoints : top.endpoints,
    tags: [...top.tags, ...project.tags],
    settings: inherit(top.settings, project.settings),
  };
}

/** Other tools keep their own keys here, so only a near miss of one of ours is worth a word. */
function reportMisspelledKeys(project: Table, keys: KeyPath, report: Report): void {
  const known = [...PROJECT_KEYS, "projects", "extensions"];
  for (const [key] of entriesOf(project)) {
    const hint = known.includes(key) || key === "$schema" ? "" : suggest(key, known);
    if (hint) report([...keys, key], `Unknown key "${key}".${hint}`, "warning");
    if (key === "gqlens") report([...keys, key], 'Move "gqlens" under "extensions".', "warning");
  }
}

function readEndpoints(config: Table, keys: KeyPath, report: Report): Record<string, Pointer> {
  const value = valueAt(config, keys);
  const isSingle = typeof value === "string" || typeof tableOf(value).url === "string";
  if (isGiven(value) && !isSingle && !isTable(value)) report(keys, `${formatKeys(keys)} must map names to endpoints.`);
  const entries = entriesOf(isSingle ? { default: value } : value).flatMap(([name, endpoint]) => {
    if (typeof endpoint === "string" || "url" in tableOf(endpoint)) {
      return readPointers(endpoint, [...keys, name], report).map((pointer) => [name, pointer]);
    }
    report([...keys, name], `${formatKeys([...keys, name])} must be an address, or an object with "url".`);
    return [];
  });
  return Object.fromEntries(entries);
}

function readSettings(config: Table, keys: KeyPath, env: Env | undefined, report: Report): Table {
  const written = valueAt(config, keys);
  if (!isGiven(written)) return {};
  if (!isTable(written)) return tableOf(conform(written, GQLENS_SHAPE, keys, report));
  const entries = entriesOf(written).flatMap(([key, value]) => {
    if (typeof value !== "string" || !value.includes("${")) return [[key, value]];
    const { text, unset } = expand(value, env);
    // It is expanded with its endpoint, which keeps the reference for messages.
    if (unset.length === 0 && key === "caFile") return [[key, value]];
    if (unset.length === 0) return [[key, fromText(text, GQLENS_SHAPE.properties?.[key]?.type)]];
    report([...keys, key], `${key} is ignored, because ${unset.join(", ")} has no value here.`, "warning");
    return [];
  });
  return tableOf(conform(Object.fromEntries(entries), GQLENS_SHAPE, keys, report));
}

function fromText(text: string, type: string | undefined): unknown {
  if (type === "number" || type === "integer") return Number(text);
  return type === "boolean" && /^(?:true|false)$/.test(text) ? text === "true" : text;
}
