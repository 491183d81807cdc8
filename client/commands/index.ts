/**
 * The extension's general commands. Each asks the user for what it needs and passes the work to the server. A command
 * never fails silently: what it throws is logged and shown here.
 */
import { commands, Disposable } from "vscode";
import { REFRESH_COMMAND, SAVE_COMMAND } from "../../server/protocol";
import { errorMessage, notify, RESTART, SHOW_LOG } from "../notify";
import { showActions } from "./actions";
import { saveConfiguration } from "./add-to-project";
import { adopt } from "./adopt";
import type { CommandHandler, Services } from "./command";
import { explainFileCommand } from "./explain";
import { formatFileCommand } from "./format";
import { generateForFile, generateForFileAs, generateForProject } from "./generate";
import { refreshSchema, showSchema } from "./schema";
import { chooseSchema, chooseSchemaFile, setEndpoint } from "./schema-source";
import { generateTypeFromSchema } from "./schema-types";
import { clearToken, setToken } from "./token";

/** The titles of those in the palette are in package.json. */
const COMMANDS: Record<string, CommandHandler> = {
  "gqlens.generateDecoders": generateForFile,
  "gqlens.generateDecodersForProject": generateForProject,
  "gqlens.generateDecodersAs": generateForFileAs,
  "gqlens.adopt": adopt,
  "gqlens.generateTypeFromSchema": generateTypeFromSchema,
  "gqlens.formatFile": formatFileCommand,
  [REFRESH_COMMAND]: refreshSchema,
  "gqlens.showSchema": showSchema,
  "gqlens.setEndpoint": setEndpoint,
  "gqlens.chooseSchema": chooseSchema,
  "gqlens.chooseSchemaFile": chooseSchemaFile,
  [SAVE_COMMAND]: saveConfiguration,
  "gqlens.setToken": setToken,
  "gqlens.clearToken": clearToken,
  "gqlens.explainFile": explainFileCommand,
  "gqlens.showActions": showActions,
  "gqlens.restartServer": ({ server }) => server.restart(),
  "gqlens.showLog": ({ log }) => log.show(true),
};

export function registerCommands(services: Services, table = COMMANDS): Disposable {
  const registrations = Object.entries(table).map(([id, command]) =>
    commands.registerCommand(id, async (...args: unknown[]) => {
      try {
        if (id !== RESTART.command) services.server.ensureStarted();
        await command(services, ...args);
      } catch (error) {
        services.log.error(`${id}: ${errorMessage(error)}`);
        notify("error", errorMessage(error), SHOW_LOG);
      }
    }),
  );
  return Disposable.from(...registrations);
}
