import { commands, EventEmitter, type LogOutputChannel, workspace } from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  LanguageClient,
  MessageType,
  type NodeModule,
  RevealOutputChannelOn,
  ShowMessageNotification,
  State,
  TransportKind,
} from "vscode-languageclient/node";
import {
  type InitializationOptions,
  type ProjectStatus,
  REFRESH_COMMAND,
  type Requests,
  SAVE_COMMAND,
  STATUS_NOTIFICATION,
  STORED_HEADERS_REQUEST,
} from "../server/protocol";
import { errorMessage, notify, RESTART, SHOW_LOG } from "./notify";
import { DOCUMENT_SELECTOR } from "./selector";
import type { Tokens } from "./tokens";
import { redactTrace } from "./trace";

/** The extension registers these itself, for the pickers, buttons and editor state that LSP has no way to ask for. */
const OWN_COMMANDS = [
  "gqlens.generateDecoders",
  "gqlens.generateDecodersAs",
  "gqlens.formatFile",
  "gqlens.runOperation",
  "gqlens.editVariables",
  REFRESH_COMMAND,
  SAVE_COMMAND,
];
const MAX_CRASHES = 3;
const CRASH_WINDOW_MS = 3 * 60_000;

/** The language server's process: starts it, restarts it, and keeps what it last said of its projects. */
export class Server {
  projects: ProjectStatus[] = [];
  /** Why the server is down, once it will not come back by itself. */
  failure: string | undefined;
  /** False until there is a sign of GraphQL, or the user asks for something. */
  hasStarted = false;

  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private client: LanguageClient | undefined;
  private restarting: Promise<void> = Promise.resolve();
  private crashTimes: number[] = [];

  constructor(
    private readonly program: Pick<NodeModule, "module" | "options">,
    private readonly log: LogOutputChannel,
    private readonly tokens: Tokens,
  ) {}

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
  ): Promise<Requests[Method]["result"]> {
    return (await this.connected()).sendRequest(method, params);
  }

  /** The language client, for standard LSP requests. Starts the server if need be, and waits for it. */
  async connected(): Promise<LanguageClient> {
    this.ensureStarted();
    await this.restarting;
    if (this.client && !this.failure) return this.client;
    throw new Error('The language server is not running. Run "gqlens: Restart Server".');
  }

  ensureStarted(): void {
    if (!this.hasStarted) void this.restart();
  }

  /** Also the first start. It does not wait for an earlier start, which may be the thing that hangs. */
  restart(): Promise<void> {
    this.hasStarted = true;
    void commands.executeCommand("setContext", "gqlens.hasGraphql", true);
    const stopped = this.stop();
    const client = this.createClient();
    this.client = client;
    this.crashTimes = [];
    this.reset();
    this.restarting = stopped.then(() => this.start(client));
    return this.restarting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // The language client kills a process that does not stop in time, so there is nothing more to do about one.
    await client?.dispose().catch((error) => this.log.warn(`The server did not stop cleanly: ${errorMessage(error)}`));
  }

  private async start(client: LanguageClient): Promise<void> {
    if (client !== this.client) return;
    try {
      await client.start();
    } catch (error) {
      if (client === this.client) this.fail(`The language server could not start: ${errorMessage(error)}`);
    }
  }

  private createClient(): LanguageClient {
    const client: LanguageClient = new QuietClient(
      "gqlens",
      "gqlens",
      { ...this.program, args: ["lsp"], transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENT_SELECTOR,
        outputChannel: this.log,
        traceOutputChannel: withRedactedTrace(this.log),
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: (): InitializationOptions => ({
          trusted: workspace.isTrusted,
          storesSecrets: true,
          ownCommands: OWN_COMMANDS,
          ownFormatter: true,
        }),
        initializationFailedHandler: () => false,
        synchronize: { configurationSection: ["gqlens", "http"] },
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => this.onClosed(client),
        },
      },
    );
    client.onDidChangeState(() => this.changed.fire());
    client.onNotification(STATUS_NOTIFICATION, ({ projects }: { projects: ProjectStatus[] }) => {
      if (client !== this.client) return;
      this.projects = projects;
      this.changed.fire();
    });
    client.onRequest(STORED_HEADERS_REQUEST, ({ key }: { key?: string }) =>
      workspace.isTrusted && key ? this.tokens.headersFor(key) : {},
    );
    // Replaces the library's handler, which would turn Markdown links in the message into live commands.
    client.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      const level = type === MessageType.Error ? "error" : type === MessageType.Warning ? "warning" : "info";
      notify(level, message.replace(/^gqlens: /, ""), SHOW_LOG);
    });
    return client;
  }

  private onClosed(client: LanguageClient): CloseHandlerResult {
    if (client !== this.client) return { action: CloseAction.DoNotRestart, handled: true };
    if (client.state !== State.Running) {
      this.fail("The language server ended while it was starting.");
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    const now = Date.now();
    this.crashTimes = [...this.crashTimes.filter((time) => now - time < CRASH_WINDOW_MS), now];
    if (this.crashTimes.length >= MAX_CRASHES) {
      this.fail(`The language server crashed ${MAX_CRASHES} times in three minutes, so GraphQL is not being checked.`);
      return { action: CloseAction.DoNotRestart, handled: true };
    }
    this.reset();
    notify("warning", "The language server crashed and is starting again.", SHOW_LOG);
    return { action: CloseAction.Restart, handled: true };
  }

  private fail(failure: string): void {
    if (this.failure) return;
    this.reset(failure);
    this.log.error(failure);
    notify("error", failure, RESTART, SHOW_LOG);
  }

  private reset(failure?: string): void {
    this.projects = [];
    this.failure = failure;
    this.changed.fire();
  }
}

/** Redacts in the channel, the only place that both of the language client's trace formats pass through. */
function withRedactedTrace(log: LogOutputChannel): LogOutputChannel {
  return Object.create(log, { trace: { value: (entry: string): void => log.trace(redactTrace(entry)) } });
}

/** Logs the library's errors without its notifications, of which one failure would raise three. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
