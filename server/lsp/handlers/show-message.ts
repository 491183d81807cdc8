import { type MessageType, ShowMessageNotification } from "vscode-languageserver";
import { withoutLinks } from "../plain-text";
import type { Session } from "../session";

export function showMessage({ connection }: Session, type: MessageType, text: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type, message: withoutLinks(`gqlens: ${text}`) });
}
