import {
  type Connection,
  createConnection,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  Message,
  type MessageStrategy,
  ProposedFeatures,
  ResponseError,
} from "vscode-languageserver/node";

type Stage = "new" | "running" | "shut down";

/** The library lets us look at a message but not answer it, so a refused request is passed on under this name. */
const REFUSED = "gqlens/refused";
const REFUSALS: Record<Stage, [code: number, message: string]> = {
  new: [ErrorCodes.ServerNotInitialized, 'Send "initialize" first.'],
  running: [ErrorCodes.InvalidRequest, '"initialize" may be sent only once.'],
  "shut down": [ErrorCodes.InvalidRequest, 'The server has been shut down. Only "exit" may follow.'],
};

/** Listens. Before `initialize` and after `shutdown`, requests are refused and notifications dropped, as LSP asks. */
export function listen(initialize: (connection: Connection, params: InitializeParams) => InitializeResult): void {
  let stage: Stage = "new";
  const messageStrategy: MessageStrategy = {
    handleMessage(message, next) {
      if (Message.isNotification(message) && stage !== "running" && message.method !== "exit") return;
      if (!Message.isRequest(message)) return next(message);
      const isAllowed = stage === (message.method === "initialize" ? "new" : "running");
      if (isAllowed && message.method === "shutdown") stage = "shut down";
      return next(isAllowed ? message : Object.assign(message, { method: REFUSED }));
    },
  };
  const connection = createConnection(ProposedFeatures.all, { messageStrategy });
  connection.onRequest(REFUSED, () => new ResponseError(...REFUSALS[stage]));
  connection.onInitialize((params) => {
    const result = initialize(connection, params);
    stage = "running";
    return result;
  });
  connection.listen();
}
