import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";

export function formattingRequests(_session: Session): ServerCapabilities {
  return {};
}
