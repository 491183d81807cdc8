import type { Endpoint } from "../base/endpoint";
import { isCredentialName } from "../base/endpoint";
import { UserError } from "../base/errors";
import { childPath, isInside, relativePath, resolvePath } from "../base/paths";
import type { Disk } from "../base/platform";
import { withoutCredentials } from "../config/endpoint";
import { CONFIG_NAMES } from "../config/names";
import type { Discovery, ProjectConfig } from "../config/types";
import type { FileSet, SchemaSource } from "../schema/source";

export interface InitPlan {
  path: string;
  text: string;
  /** The variables that the file refers to, which the user must set. */
  variables: string[];
}

/** Any other header may be a credential, whatever its name. */
const HARMLESS_HEADER = /^(?:accept(?:-.*)?|content-type|user-agent|origin|.*-(?:version|client-name|role))$/i;

/** A .graphqlrc.yml that states what was detected or overridden. Writes nothing. */
export function planInit(discovery: Discovery, folder: string, disk: Disk): InitPlan {
  refuseExisting(discovery, folder, disk);
  const projects = chooseProjects(discovery, folder);
  const names = uniqueNames(projects, folder);
  const lines =
    projects.length === 1
      ? projects.flatMap((project) => projectLines(project, folder))
      : block(
          "projects",
          projects.flatMap((project, index) => block(names[index] ?? "", projectLines(project, folder))),
        );
  const text = `${lines.join("\n")}\n`;
  const variables = [...new Set([...text.matchAll(/\$\{(\w+)\}/g)].map(([, name = ""]) => name))];
  return { path: childPath(folder, ".graphqlrc.yml"), text, variables };
}

function refuseExisting({ projects }: Discovery, folder: string, disk: Disk): void {
  const manifest = childPath(folder, "package.json");
  const existing = [
    ...CONFIG_NAMES.graphql.map((name) => childPath(folder, name)).filter((path) => disk.kindOf(path)),
    ...(/"graphql"\s*:\s*\{/.test(disk.readText(manifest) ?? "") ? [manifest] : []),
    ...projects.flatMap((project) => (isInside(project.root, folder) && graphqlConfigOf(project)) || []),
  ];
  if (existing[0])
    throw new UserError(`${relativePath(folder, existing[0])} already configures this folder. Edit it instead.`);
}

function graphqlConfigOf({ configFile }: ProjectConfig): string | undefined {
  return CONFIG_NAMES.graphql.some((name) => configFile?.endsWith(`/${name}`)) ? configFile : undefined;
}

function chooseProjects(discovery: Discovery, folder: string): ProjectConfig[] {
  const open = discovery.projects.filter((project) => !graphqlConfigOf(project));
  const projects = open.filter(({ schema }) => schema.length > 0);
  const used = projects.flatMap(({ schema }) =>
    schema.flatMap((source) => (source.kind === "file" ? source.path : [])),
  );
  const candidates = [...new Set(open.flatMap(({ schemaCandidates }) => schemaCandidates))];
  if (candidates.some((path) => !used.includes(path))) {
    const list = candidates.map((path) => relativePath(folder, path)).join(", ");
    throw new UserError(`Several files could be the schema: ${list}. Choose one with --schema FILE.`);
  }
  const nested = discovery.projects.map(graphqlConfigOf).find(Boolean);
  if (projects.length === 0 && nested) {
    throw new UserError(`The projects here are configured already, as in ${relativePath(folder, nested)}.`);
  }
  if (projects.length === 0) throw new UserError("No schema was found. Name one with --schema FILE_OR_URL.");
  return projects;
}

function uniqueNames(projects: ProjectConfig[], folder: string): string[] {
  return projects.map(({ name, root }) => {
    const isShared = projects.filter((other) => other.name === name).length > 1;
    const place = relativePath(folder, root);
    return isShared && place ? (name === "default" ? place : `${place}/${name}`) : name;
  });
}

function projectLines(project: ProjectConfig, folder: string): string[] {
  const { schema, documents, endpoints, options, root } = project;
  const patterns = patternsOf(documents, folder);
  if (!project.hasExplicitDocuments && root !== folder) patterns.unshift(`${relativePath(folder, root)}/**`);
  const named = Object.entries(endpoints).flatMap(([name, endpoint]) =>
    block(name, [`url: ${quote(addressOf(endpoint))}`, ...headerLines(endpoint)]),
  );
  return [
    ...block(
      "schema",
      schema.flatMap((source) => sourceLines(source, folder)),
    ),
    ...block("documents", patterns.map(item)),
    ...block("extensions", [...block("endpoints", named), ...block("gqlens", block("tags", options.tags.map(item)))]),
  ];
}

function sourceLines(source: SchemaSource, folder: string): string[] {
  if (source.kind === "file") return [item(relativePath(folder, source.path))];
  if (source.kind === "text") return [item(source.sdl)];
  if (source.kind === "glob") return patternsOf(source.files, folder).map(item);
  const headers = headerLines(source.endpoint).map((line) => `    ${line}`);
  return [item(addressOf(source.endpoint)) + (headers.length > 0 ? ":" : ""), ...headers];
}

function patternsOf({ written }: FileSet, folder: string): string[] {
  return (written?.patterns ?? []).map((pattern) => {
    const [, negation = "", rest = ""] = /^(!(?!\())?(.*)$/s.exec(pattern) ?? [];
    const isPlain = written?.root === folder && !rest.startsWith(folder);
    return isPlain ? pattern : negation + (relativePath(folder, resolvePath(written?.root ?? folder, rest)) || ".");
  });
}

function addressOf({ written, label }: Endpoint): string {
  const address = withoutDefaults(written?.url ?? label, (fallback) => withoutCredentials(fallback) === fallback);
  const query = /\?[^#]*/.exec(address)?.[0] ?? "";
  const userinfo = /^[^/]*\/\/([^/]*)@/.exec(address)?.[1];
  const safeUserinfo = userinfo && (/^(?:[^:]*:)?\$\{\w+\}$/.test(userinfo) ? userinfo : "${GRAPHQL_CREDENTIALS}");
  const safeQuery = query.replace(/([^?&=]+)=([^&]*)/g, (pair, name: string, value: string) =>
    !/^\$\{\w+\}$/.test(value) && (isCredentialName(name) || value.length >= 12) ? `${name}=${reference(name)}` : pair,
  );
  return withoutCredentials(address).replace("//", () => (safeUserinfo ? `//${safeUserinfo}@` : "//")) + safeQuery;
}

function headerLines({ written, headers }: Endpoint): string[] {
  const lines = Object.entries(written?.headers ?? headers).map(([name, text]) => {
    const value = withoutDefaults(text, () => false);
    const scheme = /^(?:Bearer|Basic|Token) +/i.exec(value)?.[0] ?? "";
    const isSafe = HARMLESS_HEADER.test(name) || /^\$\{\w+\}$/.test(value.slice(scheme.length));
    const variable = name.toLowerCase() === "authorization" ? "token" : name.replace(/^x-/i, "");
    return `${quote(name)}: ${quote(isSafe ? value : scheme + reference(variable))}`;
  });
  return block("headers", lines);
}

/** A default is a literal too, and may be a credential. */
function withoutDefaults(text: string, isSafe: (fallback: string) => boolean): string {
  return text.replace(/\$\{(\w+):([^{}]*)\}/g, (whole, name: string, fallback: string) =>
    /^(?:https?:|\d+$)/.test(fallback) && isSafe(fallback) ? whole : `\${${name}}`,
  );
}

function reference(name: string): string {
  return `\${GRAPHQL_${name.toUpperCase().replace(/\W+/g, "_")}}`;
}

function block(key: string, lines: string[]): string[] {
  return lines.length > 0 ? [`${quote(key)}:`, ...lines.map((line) => `  ${line}`)] : [];
}

function item(text: string): string {
  return `- ${quote(text)}`;
}

function quote(text: string): string {
  return /^[a-z][\w./-]*$/i.test(text) && !/^(?:true|false|null)$/i.test(text) ? text : JSON.stringify(text);
}
