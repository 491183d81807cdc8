import type { CancellationToken } from "vscode-languageserver";
import type { Requests } from "../../protocol";
import type { Session } from "../session";

/** Registers one of our own requests, typed by the table in protocol/. */
export function onRequest<Method extends keyof Requests>(
  session: Session,
  method: Method,
  handler: (
    params: Requests[Method]["params"],
    token: CancellationToken,
  ) => Requests[Method]["result"] | Promise<Requests[Method]["result"]>,
): void {
  session.connection.onRequest<unknown, unknown>(method as string, session.guard(handler));
}
