/**
 * Build Operation and the schema explorer: pickers and a tree over what the server answers. They never read a schema or
 * write GraphQL themselves.
 */
import { commands, Disposable } from "vscode";
import type { Services } from "../commands/command";
import { errorMessage, notify, SHOW_LOG } from "../notify";
import { buildFromHere, buildOperationCommand } from "./build";
import { Explorer, type Row } from "./explorer";

/** The builder's commands and the schema explorer. */
export function activateBuild(services: Pick<Services, "server" | "log">): Disposable {
  const explorer = new Explorer(services.server);
  const actions: Record<string, (row?: Row) => unknown> = {
    "gqlens.buildOperation": () => buildOperationCommand(services),
    "gqlens.searchSchema": () => explorer.askForFilter(),
    "gqlens.explorer.clearFilter": () => explorer.setFilter(""),
    "gqlens.explorer.build": (row) => row && buildFromHere(services, row),
    "gqlens.explorer.goToDefinition": (row) => row && explorer.goToDefinition(row),
  };
  const registrations = Object.entries(actions).map(([id, action]) =>
    commands.registerCommand(id, async (row?: Row) => {
      try {
        await action(row);
      } catch (error) {
        services.log.error(`${id}: ${errorMessage(error)}`);
        notify("error", errorMessage(error), SHOW_LOG);
      }
    }),
  );
  return Disposable.from(explorer, ...registrations);
}
