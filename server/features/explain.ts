import { coverageOf, notCheckedNotice, schemaName, schemaOrigin, whyUnowned } from "../analysis/coverage";
import { age, schemaStatus } from "../analysis/schema-status";
import type { Template } from "../hosts/types";
import { isExecutable } from "../syntax/outline";
import type { GqlDocument, Project, SourceFile } from "../workspace/model";
import type { Owned } from "../workspace/ownership/verdict";
import type { Workspace } from "../workspace/workspace";
import { openChoices, UNDECIDED } from "./scratch";

const BASES: Record<Owned["basis"], string> = {
  claimed: "its configuration takes this file",
  fits: "it has the nearest schema that this file fits",
  neighbours: "the files around this one use it",
  nearest: "it is the nearest",
  borrowed: "this scratch file was built from it, was given it, or can mean no other",
};

/** Why a file is not checked at all, in a sentence with the remedy. Undefined where it is, or would be. */
export function whyNotChecked(workspace: Workspace, path: string): string | undefined {
  const refusal = workspace.refused.get(path);
  if (refusal) return `Not checked. ${refusal}`;
  const file = workspace.file(path);
  if (!file || (isSchemaFile(workspace, path) && !file.summary.hasExecutable)) return undefined;
  if (file.isGenerated) return "Not checked: its name or its header says that it is generated.";
  if (openChoices(workspace, path).size > 0) return `Not checked: ${UNDECIDED}`;
  if (!file.project) return `Not checked: ${whyUnowned(workspace, path)}`;
  const coverage = coverageOf(workspace, path);
  const [gap] = coverage;
  if (!gap || coverage.some(({ project }) => project)) return undefined;
  return `Not checked: ${notCheckedNotice(workspace, file)?.reason ?? gap.reason}`;
}

/** In plain text: a file's project, schema and documents, or why it is not checked. */
export function explainFile(workspace: Workspace, path: string, now: number): string {
  const file = workspace.file(path);
  const project = workspace.nearestProject(path);
  const lines = [`File: ${project ? workspace.layout.show(path) : path}`, verdict(workspace, path, file)];
  if (project) lines.push("", ...describeProject(workspace, project, now));
  const ownership = workspace.verdictOf(path);
  if (ownership.owner?.schema.length && file?.summary.hasExecutable)
    lines.push(`Chosen because ${BASES[ownership.basis]}.`);
  if (!workspace.trusted)
    lines.push("Restricted Mode: no configuration is run, no variable is expanded and no endpoint is contacted.");
  if (file?.calls.length) lines.push("", `${file.language.calls?.title}:`, ...file.calls.map(describeCall));
  if (file?.passedOver.length)
    lines.push("", "Not checked:", ...file.passedOver.map((each) => describePassedOver(file, each)));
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

function verdict(workspace: Workspace, path: string, file: SourceFile | undefined): string {
  const gap = whyNotChecked(workspace, path);
  if (gap && (!file || file.isGenerated || coverageOf(workspace, path).length > 0)) return gap;
  if (isSchemaFile(workspace, path) && !file?.summary.hasExecutable) return "Read as a schema.";
  if (!file) return "Not checked: gqlens does not look for GraphQL in this kind of file.";
  if (file.scan.templates.length === 0 && file.calls.length === 0) {
    return (
      file.language.nothingFound ??
      'No GraphQL found. To use a tag other than gql or graphql, list it in "extensions.gqlens.tags".'
    );
  }
  if (gap) return gap;
  const depth = file.project?.store.schema
    ? "Checked against the schema."
    : "Checked for syntax and structure only, as there is no schema.";
  if (workspace.isScratch(path)) return `${depth} It is a scratch file, so other files do not see its fragments.`;
  return workspace.layout.covers(path)
    ? depth
    : `${depth} It is ignored or outside the workspace, so other files do not see its fragments.`;
}

function isSchemaFile(workspace: Workspace, path: string): boolean {
  return workspace.schemaStores.some((store) => store.files.has(path));
}

export function describeProject(workspace: Workspace, project: Project, now: number): string[] {
  const { state, detail, loadedAt } = schemaStatus(project);
  const { config } = project;
  const loaded = loadedAt === undefined ? "" : `, loaded ${age(loadedAt, now)}`;
  const schema = state === "ready" ? schemaName(workspace, config) : detail;
  return [
    `Project: ${config.name} (${schemaOrigin(workspace, config)})`,
    `Root: ${config.root}`,
    `Schema (${state}${loaded}): ${schema}`,
  ];
}

function describePassedOver(file: SourceFile, template: Template): string {
  const what = template.sender
    ? `sent to ${template.sender.name}`
    : `an unmarked string ${template.isInTest ? "in a test" : "that does not fit the schema"}`;
  return `  line ${lineOf(file, template)}: ${what}`;
}

function lineOf({ text }: SourceFile, { start }: Template): number {
  return text.slice(0, start).split("\n").length;
}

function describeCall({ file, template, subject }: GqlDocument): string {
  const line = lineOf(file, template);
  return `  line ${line}: ${template.name} ${JSON.stringify(subject?.value)}`;
}

function describeDocument({ file, template, parsed, holes }: GqlDocument): string {
  const line = lineOf(file, template);
  const { headings } = parsed.outline;
  const names = headings.filter(isExecutable).map(({ keyword, name }) => `${keyword} ${name || "(anonymous)"}`);
  const unresolved = holes.length > 0 ? `; interpolations that cannot be resolved: ${holes.length}` : "";
  return `  line ${line}: ${names.join(", ") || (headings.length > 0 ? "no operation or fragment" : "empty")}${unresolved}`;
}
