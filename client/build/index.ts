import { commands, Disposable } from "vscode";
import type { Services } from "../commands/command";
import { messageOf, notify, SHOW_LOG } from "../notify";
import { buildFromHere, buildOperation } from "./build";
import { Explorer, type Row } from "./explorer";

/** The builder's commands and the schema explorer. */
export function activateBuild(services: Pick<Services, "server" | "log">): Disposable {
  const explorer = new Explorer(services.server);
  const actions: Record<string, (row?: Row) => unknown> = {
    "gqlens.buildOperation": () => buildOperation(services),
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
        services.log.error(`${id}: ${messageOf(error)}`);
        notify("error", messageOf(error), SHOW_LOG);
      }
    }),
  );
  return Disposable.from(explorer, ...registrations);
}
