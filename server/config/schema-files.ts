/** Tells which files that no configuration names make up a schema, and which of them belong together. */
import { areDistinct } from "../base/distinct";
import { parentPath, relativePath, sharedDepth } from "../base/paths";
import { isLikelySchemaJson } from "./names";
import { type Outline, outlineIntrospection, outlineSdl } from "./schema-outline";

const TEST_PATH = /(?:^|\/)_*(?:fixtures?|mocks?|tests?|testdata|snapshots)_*\/|\.(?:test|spec)\.\w+$/;
const CLIENT_OUTPUT = /\/[$.]houdini\//;
/** Hasura adds its actions to a schema that it builds from the database. */
const HASURA_ACTIONS = /\/metadata\/actions\.graphql$/;
/** From types with these directives, Amplify and Neo4j generate most of the root fields. */
const MODEL_DIRECTIVE = /^type \w+[^{"]*@(?:model|node)\b|^[ \t]+\w+: [^"#\n]*@relationship\(/m;
/** A federated service only extends the query root, and is whole all the same. */
const FEDERATION_DIRECTIVE = /@(?:key|link|external)\b/;

export function mayBeSchemaFile(path: string): boolean {
  return (/\.(?:graphqls?|gql)$/.test(path) || isLikelySchemaJson(path)) && !CLIENT_OUTPUT.test(path);
}

/** Undefined for what is no schema, or only the input from which a server makes one. Throws where JSON is invalid. */
export function outlineSchemaFile(path: string, text: string): Outline | undefined {
  if (path.endsWith(".json")) return outlineIntrospection(path, text);
  const isInput =
    HASURA_ACTIONS.test(path) || (/@(?:model|node|relationship)\b/.test(text) && MODEL_DIRECTIVE.test(text));
  return isInput ? undefined : outlineSdl(path, text);
}

export function isInTests(folder: string, path: string): boolean {
  return TEST_PATH.test(relativePath(folder, path));
}

/** Whether the files add to a query root that is defined somewhere else. */
export function onlyExtends(schema: Outline[], read: (path: string) => string): boolean {
  return schema.every(({ path, root }) => root !== "defines" && !isFederated(read(path)));
}

export function isFederated(sdl: string): boolean {
  return FEDERATION_DIRECTIVE.test(sdl);
}

/** Each schema is a file with a query root, followed by the files that add to it. */
export function distinctSchemas(outlines: Outline[], read: (path: string) => string): Outline[][] {
  const defining = outlines.filter(({ root }) => root === "defines");
  const extending = outlines.filter(({ root }) => root === "extends");
  const roots = defining.length > 0 ? defining : extending;
  const parts = outlines.filter((outline) => !roots.includes(outline));
  const modules = roots.filter(({ path }) => !path.endsWith(".json"));
  const isModular = areModules(modules, parts) || (defining.length === 0 && areDisjoint(modules));
  const groups = isModular && modules.length > 0 ? [modules, ...singles(roots, modules)] : singles(roots, []);
  const nearness = (group: Outline[], part: Outline): number =>
    Math.max(...group.map(({ path }) => sharedDepth(parentPath(path), part.path)));
  const isNearest = (group: Outline[], part: Outline): boolean =>
    groups.every((other) => other === group || nearness(other, part) <= nearness(group, part));
  const schemas = groups
    .map((group) => [
      ...group,
      ...parts.filter((part) => isNearest(group, part) && group.every((root) => addsTo(root, part))),
    ])
    .sort((a, b) => Number(isJson(a)) - Number(isJson(b)) || a.length - b.length);
  const fingerprints = schemas.length > 1 ? schemas.map(fingerprint) : [];
  const content = (schema: Outline[] = []): string => schema.map(({ path }) => read(path).replace(/\s+/g, "")).join();
  // Two SDL files with the same fields may still differ in types or arguments.
  const isCopy = (schema: Outline[], index: number): boolean =>
    schemas
      .slice(0, index)
      .some(
        (earlier, at) =>
          fingerprints[at] === fingerprints[index] &&
          (isJson(schema) || schema.length > earlier.length || content(earlier) === content(schema)),
      );
  const stems = schemas.map(([first]) => first?.path.replace(/(?:\.(?:graphqls?|gql|json))+$/, "") ?? "");
  // JSON beside SDL of the same name is a copy, even if one is behind.
  return schemas.filter(
    (schema, index) => !isCopy(schema, index) && !(isJson(schema) && stems.indexOf(stems[index] ?? "") < index),
  );
}

function singles(roots: Outline[], taken: Outline[]): Outline[][] {
  return roots.filter((root) => !taken.includes(root)).map((root) => [root]);
}

/** Several files may each declare `type Query`, to be merged. They show it by leaning on one another's types. */
function areModules(roots: Outline[], parts: Outline[]): boolean {
  const leansOn = (file: Outline, other: Outline): boolean =>
    [...other.types].some((type) => file.references.has(type) && !file.types.has(type));
  if (roots.length < 2 || !areDisjoint(roots)) return false;
  return (
    roots.some((file) => roots.some((other) => leansOn(file, other))) ||
    parts.some((part) => roots.every((file) => leansOn(file, part)))
  );
}

export function areDisjoint(outlines: Outline[]): boolean {
  return areDistinct(outlines.flatMap((outline) => [...outline.fields]));
}

function addsTo(root: Outline, part: Outline): boolean {
  if (part.fields.size > 0) return ![...part.fields].some((field) => root.fields.has(field));
  return part.types.size === 0 || [...part.types].some((type) => !root.types.has(type));
}

function isJson([first]: Outline[]): boolean {
  return first?.path.endsWith(".json") ?? false;
}

function fingerprint(schema: Outline[]): string {
  return [...new Set(schema.flatMap(({ fields }) => [...fields]))].sort().join();
}
