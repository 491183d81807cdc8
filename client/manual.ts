import { commands, type Disposable, Uri } from "vscode";

/** The manual is packed with the extension, so it matches the installed version and needs no network. */
export function registerManual(extensionUri: Uri): Disposable {
  return commands.registerCommand("gqlens.openManual", () =>
    commands.executeCommand("markdown.showPreview", Uri.joinPath(extensionUri, "docs", "getting-started.md")),
  );
}
