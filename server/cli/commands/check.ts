import { type Coverage, coverageOf, coveredPaths } from "../../analysis/coverage";
import { offeredEndpoints } from "../../analysis/offered-endpoints";
import { UserError } from "../../base/errors";
import { count } from "../../base/naming";
import { accountFor, documentsIn, listing, tally } from "../../features/account";
import { diagnosablePaths, diagnoseFile } from "../../features/diagnostics";
import { setUpDiagnostics } from "../../features/diagnostics/set-up";
import { outputProblems } from "../../features/generate/output-problems";
import type { Project } from "../../workspace/model";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { type Entry, entriesFor, FORMATS, formatEntries } from "../report";
import { sarifOf } from "../sarif";
import { painterFor } from "../terminal";

export const command: Command = {
  name: "check",
  operands: "[PATH...]",
  summary: "Report the editor's diagnostics for the projects at or under the current folder.",
  options: {
    format: { choices: FORMATS, help: "how to print them (default: text)" },
    "max-warnings": { value: "N", help: "exit with 1 if there are more warnings than this" },
  },
  run: check,
};

async function check(input: Input): Promise<number> {
  const mostWarnings = warningLimit(input);
  const context = new Context(input, input.operands);
  await context.load();
  const { workspace, terminal } = context;
  const isNarrowed = input.operands.length > 0;
  const aboutOutput = await outputProblems(workspace, (source) => context.includes(source));
  const paths = [...new Set([...pathsToCheck(context, isNarrowed), ...aboutOutput.keys()])].sort();
  const entries: Entry[] = [];
  const coverage: Coverage[] = [];
  for (const [index, path] of paths.entries()) {
    terminal.progress(() => `Checking files: ${index} of ${paths.length}`);
    const diagnostics = diagnoseFile(workspace, path, {}, aboutOutput.get(path));
    if (diagnostics.length > 0)
      entries.push(...entriesFor(context.show(path), workspace.textOf(path) ?? "", diagnostics));
    if (context.includes(path)) coverage.push(...coverageOf(workspace, path));
  }
  terminal.clear();
  const format = input.value("format") ?? "text";
  const isData = format === "json" || format === "sarif";
  const printed = isData ? entries : entries.filter((entry) => !isSaidAtTheEnd(context, entry, isNarrowed));
  if (format !== "sarif") process.stdout.write(formatEntries(printed, format, painterFor(process.stdout)));

  const show = (path: string): string => context.show(path);
  const schemaless = coverage.filter(({ project }) => project && !project.store.schema);
  const areUsable = context.reportSchemas(concernedProjects(context, coverage, isNarrowed), (detail) => {
    const concerned = schemaless.filter(({ reason }) => reason === detail);
    return concerned.length > 0
      ? `Until then, only syntax and structure are checked in ${listing(concerned, show)}.`
      : "";
  });
  const others = coverage.filter(({ project }) => !project || project.store.schema);
  for (const line of accountFor(workspace, others, { show })) terminal.say(line);
  const errors = entries.filter(({ severity }) => severity === "error");
  const hasFailed = !areUsable || errors.some(({ code }) => code === "configuration");
  if (format === "sarif") {
    const failure = hasFailed ? "A schema or the configuration could not be used. Standard error says why." : undefined;
    process.stdout.write(sarifOf(entries, { cwd: context.cwd, failure }));
  }
  terminal.say(total(coverage, errors.length, warningsIn(printed)));
  // All count, whether or not the format prints them, so that the status does not depend on it.
  const isOver = warningsIn(entries) > mostWarnings;
  if (isOver) terminal.say(`Too many warnings: ${warningsIn(entries)}, and --max-warnings is ${mostWarnings}.`);
  if (hasFailed) return EXIT.failed;
  return errors.length > 0 || isOver ? EXIT.errors : EXIT.ok;
}

function warningsIn(entries: readonly Entry[]): number {
  return entries.filter(({ severity }) => severity === "warning").length;
}

/** As in other linters, -1 is no limit. */
function warningLimit(input: Input): number {
  const given = input.value("max-warnings") ?? "-1";
  if (given === "-1") return Infinity;
  if (/^\d+$/.test(given)) return Number(given);
  throw new UserError(`--max-warnings takes a whole number, 0 or more, not "${given}".`);
}

/** The closing lines speak of all unchecked files at once, and of a schema that is missing altogether. */
function isSaidAtTheEnd(context: Context, { file, code, severity }: Entry, isNarrowed: boolean): boolean {
  if (code === "not-checked") return severity === "hint" && !isNarrowed;
  if (code !== "schema-missing" || severity === "error") return false;
  const own = context.workspace.projects.filter(
    ({ config, store }) => context.show(config.configFile ?? "") === file && store.missingSources.length > 0,
  );
  return own.every(({ store }) => !store.schema);
}

/** Those that own a document, and those whose schema the user has named though nothing uses it yet. */
function concernedProjects(context: Context, coverage: readonly Coverage[], isNarrowed: boolean): Project[] {
  const owners = new Set(coverage.map(({ project }) => project));
  const isIdle = (project: Project): boolean => {
    const { kind, schema, isSchemaOverridden } = project.config;
    if (offeredEndpoints(project).length > 0) return true;
    // One whose files have all gone to other projects is obsolete, and its schema does not matter.
    const hasLostFiles = [...project.files.values()].some(({ summary }) => summary.hasExecutable);
    return (
      schema.length > 0 && !hasLostFiles && (kind === "graphql-config" || isSchemaOverridden || coverage.length === 0)
    );
  };
  const idle = isNarrowed ? [] : context.projects.filter(isIdle);
  return [...new Set([...owners, ...idle])].filter((project) => project !== undefined);
}

function total(coverage: readonly Coverage[], errors: number, warnings: number): string {
  const at = (level: Coverage["level"]): Coverage[] => coverage.filter((each) => each.level === level);
  const gaps = [
    at("syntax").length > 0 && `${documentsIn(at("syntax"))} of them for syntax only`,
    at("none").length > 0 && `not checked: ${tally(at("none"))}`,
  ].filter(Boolean);
  const remark = gaps.length > 0 ? ` (${gaps.join("; ")})` : "";
  return `Checked ${tally([...at("full"), ...at("syntax")])}${remark}: ${count(errors, "error")}, ${count(warnings, "warning")}.`;
}

function pathsToCheck(context: Context, isNarrowed: boolean): string[] {
  const { workspace } = context;
  const named = context.targets.filter((path) => workspace.platform.disk.kindOf(path) === "file");
  const setUp = setUpDiagnostics(workspace);
  const useless = named.find(
    (path) => !workspace.file(path) && !workspace.refused.has(path) && !workspace.layout.inputs.has(path),
  );
  if (useless && named.length === context.targets.length && named.length === 1 && !setUp.has(useless)) {
    throw new UserError(`${context.show(useless)} is not a kind of file in which gqlens looks for GraphQL.`);
  }
  // Configuration and schemas bear on the result wherever they lie.
  const isSetUp = (path: string): boolean =>
    setUp.has(path) &&
    (workspace.layout.inputs.has(path) || (!isNarrowed && context.projects.some(({ store }) => store.files.has(path))));
  const known = [...diagnosablePaths(workspace), ...coveredPaths(workspace)];
  return [...known.filter((path) => context.includes(path) || isSetUp(path)), ...named];
}
