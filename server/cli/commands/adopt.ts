import { adopt, describeNotes, diffOf, summarize } from "../../features/adopt";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { entriesFor, formatEntries } from "../report";
import { painterFor, printable, printData } from "../terminal";

export const command: Command = {
  name: "adopt",
  operands: "[PATH...]",
  summary: "Give an Apollo or urql app typed and checked results: configure, generate and annotate.",
  options: { "dry-run": { help: "print the changes as a diff, and write nothing" } },
  async run(input: Input): Promise<number> {
    const context = new Context(input, input.operands);
    const { workspace, terminal } = context;
    await context.load();
    context.requireConfiguration();
    const isDryRun = input.flag("dry-run");
    const adoption = await adopt(workspace, {
      folder: context.cwd,
      includes: (path) => context.includes(path),
      isDryRun,
      reload: () => context.load(),
    });
    for (const change of isDryRun ? [...adoption.configured, ...adoption.annotated] : []) {
      printData(diffOf(change, context.show(change.path)));
    }
    const entries = adoption.problems.flatMap(({ path, ...problem }) =>
      entriesFor(context.show(path), workspace.textOf(path) ?? "", [
        { ...problem, severity: "error", code: "not-generated" },
      ]),
    );
    process.stderr.write(formatEntries(entries, "text", painterFor(process.stderr)));
    context.reportSchemas(context.projects.filter(({ store }) => store.schema));
    for (const line of [...describeNotes(workspace, adoption), summarize(workspace, adoption)]) terminal.say(line);
    for (const { where, lines } of adoption.wirings) {
      const text = `\nOne step is left. ${where}:\n\n${lines.map((line) => `  ${line}`).join("\n")}`;
      if (isDryRun) terminal.say(text);
      else process.stdout.write(`${printable(text)}\n`);
    }
    return entries.length > 0 ? EXIT.errors : EXIT.ok;
  },
};
