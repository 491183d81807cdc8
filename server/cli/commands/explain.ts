import { coverageOf, coveredPaths } from "../../analysis/coverage";
import { isInside } from "../../base/paths";
import { accountFor } from "../../features/account";
import { describeProject, explainFile } from "../../features/explain";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { printable } from "../terminal";

export const command: Command = {
  name: "explain",
  operands: "[PATH...]",
  summary: "Say which schema checks a file, or why none does; for a folder, its projects and unchecked files.",
  options: {},
  async run(input: Input): Promise<number> {
    const context = new Context(input, input.operands);
    await context.load();
    const { workspace } = context;
    const texts = context.targets.map((path) =>
      workspace.platform.disk.kindOf(path) === "file"
        ? explainFile(workspace, path, Date.now())
        : explainFolder(context, path),
    );
    process.stdout.write(printable(texts.join("\n")));
    return EXIT.ok;
  },
};

function explainFolder(context: Context, folder: string): string {
  const { workspace } = context;
  const paths = coveredPaths(workspace).filter((path) => isInside(folder, path) && context.includes(path));
  const coverage = paths.flatMap((path) => coverageOf(workspace, path));
  const owners = new Set(coverage.map(({ project }) => project));
  const projects = context.projects.filter((project) => owners.has(project) || isInside(folder, project.config.root));
  const problems = workspace.layout.problems.map(({ file, message }) => `${context.show(file)}: ${message}`);
  const account = accountFor(workspace, coverage, { show: (path) => context.show(path), isFull: true });
  const sections = [
    [`Folder: ${context.show(folder)}`],
    problems,
    ...projects.map((project) => describeProject(workspace, project, Date.now())),
    account.length > 0 ? account : ["No GraphQL was found in it."],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
