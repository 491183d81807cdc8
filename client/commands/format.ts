import { window } from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";
import { activeDocument } from "../selector";
import type { Services } from "./command";

export async function formatFileCommand({ server }: Services): Promise<void> {
  const document = activeDocument();
  if (!document) throw new Error("Open a source file that holds GraphQL first.");
  const { tabSize, insertSpaces } = window.activeTextEditor?.options ?? {};
  const client = await server.connected();
  await client.sendRequest(ExecuteCommandRequest.type, {
    command: "gqlens.formatFile",
    arguments: [document.uri.toString(), { tabSize, insertSpaces }],
  });
}
