/** How much of a file's GraphQL is checked, and why not more. `check`, Explain and the status bar all say it in these words. */
import { baseName, relativePath, resolvePath } from "../base/paths";
import type { Span } from "../base/span";
import type { ProjectConfig } from "../config/types";
import { languageOf } from "../hosts";
import type { Template } from "../hosts/types";
import { isTooDeep } from "../syntax/outline";
import type { Project, SourceFile } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";
import { schemaStatus } from "./schema-status";

/** Some of one file's documents, which are all treated alike. */
export type Coverage = { path: string; documents: number } & (
  | { level: "full"; project: Project; reason?: undefined }
  /** `reason` has the remedy, and is the same for all files in the same case. */
  | { level: "syntax"; project: Project; reason: string }
  /** "skipped" is what nobody would expect to be checked: copies in generated files, and strings that may be no GraphQL. */
  | { level: "none" | "skipped"; project?: undefined; reason: string }
);

const GENERATED = "they are in generated files, and so are copies.";
const UNMARKED =
  "they are unmarked strings that look like operations, but fit no schema or stand in a test. To check one, put /* GraphQL */ before it.";
const TOO_DEEP = "they are nested too deeply. Split them up.";
const TURNED_OFF = "their author has turned validation off.";

/** Empty for a file without operations or fragments. */
export function coverageOf(workspace: Workspace, path: string): Coverage[] {
  const denial = workspace.layout.listed.unreadable.get(path);
  if (denial) return [{ path, documents: 0, level: "none", reason: `a folder cannot be read: ${denial}` }];
  const counted = languageOf(path)?.countLookalikes && workspace.generated.get(path);
  if (counted) return [{ path, documents: counted, level: "skipped", reason: GENERATED }];
  const file = workspace.file(path);
  const refusal = workspace.refused.get(path);
  if (refusal) return [{ path, documents: 0, level: "none", reason: refusal }];
  if (!file) return [];
  const documents = (file.summary.hasExecutable ? file.scan.templates.length : 0) + file.calls.length;
  const copies = documents + file.passedOver.length;
  if (file.isGenerated) return copies > 0 ? [{ path, documents: copies, level: "skipped", reason: GENERATED }] : [];
  const found: Coverage[] = file.passedOver.map(({ sender }) => ({
    path,
    documents: 1,
    ...(sender ? { level: "none", reason: sentElsewhere("they are", sender) } : { level: "skipped", reason: UNMARKED }),
  }));
  const { project } = file;
  if (documents === 0) return found;
  if (!project) return [{ path, documents, level: "none", reason: whyUnowned(workspace, path, "them") }, ...found];
  if (!project.store.schema)
    return [{ path, documents, level: "syntax", project, reason: schemaStatus(project).detail }, ...found];
  const tooDeep = file.documents.filter(({ outline }) => isTooDeep(outline)).length;
  const turnedOff = file.scan.templates.filter(({ isSyntaxOnly }) => isSyntaxOnly).length;
  const own: Coverage[] = [
    { path, documents: documents - tooDeep - turnedOff, level: "full", project },
    { path, documents: turnedOff, level: "syntax", project, reason: TURNED_OFF },
    { path, documents: tooDeep, level: "none", reason: TOO_DEEP },
  ];
  return [...own.filter((each) => each.documents > 0), ...found];
}

/** Every file or folder that `coverageOf` has something to say of, in order. */
export function coveredPaths({ indexedFiles, calls, generated, refused, layout }: Workspace): string[] {
  const unread = [...refused.keys(), ...layout.listed.unreadable.keys()];
  return [...new Set([...indexedFiles.keys(), ...calls.files.keys(), ...generated.keys(), ...unread])].sort();
}

/** Why a file is in no project, and what to do about it. With "them", the words suit several files. */
export function whyUnowned(workspace: Workspace, path: string, subject?: "them"): string {
  const verdict = workspace.verdictOf(path);
  if (verdict.owner) return "";
  const [it, its] = subject ? ["them", "their"] : ["it", "its"];
  if (verdict.reason === "outside")
    return `${subject ? "they lie" : "it lies"} outside the workspace's folders. Add ${its} folder to the workspace.`;
  const { config } = verdict;
  const source = configName(workspace, config);
  switch (verdict.reason) {
    case "tag":
      return `${source} has several schemas, and ${its} tag does not come from exactly one of them. Import one schema's graphql function.`;
    case "left-out":
      return `the patterns in ${source} leave ${subject ? "them out" : `out ${relativePath(config.root, path)}`}. Add ${it} to "documents" in a project of ${config.kind === "graphql-config" ? "that file" : ".graphqlrc.yml"}.`;
    case "other-api":
      return `${its} root fields and types are not those of ${schemaName(workspace, config)}, so ${subject ? "they seem" : "it seems"} meant for another API. List ${it} in "documents" in .graphqlrc.yml, in a project with the right schema.`;
  }
}

/** What is said on a file whose GraphQL is wholly or partly left unchecked, and where. */
export function notCheckedNotice(workspace: Workspace, file: SourceFile): (Span & { reason: string }) | undefined {
  if (file.isGenerated) return undefined;
  const [first] = file.summary.hasExecutable ? file.scan.templates : [];
  const span = file.project ? undefined : first ? startOf(file, first) : file.calls[0]?.subject;
  if (span) return { start: span.start, end: span.end, reason: whyUnowned(workspace, file.path) };
  const foreign = file.passedOver.find(({ sender }) => sender);
  return foreign?.sender && { ...startOf(file, foreign), reason: sentElsewhere("it is", foreign.sender) };
}

/** The first character of a template that is not blank. */
export function startOf({ text }: SourceFile, template: Template): Span {
  const start = template.start + Math.max(0, text.slice(template.start, template.end).search(/\S/));
  return { start, end: Math.min(start + 1, template.end) };
}

/** A project's schema in a few words: its first source, and how many more there are. */
export function schemaName(workspace: Workspace, { schema }: ProjectConfig): string {
  const names = schema.map((source) => {
    if (source.kind === "endpoint") return source.endpoint.label;
    if (source.kind === "file") return workspace.layout.show(source.path);
    const root = source.kind === "glob" ? source.files.written?.root : undefined;
    return root ? workspace.layout.show(resolvePath(root, source.label)) : source.label;
  });
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(" and ");
}

/** Where a project's schema is named, or that it was guessed. */
export function schemaOrigin(workspace: Workspace, config: ProjectConfig): string {
  if (config.guess) return `guessed: ${config.origin}`;
  return `from ${config.origin === baseName(config.configFile ?? "") ? configName(workspace, config) : config.origin}`;
}

function configName(workspace: Workspace, { configFile, origin }: ProjectConfig): string {
  return configFile ? workspace.layout.show(configFile) : origin;
}

function sentElsewhere(subject: string, { name }: NonNullable<Template["sender"]>): string {
  return `${subject} sent to ${name}. To check that too, add a project with ${name}'s schema to .graphqlrc.yml.`;
}
