import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";

export function codeActionRequests(_session: Session): ServerCapabilities {
  return {};
}
