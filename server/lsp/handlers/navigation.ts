import type { ServerCapabilities } from "vscode-languageserver";
import type { Session } from "../session";

export function navigationRequests(_session: Session): ServerCapabilities {
  return {};
}
