/**
 * The VS Code extension: it starts the language server where there is GraphQL, and adds the commands, views and secret
 * storage that LSP lacks. It never parses GraphQL or contacts an endpoint, and imports only server/protocol from the server.
 */
import { type ExtensionContext, ExtensionMode, window, workspace } from "vscode";
import { activateBuild } from "./build/index";
import { registerCommands } from "./commands/index";
import { offerSchemaChoice } from "./commands/schema-source";
import { registerFormatter } from "./formatter";
import { registerManual } from "./manual";
import { ReadOnlyDocuments } from "./read-only-documents";
import { activateRun } from "./run/index";
import { Server } from "./server";
import { startOnDemand } from "./start-on-demand";
import { StatusBar } from "./status-bar";
import { suggestInTemplates } from "./suggest";
import { Tokens } from "./tokens";

/** The port that .vscode/launch.json attaches to. It is never opened in an installed extension. */
const DEBUG_OPTIONS = { execArgv: ["--inspect=127.0.0.1:6009"] };

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("gqlens", { log: true });
  const tokens = new Tokens(context.secrets);
  const options = context.extensionMode === ExtensionMode.Development ? DEBUG_OPTIONS : undefined;
  const server = new Server({ module: context.asAbsolutePath("dist/cli.js"), options }, log, tokens);
  const documents = new ReadOnlyDocuments();
  const statusBar = new StatusBar(server);
  const services = { server, log, tokens, documents };
  running = server;

  context.subscriptions.push(
    log,
    documents,
    statusBar,
    statusBar.onDidShowProject(offerSchemaChoice()),
    server.onDidChange(() => documents.refresh()),
    suggestInTemplates(server, log),
    registerFormatter(server),
    registerCommands(services),
    registerManual(context.extensionUri),
    activateBuild(services),
    activateRun(services, context),
    workspace.onDidGrantWorkspaceTrust(() => server.hasStarted && server.restart()),
    // No start is awaited: VS Code holds commands back until activation ends, and Show Log must work if it hangs.
    startOnDemand(server, log),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
