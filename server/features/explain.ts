import { offeredEndpoints } from "../analysis/offered-endpoints";
import { relativePath } from "../base/paths";
import type { SchemaStatus } from "../schema/store";
import { isExecutable } from "../syntax/outline";
import type { GqlDocument, Project, SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { whyUnowned } from "./diagnostics/set-up";

/** In plain text: a file's project, schema and documents, or why it is not checked. */
export function explainFile(workspace: Workspace, path: string, now: number): string {
  const file = workspace.file(path);
  const project = workspace.nearestProject(path);
  const lines = [`File: ${project ? relativePath(project.config.root, path) : path}`, verdict(workspace, path, file)];
  if (project) lines.push("", ...describeProject(project, now));
  if (!workspace.trusted)
    lines.push("Restricted Mode: no configuration is run, no variable is expanded and no endpoint is contacted.");
  if (file?.calls.length) lines.push("", `${file.language.calls?.title}:`, ...file.calls.map(describeCall));
  if (!file || file.documents.length === 0) return `${lines.join("\n")}\n`;
  const clients = file.clientSchema.dialects.slice(1).map((dialect) => dialect.name);
  lines.push(
    `Client libraries: ${clients.join(", ") || "none detected"}`,
    "",
    "Documents:",
    ...file.documents.map(describeDocument),
  );
  return `${lines.join("\n")}\n`;
}

/** A project's schema status, with a remedy where there is no schema. */
export function schemaStatus(project: Project): SchemaStatus {
  const { store, config } = project;
  const { status } = store;
  if (status.state !== "none") return status;
  const candidates = config.schemaCandidates.map((path) => relativePath(config.root, path));
  const detail =
    candidates.length > 0 ? `Several files could be the schema: ${candidates.join(", ")}.` : "No schema was found.";
  const offered = offeredEndpoints(project);
  const offer =
    offered.length > 0
      ? ` The ${project.filesWithAddresses[0]?.language.name} code connects to ${offered.join(" and ")}, which can serve as one.`
      : "";
  return {
    ...status,
    detail: `${detail} Name one in .graphqlrc.yml, in the gqlens.schema setting or with --schema.${offer}`,
  };
}

export function age(then: number, now: number): string {
  const units = Object.entries({ day: 86_400_000, hour: 3_600_000, minute: 60_000 });
  const [unit, size] = units.find(([, length]) => now - then >= length) ?? [];
  if (!size) return "less than a minute ago";
  const count = Math.floor((now - then) / size);
  return `${count} ${unit}${count === 1 ? "" : "s"} ago`;
}

function verdict(workspace: Workspace, path: string, file: SourceFile | undefined): string {
  const refusal = workspace.refused.get(path);
  if (refusal) return `Not checked. ${refusal}`;
  if (workspace.schemaStores.some((store) => store.files.has(path))) return "Read as a schema.";
  if (!file) return "Not checked: gqlens does not look for GraphQL in this kind of file.";
  if (file.isGenerated) return "Not checked: its name or its header says that it is generated.";
  if (file.scan.templates.length === 0 && file.calls.length === 0) {
    return (
      file.language.nothingFound ??
      'No GraphQL found. To use a tag other than gql or graphql, list it in "extensions.gqlens.tags".'
    );
  }
  if (!file.project) return `Not checked: ${whyUnowned(workspace, path)}`;
  const depth = file.project.store.schema
    ? "Checked against the schema."
    : "Checked for syntax and structure only, as there is no schema.";
  return workspace.layout.covers(path)
    ? depth
    : `${depth} It is ignored or outside the workspace, so other files do not see its fragments.`;
}

function describeProject(project: Project, now: number): string[] {
  const { state, detail, loadedAt } = schemaStatus(project);
  const { name, origin, root } = project.config;
  const loaded = loadedAt === undefined ? "" : `, loaded ${age(loadedAt, now)}`;
  return [`Project: ${name} (from ${origin})`, `Root: ${root}`, `Schema (${state}${loaded}): ${detail}`];
}

function describeCall({ file, template, subject }: GqlDocument): string {
  const line = file.text.slice(0, template.start).split("\n").length;
  return `  line ${line}: ${template.name} ${JSON.stringify(subject?.value)}`;
}

function describeDocument({ file, template, parsed, holes }: GqlDocument): string {
  const line = file.text.slice(0, template.start).split("\n").length;
  const { headings } = parsed.outline;
  const names = headings.filter(isExecutable).map(({ keyword, name }) => `${keyword} ${name || "(anonymous)"}`);
  const unresolved = holes.length > 0 ? `; interpolations that cannot be resolved: ${holes.length}` : "";
  return `  line ${line}: ${names.join(", ") || (headings.length > 0 ? "no operation or fragment" : "empty")}${unresolved}`;
}
