import type { ServerCapabilities } from "vscode-languageserver";
import { UserError } from "../../base/errors";
import { type InitializationOptions, REFRESH_COMMAND } from "../../protocol";
import type { Session } from "../session";
import { APPLY_FIX, applyFixCommand } from "./apply-edit";
import { ADD_TO_PROJECT, addToProjectCommand } from "./configuration";
import { formatCommand } from "./formatting";
import { generateAsCommand, generateCommand } from "./generate";
import { refreshSchemaCommand } from "./refresh-schema";
import { runCommand } from "./run";
import { UPDATE_OUTPUT, updateOutputCommand } from "./stale-output";

/** What lenses and key bindings run, through `workspace/executeCommand`. Each tells the user its outcome. */
const COMMANDS = new Map<string, (session: Session, ...args: unknown[]) => Promise<unknown>>([
  ["gqlens.generateDecoders", generateCommand],
  ["gqlens.generateDecodersAs", generateAsCommand],
  ["gqlens.formatFile", formatCommand],
  ["gqlens.runOperation", runCommand],
  [REFRESH_COMMAND, refreshSchemaCommand],
  [ADD_TO_PROJECT, addToProjectCommand],
  [UPDATE_OUTPUT, updateOutputCommand],
  [APPLY_FIX, applyFixCommand],
]);

export function commands(session: Session): ServerCapabilities {
  session.connection.onExecuteCommand(
    session.guard(({ command, arguments: args = [] }) => {
      const run = COMMANDS.get(command);
      if (!run)
        throw new UserError(`There is no command "${command}". Choose one of: ${[...COMMANDS.keys()].join(", ")}.`);
      return run(session, ...args);
    }),
  );
  const { ownCommands = [] }: InitializationOptions = session.params.initializationOptions ?? {};
  return { executeCommandProvider: { commands: [...COMMANDS.keys()].filter((name) => !ownCommands.includes(name)) } };
}
