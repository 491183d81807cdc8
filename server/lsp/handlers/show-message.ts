import { type MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Session } from "../session";

export function showMessage({ connection }: Session, type: MessageType, text: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type, message: withoutLinks(`gqlens: ${text}`) });
}

/** Editors turn `[text](target)` in a message into a link. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
