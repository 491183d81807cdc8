/**
 * The command line: it reads the arguments, runs one command from commands/, and sets the exit status. Commands only
 * call the features and print the results. They never hold analysis of their own, which the editor would then lack.
 */
import { version } from "../../package.json";
import { describeFault, UserError } from "../base/errors";
import { isProgramThread } from "../platform/program-thread";
import { explainFileError } from "../platform/system-error";
import { helpFor, overview, parseCommandLine } from "./arguments";
import { type Command, EXIT } from "./command";
import { printable } from "./terminal";

/** Loaded on demand, so that each command starts with only the code that it needs. */
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  check: () => import("./commands/check"),
  explain: () => import("./commands/explain"),
  generate: () => import("./commands/generate"),
  adopt: () => import("./commands/adopt"),
  types: () => import("./commands/types"),
  build: () => import("./commands/build"),
  run: () => import("./commands/run"),
  schema: () => import("./commands/schema"),
  init: () => import("./commands/init"),
  lsp: () => import("./commands/lsp"),
};

async function main([name, ...rest]: string[]): Promise<number | undefined> {
  if (name === "--version" || name === "-V") {
    process.stdout.write(`${version}\n`);
    return EXIT.ok;
  }
  if (name === undefined || ["--help", "-h", "help"].includes(name)) {
    const commands = await Promise.all(Object.values(COMMANDS).map(async (load) => (await load()).command));
    (name ? process.stdout : process.stderr).write(overview(commands));
    return name ? EXIT.ok : EXIT.failed;
  }
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!load)
    throw new UserError(
      `"${name}" is not a command. The first word must be one of: ${Object.keys(COMMANDS).join(", ")}.`,
    );
  const { command } = await load();
  const input = parseCommandLine(command, rest);
  if (!input.flag("help")) return command.run(input);
  process.stdout.write(helpFor(command));
  return EXIT.ok;
}

function runCommand(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`gqlens: Cannot write the output: ${explainFileError(error)}\n`);
    process.exit(EXIT.failed);
  });

  main(process.argv.slice(2)).then(
    (status) => {
      process.exitCode = status;
    },
    (error) => {
      process.stderr.write(`gqlens: ${printable(describeFault(error))}\n`);
      process.exitCode = EXIT.failed;
    },
  );
}

if (isProgramThread()) void import("../lsp/output/thread");
else runCommand();
