import { commands, window } from "vscode";
import { withoutLinks } from "./plain-text";

export interface NotificationButton {
  title: string;
  command: string;
  args?: unknown[];
}

export const SHOW_LOG: NotificationButton = { title: "Show Log", command: "gqlens.showLog" };
export const RESTART: NotificationButton = { title: "Restart Server", command: "gqlens.restartServer" };

/** Every notification goes through here, since its text may come from a workspace or an endpoint. */
export function notify(level: "info" | "warning" | "error", message: string, ...actions: NotificationButton[]): void {
  const text = `gqlens: ${withoutLinks(message)}`;
  const show = {
    info: window.showInformationMessage,
    warning: window.showWarningMessage,
    error: window.showErrorMessage,
  };
  void show[level](text, ...actions).then(
    (action) => action && commands.executeCommand(action.command, ...(action.args ?? [])),
  );
}

/** Whether the user presses the button. It leaves the editor usable meanwhile, unlike a dialog. */
export async function confirm(message: string, button: string): Promise<boolean> {
  return (await window.showInformationMessage(`gqlens: ${withoutLinks(message)}`, button, "Cancel")) === button;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
