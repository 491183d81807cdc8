import { offeredEndpoints } from "../../analysis/offered-endpoints";
import { UserError } from "../../base/errors";
import { diagnosablePaths, diagnoseFile } from "../../features/diagnostics";
import { setUpDiagnostics } from "../../features/diagnostics/set-up";
import type { Project } from "../../workspace/model";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { type Entry, entriesFor, FORMATS, formatEntries } from "../report";
import { count, painterFor } from "../terminal";

export const command: Command = {
  name: "check",
  operands: "[PATH...]",
  summary: "Report the editor's diagnostics for the projects at or under the current folder.",
  options: { format: { choices: FORMATS, help: "how to print them (default: text)" } },
  run: check,
};

async function check(input: Input): Promise<number> {
  const context = new Context(input, input.operands);
  await context.load();
  const { workspace, terminal } = context;
  const paths = pathsToCheck(context, input.operands.length > 0);
  const entries: Entry[] = [];
  const used = new Set<Project>();
  let documents = 0;
  let files = 0;
  for (const [index, path] of paths.entries()) {
    terminal.progress(() => `Checking files: ${index} of ${paths.length}`);
    const diagnostics = diagnoseFile(workspace, path);
    if (diagnostics.length > 0)
      entries.push(...entriesFor(context.show(path), workspace.textOf(path) ?? "", diagnostics));
    const file = workspace.file(path);
    if (!file?.project || file.isGenerated || !(file.summary.hasExecutable || file.calls.length > 0)) continue;
    used.add(file.project);
    documents += file.scan.templates.length + file.calls.length;
    files++;
  }
  terminal.clear();
  process.stdout.write(formatEntries(entries, input.value("format") ?? "text", painterFor(process.stdout)));

  const isWhole = input.operands.length === 0;
  const concerned = context.projects.filter(
    (project) =>
      used.has(project) || (isWhole && (project.config.schema.length > 0 || offeredEndpoints(project).length > 0)),
  );
  const hasSchemas = context.reportSchemas(concerned);
  const tally = (severity: string): number => entries.filter((entry) => entry.severity === severity).length;
  terminal.say(
    `Checked ${count(documents, "document")} in ${count(files, "file")}: ${count(tally("error"), "error")}, ${count(tally("warning"), "warning")}.`,
  );
  if (!hasSchemas || entries.some(({ code, severity }) => code === "configuration" && severity === "error"))
    return EXIT.failed;
  return tally("error") > 0 ? EXIT.errors : EXIT.ok;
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
  return [
    ...new Set([...diagnosablePaths(workspace).filter((path) => context.includes(path) || isSetUp(path)), ...named]),
  ].sort();
}
