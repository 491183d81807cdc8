/** SDL that lies among a project's documents: its client directives, local fields and local types. */
import { LIMITS } from "../base/limits";
import { parentPath, sharedDepth } from "../base/paths";
import { includesFile, type SchemaSource } from "../schema/source";
import { isExecutable, outline } from "../syntax/outline";
import type { SchemaGuesser } from "./guess-schema";
import { isFederated, isInTests } from "./schema-files";
import type { Outline } from "./schema-outline";
import type { Search } from "./search";
import type { ProjectConfig } from "./types";

const CLIENT_DIRECTIVE = /\bdirective\s*@[^{]*?\bon\b[\s|A-Z_]*\b(?:QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_\w+)\b/;

/** `all` are the projects whose schema files are no one's additions. */
export function withLocalSchema(
  search: Search,
  guesser: SchemaGuesser,
  config: ProjectConfig,
  all: readonly ProjectConfig[],
): ProjectConfig {
  // Relay takes extensions from `schemaExtensions` alone, and its `src` often holds the server too.
  if (!config.hasExplicitDocuments || config.schema.length === 0 || config.clientExtensions) return config;
  const isFree = (path: string): boolean => !all.some(({ schema }) => includesFile(schema, path));
  const read = (path: string): string => search.disk.readText(path, LIMITS.schemaBytes) ?? "";
  const candidates = guesser
    .outlinesOf((path) => !path.endsWith(".json") && config.documents.has(path) && isFree(path))
    .filter(({ path, root }) => {
      // An edit may make it an addition, or end its being one.
      search.inputs.add(path);
      if (root === "defines" || isInTests(config.root, path)) return false;
      const text = read(path);
      return !isFederated(text) && !outline(text).headings.some(isExecutable);
    });
  if (candidates.length === 0) return config;
  const own = guesser.outlinesOf((path) => includesFile(config.schema, path));
  const others = guesser
    .outlinesOf((path) => !includesFile(config.schema, path))
    .filter(({ root }) => root === "defines");
  const isLocal = (part: Outline): boolean => {
    if (own.some((file) => overlaps(file.fields, part.fields))) return false;
    const undefinedIn = ({ references, types }: Outline): string[] =>
      [...references].filter((name) => !types.has(name));
    if (others.some((other) => undefinedIn(other).some((name) => part.types.has(name)))) return false;
    const nearness = (folder: string): number => sharedDepth(folder, part.path);
    const home = Math.max(nearness(config.root), ...own.map(({ path }) => nearness(parentPath(path))));
    const nearer = others.filter(({ path }) => nearness(parentPath(path)) > home);
    const owners = [...part.fields].map((field) => field.replace(/\..*/, "")).filter((name) => !part.types.has(name));
    const isOnlyOurs = (name: string): boolean =>
      own.some(({ types }) => types.has(name)) && !nearer.some(({ types }) => types.has(name));
    return nearer.length === 0 || owners.some(isOnlyOurs) || CLIENT_DIRECTIVE.test(read(part.path));
  };
  const localSchema = candidates.filter(isLocal).map(({ path }) => path);
  const added = localSchema.map((path): SchemaSource => ({ kind: "file", path, isAddition: true }));
  return added.length > 0 ? { ...config, localSchema, schema: [...config.schema, ...added] } : config;
}

function overlaps(one: ReadonlySet<string>, other: ReadonlySet<string>): boolean {
  return [...other].some((item) => one.has(item));
}
