/**
 * Run Operation in the editor: the variables, the results, and the underlines for what a run found. The server sends
 * the operation; this folder never contacts an endpoint.
 */
import { Disposable, type ExtensionContext, Uri, window, workspace } from "vscode";
import { type OperationId, SHOW_USES_COMMAND } from "../../server/protocol/run";
import type { CommandHandler, Services } from "../commands/command";
import { registerCommands } from "../commands/index";
import { errorMessage, notify } from "../notify";
import { chooseOperation, fileOf } from "./choose";
import { chooseRunEndpoint } from "./endpoint";
import { Findings } from "./findings";
import { operationOf, resultUri, VARIABLES_SCHEME } from "./operation-uri";
import { ResultViews } from "./result-views";
import { Runner } from "./runner";
import { StoredVariables } from "./stored-variables";
import { showUses } from "./uses";
import { supportVariables } from "./variables-editor";
import { VariablesStore } from "./variables-store";

export function activateRun(services: Services, context: ExtensionContext): Disposable {
  const { server, log } = services;
  const state = context.workspaceState;
  const stored = new StoredVariables(context);
  stored
    .moveFromState()
    .catch((error) => log.warn(`Remembered variables could not be encrypted: ${errorMessage(error)}`));
  const variables = new VariablesStore(stored);
  const views = new ResultViews();
  const findings = new Findings();
  const runner = new Runner(server, state, variables, views, findings);

  const commands: Record<string, CommandHandler> = {
    "gqlens.runOperation": async (_, target, which) => {
      if (!workspace.isTrusted) return refuse();
      const operation = await chooseOperation(server, target, which);
      if (operation) await runner.run(operation);
    },
    "gqlens.editVariables": async (_, target, which) => {
      const operation = await chooseOperation(server, target, which);
      if (operation) await runner.editVariables(operation);
    },
    "gqlens.chooseRunEndpoint": async (_, target) => {
      const file = fileOf(target);
      await chooseRunEndpoint(server, state, operationOf(file)?.uri ?? file.toString(), true);
    },
    [SHOW_USES_COMMAND]: showUses,
    "gqlens.stopOperation": (_, target) => stop(views, target),
    "gqlens.rememberVariables": (_, given) => variables.remember(...rememberedFrom(given)),
  };
  return Disposable.from(
    views,
    findings,
    workspace.registerFileSystemProvider(VARIABLES_SCHEME, variables, { isCaseSensitive: true }),
    supportVariables(services),
    registerCommands(services, commands),
  );
}

function refuse(): void {
  notify("warning", "Operations are not run in Restricted Mode, since the workspace decides what is sent and where.", {
    title: "Manage Workspace Trust",
    command: "workbench.trust.manage",
  });
}

/** A button stops its own view's run. The palette stops the active view's, or the only one, or asks. */
async function stop({ running }: ResultViews, target: unknown): Promise<void> {
  const uri = target instanceof Uri ? target : window.activeTextEditor?.document.uri;
  const operation = uri && operationOf(uri);
  const own = operation && running.find((run) => run.uri.toString() === resultUri(operation).toString());
  if (own || target instanceof Uri) return own?.stop.cancel();
  if (running.length === 0) return notify("info", "No operation is running.");
  const items = running.map((run) => ({ label: run.operation.label, description: run.kind, run }));
  const picked = items.length === 1 ? items[0] : await window.showQuickPick(items, { placeHolder: "Stop which?" });
  picked?.run.stop.cancel();
}

function rememberedFrom(given: unknown): [OperationId, string, boolean] {
  const { uri, operationName, variables, isMadeUp }: Record<string, unknown> = Object(given);
  const hasUri = typeof uri === "string" || uri instanceof Uri;
  if (!hasUri || typeof operationName !== "string" || !operationName || typeof variables !== "string")
    throw new Error("gqlens.rememberVariables takes { uri, operationName, variables }, the variables as JSON text.");
  return [{ uri: uri.toString(), label: operationName }, variables, isMadeUp === true];
}
