import type { Endpoint } from "../base/endpoint";
import { baseName, resolvePath } from "../base/paths";
import { describeUnset, type Env, expand } from "../base/variables";
import type { SchemaSource } from "../schema/source";
import { type Draft, type Pointer, pointerTo } from "./draft";
import { isUrl, makeEndpoint, mergeHeaders, type WrittenEndpoint } from "./endpoint";
import { fileSet, isNegated, splitPattern } from "./file-set";
import { connectionFrom, inherit, optionsFrom } from "./options";
import { schemaAdvice } from "./schema-advice";
import { outlineSdl } from "./schema-outline";
import type { Search } from "./search";
import { withSubscription } from "./subscription";
import type { ProjectConfig } from "./types";
import { isTable, type Table, tableOf } from "./values";

/** Comments, then a description or the start of a definition. */
const SDL_START =
  /^\s*(?:#.*\n\s*)*(?:"|(?:extend\s+)?(?:schema\s*[{@]|directive\s*@|(?:type|interface|input|enum|union|scalar)\s+\w+(?:[\s{@=]|$)))/;
const SDL_ADDRESS = /^[^/]*\/\/[^?#]*\/[^?#]*\.(?:graphqls?|gql|sdl)(?:[?#]|$)/i;

/** Applies variables and overrides to a draft, and resolves its paths. */
export function buildProject(search: Search, draft: Draft): ProjectConfig {
  const { overrides } = search.input;
  const replaced = overrides?.schema?.length ? overrides : undefined;
  const patterns = documentPatterns(search, draft);
  const options = optionsFrom(draft.settings, draft.root);
  const endpoints = Object.entries(draft.endpoints).map(([name, pointer]) => [
    name,
    endpointOf(search, draft, pointer),
  ]);
  return {
    kind: draft.kind,
    ...(draft.guess &&
      !replaced && {
        guess: { ...draft.guess, named: writtenSources(search, { ...draft, schema: draft.guess.named }) },
      }),
    name: draft.name,
    root: draft.root,
    origin: replaced?.origin ?? draft.origin,
    ...(draft.configFile && { configFile: draft.configFile }),
    schema: replaced
      ? sourcesOf(
          search,
          draft,
          (replaced.schema ?? []).map((text) => overriding(draft, text)),
          replaced.base,
        )
      : ownSchema(search, draft),
    schemaCandidates: replaced ? [] : draft.candidates,
    advice: schemaAdvice(search, draft),
    documents: { ...fileSet(draft.root, patterns, search.disk), shown: draft.documents },
    hasExplicitDocuments: patterns.some((pattern) => !isNegated(pattern)),
    endpoints: Object.fromEntries(endpoints),
    endpointAt: endpointMaker(draft, overrides?.headers ?? {}, search.envIn(draft.root)),
    isSchemaOverridden: replaced !== undefined,
    impliedClients: draft.clients,
    options: { ...options, tags: [...new Set([...options.tags, ...draft.tags])] },
    ...draft.detected,
    // With one schema for all, there is nothing to choose between.
    ...(replaced && draft.detected?.typesFile && { typesFile: undefined }),
  };
}

/** Whether the source is there to be loaded, as far as can be told without loading it. */
export function isAvailable(search: Search, source: SchemaSource): boolean {
  if (source.kind === "text") return true;
  if (source.kind === "endpoint") return !source.endpoint.blocked;
  if (source.kind === "glob") return source.files.bases.some((base) => search.disk.kindOf(base) === "folder");
  if (search.disk.kindOf(source.path)) return true;
  // Its creation changes what is chosen.
  search.inputs.add(source.path);
  return false;
}

/** Whether the source is there, and more than an addition to one that may not be. */
export function givesSchema(search: Search, source: SchemaSource): boolean {
  return isAvailable(search, source) && !source.isAddition;
}

/** What the draft's own `schema` stands for. Faults are left for `buildProject` to report. */
export function writtenSources(search: Search, draft: Draft): SchemaSource[] {
  return sourcesOf(search, { ...draft, report: () => undefined }, draft.schema, draft.root);
}

function ownSchema(search: Search, draft: Draft): SchemaSource[] {
  const sources = sourcesOf(search, draft, draft.schema, draft.root);
  const fallback = draft.endpoints.default ?? Object.values(draft.endpoints)[0];
  if (!fallback || sources.some((source) => source.kind === "endpoint" || givesSchema(search, source))) return sources;
  return [...sources, { kind: "endpoint", endpoint: endpointOf(search, draft, fallback) }];
}

/** An address that the configuration also names keeps its headers. */
function overriding(draft: Draft, text: string): Pointer {
  return [...draft.schema, ...Object.values(draft.endpoints)].find(({ url }) => url === text) ?? pointerTo(text);
}

function sourcesOf(search: Search, draft: Draft, pointers: Pointer[], base: string): SchemaSource[] {
  const { disk } = search;
  const env = search.envIn(draft.root);
  const unexpandedNegations = pointers.map(({ url }) => url).filter((url) => isNegated(expand(url, env).text));
  const negations = unexpandedNegations.map((url) => expand(url, env).text);
  const read = (pointer: Pointer): SchemaSource[] => {
    const { configFile } = draft;
    if (configFile && SDL_START.test(pointer.url) && !isOnDisk(search, base, pointer.url)) {
      const isAddition = outlineSdl(configFile, pointer.url)?.root !== "defines";
      return [
        { kind: "text", sdl: pointer.url, path: configFile, label: `SDL in ${baseName(configFile)}`, isAddition },
      ];
    }
    const { text, masked, values, unset } = expand(pointer.url.trim(), env);
    if (isNegated(text)) return [];
    const mayBeAddress = text.startsWith("${") && !/\.(?:graphqls?|gql|json|[cm]?[jt]sx?|\{.*\})$/.test(text);
    if (isUrl(text) || mayBeAddress) return [{ kind: "endpoint", endpoint: endpointOf(search, draft, pointer) }];
    if (unset.length > 0) {
      draft.report(pointer.keys, describeUnset(unset, env), "warning");
      return [];
    }
    const { path, glob } = splitPattern(base, text, disk);
    if (glob !== undefined || disk.kindOf(path) === "folder") {
      const asGlob = (name: string): string =>
        glob === undefined ? `${name.replace(/[\\/]$/, "")}/**/*.{graphql,graphqls,gql}` : name;
      const shown = [asGlob(pointer.url.trim()), ...unexpandedNegations];
      return [{ kind: "glob", files: { ...fileSet(base, [asGlob(text), ...negations], disk), shown }, label: masked }];
    }
    if (negations.length > 0 && !fileSet(base, [text, ...negations], disk).has(path)) return [];
    const source: SchemaSource = { kind: "file", path };
    if (values.length === 0 || isAvailable(search, source)) return [source];
    // Passed on, the path would show the variable's value in the message about a missing file.
    draft.report(
      pointer.keys,
      `${masked} is neither an existing file nor an http(s) address. Check its value.`,
      "warning",
    );
    return [];
  };
  return pointers.flatMap((pointer) =>
    read(pointer).map((source) => (pointer.isAddition ? { ...source, isAddition: true } : source)),
  );
}

/** A folder may be called "type definitions". */
function isOnDisk({ disk }: Search, base: string, text: string): boolean {
  return /^[\w ./-]{1,200}$/.test(text) && disk.kindOf(resolvePath(base, text)) !== undefined;
}

function endpointOf(search: Search, draft: Draft, pointer: Pointer): Endpoint {
  const named = Object.values(draft.endpoints).find(({ url }) => url === pointer.url);
  const inherited = draft.schema.includes(pointer) ? named : undefined;
  const headers = mergeHeaders(inherited?.headers ?? {}, pointer.headers, search.input.overrides?.headers ?? {});
  const env = search.envIn(draft.root);
  const settings = inherit(inherit(draft.settings, inherited?.connection ?? {}), pointer.connection);
  const endpoint = endpointFrom({ url: pointer.url, headers }, settings, draft.root, env);
  const isFile = pointer.isFile || (!named && SDL_ADDRESS.test(endpoint.url));
  return { ...endpoint, ...(isFile && { isFile }), ...(pointer.usesGet && { usesGet: true }) };
}

function endpointMaker(
  { settings, root }: Draft,
  headers: Record<string, string>,
  env: Env | undefined,
): ProjectConfig["endpointAt"] {
  return (url) => {
    const { protocol, idleTimeout } = tableOf(settings.subscription);
    const subscription = { protocol, idleTimeout, ...(/^ws/i.test(url) && { url }) };
    return endpointFrom({ url: url.replace(/^ws/i, "http"), headers }, { ...settings, subscription }, root, env);
  };
}

function endpointFrom(written: WrittenEndpoint, settings: Table, root: string, env: Env | undefined): Endpoint {
  const caFile = typeof settings.caFile === "string" ? expand(settings.caFile, env) : undefined;
  const connection = connectionFrom({ ...settings, caFile: caFile?.text }, root);
  if (caFile?.values.length) connection.caFileLabel = caFile.masked;
  const endpoint = makeEndpoint(written, connection, env);
  return isTable(settings.subscription) ? withSubscription(endpoint, settings.subscription, env) : endpoint;
}

function documentPatterns(search: Search, draft: Draft): string[] {
  const env = search.envIn(draft.root);
  return draft.documents.map((pattern) => {
    const { text, unset } = expand(pattern, env);
    if (unset.length > 0) draft.report(["documents"], describeUnset(unset, env), "warning");
    return text;
  });
}
