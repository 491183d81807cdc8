import { once } from "node:events";
import { whyUnowned } from "../../analysis/coverage";
import { schemaStatus } from "../../analysis/schema-status";
import type { Endpoint } from "../../base/endpoint";
import { UserError } from "../../base/errors";
import { formatPath } from "../../base/json";
import { LIMITS } from "../../base/limits";
import { resolvePath } from "../../base/paths";
import type { Platform } from "../../base/platform";
import {
  checkVariables,
  chooseEndpoint,
  listOperations,
  type Place,
  type PreparedOperation,
  pickOperation,
  prepareOperation,
  type ResultProblem,
  type RunEvent,
  type RunOptions,
  runOperation,
  unparsedProblems,
} from "../../features/run";
import type { SourceFile } from "../../workspace/model";
import { type Command, EXIT, type Input } from "../command";
import { Context } from "../context";
import { entriesFor, formatEntries } from "../report";
import { painterFor } from "../terminal";

const MAX_SHOWN = 20;

export const command: Command = {
  name: "run",
  operands: "FILE",
  summary: "Send an operation and print the response; a subscription prints one line an event.",
  options: {
    operation: { value: "NAME", help: "the operation, where the file has several" },
    variables: { value: "JSON|@FILE", help: "the variables, or a file that holds them" },
    endpoint: { value: "NAME_OR_URL", help: "where to send it (default: the project's default endpoint)" },
    retries: { value: "N", help: "repeat a failed request this often (default: 2 for a query, 0 for a mutation)" },
    timeout: { value: "SECONDS", help: "wait this long for an answer, or for a subscription's next event" },
    count: { value: "N", help: "stop a subscription after this many events" },
  },
  async run(input: Input): Promise<number> {
    if (input.operands.length !== 1) throw new UserError('Name one file, as in "gqlens run src/queries.ts".');
    const limits = limitsFrom(input);
    const context = new Context(input, input.operands);
    const { workspace } = context;
    const variables = variablesFrom(input, context);
    limitIntrospection(workspace.platform, limits);
    await context.load();
    context.requireConfiguration();
    const file = fileOf(context);
    const broken = unparsedProblems(workspace, file);
    const label = input.value("operation");
    // A definition that does not parse may be the one that was meant.
    if (broken.length > 0 && !(label && listOperations(file).some((entry) => entry.label === label))) {
      return refuse(context, broken, "operation");
    }
    const { operation, problems } = prepareOperation(workspace, file, pickOperation(file, label).label);
    if (problems) return refuse(context, problems, "operation");
    const project = file.project ?? workspace.nearestProject(file.path);
    if (!project) throw new UserError(`${context.show(file.path)} is in no project. Add it to "documents".`);
    const { endpoint } = chooseEndpoint(project, input.value("endpoint"));
    const faults = checkVariables(operation, variables.text);
    if (faults.length > 0) {
      // Without the line itself, which may hold a password.
      for (const { file: name, range, message } of entriesFor(variables.name, variables.text, asErrors(faults, ""))) {
        context.terminal.error(`${name}:${range.start.line + 1}:${range.start.character + 1} ${message}`);
      }
      return refuse(context, [], "");
    }
    const schema = schemaStatus(project);
    const cause = file.project ? schema.detail : `This file is in no project: ${whyUnowned(workspace, file.path)}`;
    if (!operation.data) context.terminal.warn(`${cause} The response is not checked against a schema.`);
    else if (schema.state === "stale") context.reportSchemas([project]);

    const stop = new AbortController();
    const abort = (): void => stop.abort();
    process.once("SIGINT", abort).once("SIGTERM", abort);
    const options = { ...limits, variables: variables.text, signal: stop.signal };
    return print(
      context,
      operation,
      runOperation(workspace.platform, operation, endpoint, options),
      stop.signal,
    ).finally(() => process.off("SIGINT", abort).off("SIGTERM", abort));
  },
};

async function print(
  context: Context,
  { kind }: PreparedOperation,
  events: AsyncIterable<RunEvent>,
  signal: AbortSignal,
): Promise<number> {
  const { terminal } = context;
  const isStream = kind === "subscription";
  let status: number = EXIT.ok;
  for await (const event of events) {
    if (event.type === "connected") terminal.info(`Subscribed to ${event.label} over ${event.protocol}.`);
    else if (event.type === "result") {
      const isTaken = process.stdout.write(`${isStream ? event.line : event.json}\n`);
      if (event.status !== undefined && event.status >= 300) terminal.say(`The server answered HTTP ${event.status}.`);
      report(context, event.errors.map(toProblem), "server-error");
      report(context, event.drift.map(toProblem), "drift");
      if (event.errors.length + event.drift.length > 0) status = EXIT.errors;
      // A slow reader holds the server back, instead of filling our memory.
      if (!isTaken) await once(process.stdout, "drain", { signal }).catch(ignoreAbort(signal));
    } else if (event.reason === "failed" || (event.reason === "stopped" && !isStream)) {
      terminal.error(event.message);
      status = EXIT.failed;
    } else terminal[event.reason === "idle" ? "say" : "info"](event.message);
  }
  return status;
}

function ignoreAbort(signal: AbortSignal): (error: unknown) => void {
  return (error) => {
    if (!signal.aborted) throw error;
  };
}

type Problem = Place & { message: string };

function toProblem({ message, path, places: [place] }: ResultProblem): Problem {
  return {
    path: "",
    start: 0,
    end: 0,
    ...place,
    message: path.length > 0 ? `${formatPath(path)}: ${message}` : message,
  };
}

function refuse(context: Context, problems: Problem[], code: string): number {
  report(context, problems, code);
  context.terminal.error("Nothing was sent.");
  return EXIT.failed;
}

function report(context: Context, problems: Problem[], code: string): void {
  const entries = problems
    .slice(0, MAX_SHOWN)
    .flatMap((problem) =>
      entriesFor(context.show(problem.path), context.workspace.textOf(problem.path) ?? "", asErrors([problem], code)),
    );
  if (entries.length > 0) process.stderr.write(formatEntries(entries, "text", painterFor(process.stderr)));
  if (problems.length > MAX_SHOWN) context.terminal.say(`And ${problems.length - MAX_SHOWN} more.`);
}

function asErrors<T>(problems: T[], code: string): (T & { severity: "error"; code: string })[] {
  return problems.map((problem) => ({ ...problem, severity: "error", code }));
}

/** The schema often comes from the same server, which must not keep the command waiting longer than was asked. */
function limitIntrospection(platform: Platform, { timeoutSeconds, retries }: RunOptions): void {
  const { introspect } = platform;
  platform.introspect = (endpoint: Endpoint): Promise<string> =>
    introspect({
      ...endpoint,
      timeoutSeconds: timeoutSeconds ?? endpoint.timeoutSeconds,
      retries: retries ?? endpoint.retries,
    });
}

function fileOf(context: Context): SourceFile {
  const { workspace, targets } = context;
  const [path = ""] = targets;
  const file = workspace.platform.disk.kindOf(path) === "file" ? workspace.file(path) : undefined;
  if (file) return file;
  throw new UserError(
    workspace.refused.get(path) ??
      `${context.show(path)} is not a file with GraphQL in it. Name a source or .graphql file.`,
  );
}

function variablesFrom(input: Input, context: Context): { name: string; text: string } {
  const given = input.value("variables") ?? "";
  if (!given.startsWith("@")) return { name: "--variables", text: given };
  const { disk } = context.workspace.platform;
  const path = resolvePath(context.cwd, given.slice(1));
  const text = disk.kindOf(path) === "folder" ? undefined : disk.readText(path, LIMITS.sourceBytes);
  if (text === undefined) throw new UserError(`--variables ${given} names no file. Correct the path.`);
  const name = context.show(path);
  // Bytes of another encoding are read as U+FFFD, which would be sent in place of the user's letters.
  const bad = disk.firstBadCharacter(path);
  const lines = bad === undefined ? [] : text.slice(0, bad).split("\n");
  const column = (lines.at(-1)?.length ?? 0) + 1;
  if (lines.length > 0)
    throw new UserError(`${name}:${lines.length}:${column} This is not UTF-8. Save the file as UTF-8.`);
  return { name, text };
}

function limitsFrom(input: Input): RunOptions {
  const read = (name: string, pattern: RegExp, wanted: string): number | undefined => {
    const text = input.value(name);
    if (text !== undefined && !pattern.test(text)) throw new UserError(`--${name} takes ${wanted}, not "${text}".`);
    return text === undefined ? undefined : Number(text);
  };
  const seconds = read("timeout", /^(?=.*[1-9])\d*\.?\d+$/, "a number of seconds above 0");
  return {
    retries: read("retries", /^\d+$/, "a whole number"),
    count: read("count", /^0*[1-9]\d*$/, "a whole number above 0"),
    timeoutSeconds: seconds,
    idleSeconds: seconds,
  };
}
