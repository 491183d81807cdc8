/**
 * Everything that is wrong in a file: syntax, validation, fragments and set-up, at the severities that are configured.
 * An error is reported once, in the file where it is written.
 */

import { notCheckedNotice, startOf } from "../../analysis/coverage";
import { schemaStatus } from "../../analysis/schema-status";
import type { Severity } from "../../config/types";
import type { Part } from "../../hosts/types";
import { STAND_IN } from "../../syntax/holes";
import { type Resolution, resolveFragments } from "../../workspace/fragments";
import type { GqlDocument, SourceFile } from "../../workspace/model";
import type { Workspace } from "../../workspace/workspace";
import { checkLibraryUse } from "../calls";
import { isClientOnly } from "./client-only";
import type { Diagnostic, Finding } from "./diagnostic";
import { softenGuess } from "./guesses";
import { checkImports } from "./imports";
import { checkInclusion } from "./inclusion";
import { lint, lintRulesIn } from "./lint";
import { plain, setUpDiagnostics } from "./set-up";
import { isSilenced } from "./silence";
import { checkSpreads } from "./spreads";
import { checkSyntax } from "./syntax";
import { validate } from "./validate";

export type Rules = Readonly<Record<string, Severity | "off">>;

/**
 * All that is wrong in one file, in order. `editorRules` apply where the project's configuration is silent.
 * `aboutOutput` comes from the caller, because generating asks for a file's errors in turn.
 */
export function diagnoseFile(
  workspace: Workspace,
  path: string,
  editorRules: Rules = {},
  aboutOutput: readonly Diagnostic[] = [],
): Diagnostic[] {
  return diagnose(workspace, path, editorRules, aboutOutput, true);
}

/**
 * The diagnostics that may keep a document from being generated or run. Those of the optional rules never do, nor does
 * a macro's refusal, since what gqlens sends does not pass through the macro.
 */
export function diagnoseValidity(workspace: Workspace, path: string): Diagnostic[] {
  return diagnose(workspace, path, {}, [], false).filter(({ code }) => code !== "refused-by-macro");
}

function diagnose(
  workspace: Workspace,
  path: string,
  editorRules: Rules,
  aboutOutput: readonly Diagnostic[],
  lints: boolean,
): Diagnostic[] {
  const file = workspace.generated.has(path) ? undefined : workspace.file(path);
  const found = [...(setUpDiagnostics(workspace).get(path) ?? [])];
  if (file) found.push(...diagnoseSource(workspace, file, lints ? editorRules : undefined));
  found.push(...aboutOutput);
  if (file?.language.calls) found.push(...diagnoseCalls(workspace, file));
  const refusal = workspace.refused.get(path);
  if (refusal && workspace.projectOf(path) && !workspace.reader.unreadable.has(path))
    found.push(plain("limit-exceeded", `This file is not checked. ${refusal}`));
  if (found.length === 0 && !(file?.scan.templates.length || file?.passedOver.length || file?.calls.length))
    return found;

  const rules = { ...editorRules, ...workspace.nearestProject(path)?.config.options.rules };
  if (file) found.push(...diagnoseGaps(workspace, file, rules));
  if (found.length === 0) return found;
  // A macro's refusal of an unused fragment says all that the warning does.
  const refused = new Set(found.flatMap(({ code, start }) => (code === "refused-by-macro" ? start : [])));
  const kept = found.filter(({ code, start }) => code !== "unused-fragment" || !refused.has(start));
  const unique = new Map(kept.map((each) => [`${each.start} ${each.message}`, each]));
  const silencing = file?.text.includes("gqlens-ignore") ? file.text : undefined;
  return [...unique.values()]
    .flatMap((diagnostic): Diagnostic[] => {
      const severity = rules[diagnostic.code] ?? diagnostic.severity;
      return severity === "off" || (silencing && isSilenced(diagnostic, silencing))
        ? []
        : [{ ...diagnostic, severity }];
    })
    .sort((one, other) => one.start - other.start);
}

/** Every file that may have diagnostics without being open, in order. */
export function diagnosablePaths(workspace: Workspace): string[] {
  const calling = [...workspace.calls.files.keys()].filter((path) => hasCalls(workspace, path));
  const { refused, indexedFiles } = workspace;
  return [
    ...new Set([...setUpDiagnostics(workspace).keys(), ...refused.keys(), ...indexedFiles.keys(), ...calling]),
  ].sort();
}

export function isDiagnosable(workspace: Workspace, path: string): boolean {
  return (
    workspace.indexedFiles.has(path) ||
    workspace.refused.has(path) ||
    setUpDiagnostics(workspace).has(path) ||
    hasCalls(workspace, path)
  );
}

/** One document's diagnostics at their default severities, whatever configuration and comments say. */
export function diagnoseDocument(document: GqlDocument, isIndexed = true): Diagnostic[] {
  const { project, clientSchema } = document.file;
  if (isSplicedSelection(document)) return [];
  const resolutions = resolveFragments(document);
  const findings = [...checkSyntax(document), ...validate(document, clientSchema, resolutions)];
  // A large schema is parsed as it is used, so this check may just have found it broken.
  if (clientSchema.base.syntaxError) return diagnoseDocument(document, isIndexed);
  if (project && isIndexed) findings.push(...checkSpreads(document, project, resolutions));
  return findings
    .filter((finding) => !isOnHole(finding, document) && !isClientOnly(finding, document))
    .map((finding) => toHost(finding, document, resolutions));
}

/** Without `editorRules`, no optional rule runs. */
function diagnoseSource(workspace: Workspace, file: SourceFile, editorRules: Rules | undefined): Diagnostic[] {
  if (file.scan.templates.length === 0 || file.isGenerated || !file.project) return [];
  const isSchema = workspace.schemaStores.some((store) => store.files.has(file.path));
  if (isSchema && !file.summary.hasExecutable) return [];
  const { options } = file.project.config;
  const optional = editorRules ? lintRulesIn({ ...editorRules, ...options.rules }, options.lint) : [];
  const inDocuments = file.documents.flatMap((document) => {
    const found = diagnoseDocument(document, workspace.isIndexed);
    if (workspace.isIndexed && !isSplicedSelection(document)) {
      found.push(...checkInclusion(workspace, document));
      if (optional.length > 0) found.push(...lint(workspace, document, optional));
    }
    if (!workspace.isOpen(file.path)) document.parsed.release();
    return softenGuess(workspace, document, found);
  });
  return [...checkImports(workspace, file), ...inDocuments];
}

/** A missing schema is said once for the project. Only where the user has asked for more than a hint is it said on each file. */
function diagnoseGaps(workspace: Workspace, file: SourceFile, rules: Rules): Diagnostic[] {
  // Until every file is read, one that fits no schema may still turn out to have one.
  const isSettled = workspace.isIndexed || workspace.verdictOf(file.path).reason === "left-out";
  const notice = isSettled ? notCheckedNotice(workspace, file) : undefined;
  if (notice) return [plain("not-checked", `GraphQL in this file is not checked: ${notice.reason}`, notice)];
  const { project } = file;
  const isStrict = rules["not-checked"] === "error" || rules["not-checked"] === "warning";
  if (!isSettled || !isStrict || !project || project.store.schema || file.isGenerated) return [];
  const { state, detail } = schemaStatus(project);
  const [first] = file.summary.hasExecutable ? file.scan.templates : [];
  const span = first ? startOf(file, first) : file.calls[0]?.subject;
  return span && state !== "loading"
    ? [plain("not-checked", `Only the syntax of this file is checked. ${detail}`, span)]
    : [];
}

function hasCalls(workspace: Workspace, path: string): boolean {
  const file = workspace.calls.files.get(path);
  return file !== undefined && !file.isGenerated && file.calls.length > 0;
}

function diagnoseCalls(workspace: Workspace, file: SourceFile): Diagnostic[] {
  // A file that is not read yet may define a `query` of its own.
  if (!workspace.isIndexed || file.isGenerated || !file.project) return [];
  return checkLibraryUse(workspace, file);
}

/** A marked string such as "{ id }" that the file puts after a field is no query of its own, and is checked there. */
export function isSplicedSelection({ template, text, file }: GqlDocument): boolean {
  if (!template.isString || !/^(?:\s|#.*\n)*\{/.test(text)) return false;
  const isUse = (part: Part): boolean =>
    part.kind === "interpolation" && part.expression.kind === "name" && part.expression.name === template.name;
  return file.documents.some(
    (other) => other.template.parts.some(isUse) && !other.links.some(({ start }) => start === template.start),
  );
}

/** Whether a finding is about the text that we put in place of an unknown interpolation, which the user never wrote. */
function isOnHole({ code, start, end }: Finding, { holes, text }: GqlDocument): boolean {
  if (code === "syntax" || !holes.some((hole) => hole.role !== "text" && hole.start < end && start < hole.end))
    return false;
  // An object, list or selection set is what it is, whatever is interpolated inside.
  const isBracketed = /[[{]/.test(text.charAt(start)) && !holes.some((hole) => hole.start === start);
  return !isBracketed;
}

function toHost(finding: Finding, document: GqlDocument, resolutions: ReadonlyMap<string, Resolution>): Diagnostic {
  const message = finding.message.replace(new RegExp(`${STAND_IN}\\d+`, "g"), () => "${…}");
  const diagnostic = plain(finding.code, message, document.map.spanToHost(finding));
  const resolution = finding.elsewhere && resolutions.get(finding.elsewhere.fragment);
  if (finding.elsewhere && resolution?.kind === "found") {
    const { file, map } = resolution.fragment.document;
    diagnostic.related.push({
      path: file.path,
      message: `In the fragment "${resolution.fragment.name}"`,
      ...map.spanToHost(finding.elsewhere),
    });
  }
  return diagnostic;
}
