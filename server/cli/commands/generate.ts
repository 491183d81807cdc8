import { describeFault, UserError } from "../../base/errors";
import { count } from "../../base/naming";
import { isInside, parentPath } from "../../base/paths";
import { withOutdatedAnnotations } from "../../features/adopt/outdated";
import {
  applyGeneration,
  type GenerationPlan,
  type GenerationProblem,
  type GenerationRequest,
  planGeneration,
  TARGETS,
} from "../../features/generate";
import { createWatcher } from "../../platform/watch";
import type { Project } from "../../workspace/model";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { type Entry, entriesFor, formatEntries } from "../report";
import { painterFor } from "../terminal";

const MANY_FILES = 20;

export const command: Command = {
  name: "generate",
  operands: "[PATH...]",
  summary: "Write types and decoders for each file's operations and fragments.",
  options: {
    target: {
      choices: TARGETS.map((target) => target.id),
      help: "what to generate (default: the source's language)",
    },
    check: { help: "write nothing; fail if any output is out of date" },
    watch: { help: "keep running, and generate again on every change" },
  },
  async run(input: Input): Promise<number | undefined> {
    if (input.flag("check") && input.flag("watch")) throw new UserError("--check and --watch cannot be used together.");
    const context = new Context(input, input.operands);
    await context.load();
    return input.flag("watch") ? watch(context, input) : generate(context, input);
  },
};

/** `last` is the watcher's memory: problems that it has already printed are not printed again. */
function generate(context: Context, input: Input, last?: { problems?: string }): number {
  const { workspace, terminal } = context;
  context.requireConfiguration();
  const request = requestFor(context);
  const files = [
    ...(request.files ?? []),
    ...(request.projects ?? []).flatMap((project) => [...project.files.values()]),
  ];
  const concerned = [...new Set(files.flatMap((file) => (file.summary.hasExecutable && file.project) || []))];
  const target = input.value("target");
  const check = input.flag("check");
  const plan = planGeneration(workspace, { ...request, target }, ({ done, total }) =>
    terminal.progress(() => `Generating: ${done} of ${total} files`),
  );
  const { written, removed, unchanged, stale, problems } = applyGeneration(plan, workspace.platform.disk, { check });
  terminal.clear();

  for (const path of written) terminal.say(`Wrote ${context.show(path)}`);
  for (const path of removed) terminal.say(`Removed ${context.show(path)}`);
  for (const path of stale)
    terminal.say(`Out of date: ${context.show(path)}${plan.removals.includes(path) ? " (no source gives it)" : ""}`);
  const report = formatEntries(entriesOf(problems, context), "text", painterFor(process.stderr));
  const where = ([first = "", ...more]: string[]): string =>
    context.show(first) + (more.length > 0 ? ` and ${count(more.length, "more file")}` : "");
  const isWritten = new Set(written);
  const renewed = plan.outputs.flatMap(({ path, source }) => (source && isWritten.has(path) ? source : []));
  const outdated = (target ?? "ts") === "ts" ? withOutdatedAnnotations(workspace, [...new Set(renewed)]) : [];
  if (outdated.length > 0)
    terminal.say(`Annotations in ${where(outdated)} are missing or out of date. Run "gqlens adopt".`);
  if (report !== last?.problems) {
    process.stderr.write(report);
    // A missing schema is among the problems already; one from the cache is not.
    context.reportSchemas(concerned.filter(({ store }) => store.schema));
    if (isFirstScatter(plan, written, concerned))
      terminal.say(
        "The output lies beside each source. To keep it in one folder, set extensions.gqlens.outDir and generate again.",
      );
    const unread = [...workspace.layout.listed.unreadable.keys(), ...workspace.reader.unreadable];
    for (const path of unread.filter((each) => context.includes(each)))
      terminal.warn(`${context.show(path)} cannot be read, so its output is left as it is. Check its permissions.`);
    const { unmarked = [], outsiders = [] } = plan;
    if (unmarked.length > 0)
      terminal.say(
        `Unmarked operations in ${where(unmarked)} get no decoders. Put /* GraphQL */ before those that should.`,
      );
    if (outsiders.length > 0)
      terminal.say(
        `Documents in ${where(outsiders)} get no decoders, being in a package that the configuration does not name. Run "gqlens generate PATH" once for those that should.`,
      );
    const counts = check
      ? `${count(unchanged.length, "file")} up to date`
      : `${count(written.length, "file")} written, ${unchanged.length} unchanged, ${removed.length} removed`;
    const again = target ? `gqlens generate --target ${target}` : "gqlens generate";
    if (stale.length > 0) terminal.say(`${count(stale.length, "file")} out of date. Run "${again}".`);
    else terminal.say(`${counts}, ${count(problems.length, "problem")}.`);
  }
  if (last) last.problems = report;
  if (concerned.some(({ store }) => !store.schema)) return EXIT.failed;
  return problems.length > 0 || stale.length > 0 ? EXIT.errors : EXIT.ok;
}

/** A file's lines are counted once for each run of problems in it. */
function entriesOf(problems: readonly GenerationProblem[], context: Context): Entry[] {
  const runs: { path: string; found: GenerationProblem[] }[] = [];
  for (const problem of problems) {
    const last = runs.at(-1);
    if (last?.path === problem.path) last.found.push(problem);
    else runs.push({ path: problem.path, found: [problem] });
  }
  return runs.flatMap(({ path, found }) => {
    const errors = found.map((problem) => ({ ...problem, severity: "error" as const, code: "not-generated" }));
    return entriesFor(context.show(path), context.workspace.textOf(path) ?? "", errors);
  });
}

/** Whether this run wrote the runtime for the first time, and output in many folders. */
function isFirstScatter({ outputs }: GenerationPlan, written: string[], projects: Project[]): boolean {
  if (written.length < outputs.length || projects.some(({ config }) => config.options.outDir)) return false;
  return written.length >= MANY_FILES && new Set(written.map(parentPath)).size > 1;
}

/** A project that lies wholly under the named folders is generated as such, so that its stale output goes too. */
function requestFor(context: Context): GenerationRequest {
  const { workspace, targets } = context;
  const projects = context.projects.filter(({ config }) => targets.some((target) => isInside(target, config.root)));
  const others = context.projects.filter((project) => !projects.includes(project));
  const inside = others.flatMap((project) => [...project.files.values()]).filter(({ path }) => context.includes(path));
  const named = targets.flatMap(
    (path) => (workspace.platform.disk.kindOf(path) === "file" && workspace.file(path)) || [],
  );
  const folders = targets
    .filter((path) => workspace.platform.disk.kindOf(path) !== "file")
    .flatMap((path) => others.map((project) => ({ path, project })));
  return { projects, folders, files: [...new Set([...inside, ...named])] };
}

function watch(context: Context, input: Input): undefined {
  const { workspace, terminal } = context;
  let queue = Promise.resolve();
  let isRepeat = false;
  const last: { problems?: string } = {};
  const after = (change: () => Promise<boolean>): void => {
    queue = queue
      .then(async () => {
        const matters = await change();
        watcher.setFolders(workspace.foldersToWatch());
        if (!matters) return;
        await workspace.settle();
        generate(context, input, last);
      })
      .catch((error) => {
        last.problems = undefined;
        terminal.error(describeFault(error));
      })
      .finally(() => {
        if (!isRepeat) terminal.say("Watching for changes.");
        isRepeat = true;
      });
  };
  const watcher = createWatcher((paths) => after(() => workspace.diskChanged(paths)), terminal);
  after(async () => true);
  // This also keeps the process alive, which the watcher alone does not.
  setInterval(() => {
    for (const { store, config } of context.projects) {
      const due = (store.triedAt ?? Infinity) + (config.options.pollSeconds ?? Infinity) * 1000;
      if (Date.now() < due) continue;
      const { schema } = store;
      void store.fetch().then(() => after(async () => store.schema !== schema));
    }
  }, 250);
}
