/** Writes projects as YAML. Whatever may be a credential becomes a reference to a variable. */
import { type Endpoint, isCredentialName } from "../../base/endpoint";
import { relativePath, resolvePath } from "../../base/paths";
import { withoutCredentials } from "../../config/endpoint";
import type { FileSet, SchemaSource } from "../../schema/source";

export interface ProjectText {
  name: string;
  /** A string is a pattern, relative to the folder. */
  schema: (SchemaSource | string)[];
  documents: string[];
  endpoints: Record<string, Endpoint>;
  tags: string[];
  clients: string[];
}

/** Any other header may be a credential, whatever its name. */
const HARMLESS_HEADER = /^(?:accept(?:-.*)?|content-type|user-agent|origin|.*-(?:version|client-name|role))$/i;

export function configText(projects: ProjectText[], folder: string): string {
  const lines =
    projects.length === 1
      ? projects.flatMap((project) => projectLines(project, folder))
      : block(
          "projects",
          projects.flatMap((project) => block(project.name, projectLines(project, folder))),
        );
  return `${lines.join("\n")}\n`;
}

function projectLines({ schema, documents, endpoints, tags, clients }: ProjectText, folder: string): string[] {
  const named = Object.entries(endpoints).flatMap(([name, endpoint]) =>
    block(name, [`url: ${quote(addressOf(endpoint))}`, ...headerLines(endpoint)]),
  );
  const options = [...block("tags", tags.map(item)), ...block("clients", clients.map(item))];
  return [
    ...block(
      "schema",
      schema.flatMap((source) => (typeof source === "string" ? item(source) : sourceLines(source, folder))),
    ),
    ...block("documents", documents.map(item)),
    ...block("extensions", [...block("endpoints", named), ...block("gqlens", options)]),
  ];
}

function sourceLines(source: SchemaSource, folder: string): string[] {
  if (source.kind === "file") return [item(relativePath(folder, source.path))];
  if (source.kind === "text") return [item(source.sdl)];
  if (source.kind === "glob") return patternsOf(source.files, folder).map(item);
  const headers = headerLines(source.endpoint).map((line) => `    ${line}`);
  return [item(addressOf(source.endpoint)) + (headers.length > 0 ? ":" : ""), ...headers];
}

function patternsOf({ written, shown }: FileSet, folder: string): string[] {
  return (shown ?? written?.patterns ?? []).map((pattern) => {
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
