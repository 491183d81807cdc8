import { commands, Disposable } from "vscode";
import { messageOf, notify, SHOW_LOG } from "../notify";
import { showActions } from "./actions";
import type { Command, Services } from "./command";
import { explainFile } from "./explain";
import { formatFile } from "./format";
import { generateForFile, generateForFileAs, generateForProject } from "./generate";
import { refreshSchema, showSchema } from "./schema";
import { chooseSchema, setEndpoint } from "./schema-source";
import { generateTypeFromSchema } from "./schema-types";
import { clearToken, setToken } from "./token";

/** Each has its title in package.json. */
const COMMANDS: Record<string, Command> = {
  "gqlens.generateDecoders": generateForFile,
  "gqlens.generateDecodersForProject": generateForProject,
  "gqlens.generateDecodersAs": generateForFileAs,
  "gqlens.generateTypeFromSchema": generateTypeFromSchema,
  "gqlens.formatFile": formatFile,
  "gqlens.refreshSchema": refreshSchema,
  "gqlens.showSchema": showSchema,
  "gqlens.setEndpoint": setEndpoint,
  "gqlens.chooseSchema": chooseSchema,
  "gqlens.setToken": setToken,
  "gqlens.clearToken": clearToken,
  "gqlens.explainFile": explainFile,
  "gqlens.showActions": showActions,
  "gqlens.restartServer": ({ server }) => server.restart(),
  "gqlens.showLog": ({ log }) => log.show(true),
};

export function registerCommands(services: Services, table = COMMANDS): Disposable {
  const registrations = Object.entries(table).map(([id, command]) =>
    commands.registerCommand(id, async (...args: unknown[]) => {
      try {
        await command(services, ...args);
      } catch (error) {
        services.log.error(`${id}: ${messageOf(error)}`);
        notify("error", messageOf(error), SHOW_LOG);
      }
    }),
  );
  return Disposable.from(...registrations);
}
